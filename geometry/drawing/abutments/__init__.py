"""Abutments in drawings: the side section of a box, and the plans that give width, cells and piles."""
