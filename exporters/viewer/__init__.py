"""viewer.html: the structures and their checks in 3D, in one file."""
