"""Structures found in a drawing's lines, texts and dimensions, whatever its file format."""
