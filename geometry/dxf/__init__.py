"""DXF files, read into flat linework and meshes."""
