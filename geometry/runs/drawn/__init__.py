"""A run from the plan, the elevation and the levels on a drawing."""
