"""From an IFC file to meshed parts."""
