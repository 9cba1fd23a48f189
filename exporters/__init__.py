"""Drawings, models, reports and tables, rendered from a design. Calculates nothing."""
