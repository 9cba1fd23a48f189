"""The views and tables of a retaining wall."""
