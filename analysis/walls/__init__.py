"""The calculation of a cantilever wall, for one metre of its length."""
