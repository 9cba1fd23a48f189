"""Sheets as DXF."""
