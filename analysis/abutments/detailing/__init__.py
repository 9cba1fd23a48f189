"""An abutment's bars in space, its drains and its quantities."""
