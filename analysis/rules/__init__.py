"""Rule sets: the limits, methods and clauses of a standard, as data."""
