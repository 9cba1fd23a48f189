"""Slip circles, for a slope and for a wall with its ground."""
