"""Structures that the conditions describe or complete."""
