"""Drawings in no particular format: views, dimensions, labels, tables and sheets."""
