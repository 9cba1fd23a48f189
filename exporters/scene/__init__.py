"""Designs in space, and where each check is, for the viewer and for BCF."""
