"""Views of gravity, masonry and stacked walls."""
