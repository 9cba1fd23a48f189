"""Walls along a run: sections between stations, plans, solids, and runs read from drawings."""
