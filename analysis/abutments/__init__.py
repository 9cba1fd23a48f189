"""Bridge abutments: their loads, their foundation and their members."""
