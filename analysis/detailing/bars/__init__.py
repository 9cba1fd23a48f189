"""The bars of a block: their shapes, their places and their checks."""
