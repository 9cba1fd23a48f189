"""The design as an IFC model: a new one, or the source with additions."""
