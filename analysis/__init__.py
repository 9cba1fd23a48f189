"""Formulas, rule sets, checks and detailing. Knows no file format."""
