"""Piles on any structure's sheets, and their cage."""
