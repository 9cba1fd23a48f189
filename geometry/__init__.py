"""Readers, recognition, parametric solids and section cuts. Knows no standard."""
