"""Findings as BCF 2.1 topics."""
