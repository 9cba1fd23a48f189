"""Pile foundations: capacity, springs, reactions, and the design of the pile and its head."""
