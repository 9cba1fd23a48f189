"""Builders and paths shared by the tests."""
