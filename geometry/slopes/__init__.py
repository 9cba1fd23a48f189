"""The ground in section: its surface, the boundaries of its soils and its water line."""
