"""`size` and `catalogue`: from conditions to sized sections and their files."""
