"""The command line's flags, and what it prints."""
