"""The forces in each member of an abutment, its bars, and the checks of its sections."""
