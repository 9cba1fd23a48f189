"""One verb on many files."""
