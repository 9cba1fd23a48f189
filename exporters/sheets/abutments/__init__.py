"""The sheets of an abutment."""
