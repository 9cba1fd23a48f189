"""Bars of any structure: cut, projected, bent and scheduled."""
