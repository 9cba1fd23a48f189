"""JWW, SXF and DWG files, read into the same linework as DXF."""
