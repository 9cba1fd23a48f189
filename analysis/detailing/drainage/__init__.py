"""The weep holes of a block, and their checks."""
