"""Python API, command line and conditions file."""
