"""Walls that stand by their weight: concrete, masonry and stacked bodies."""
