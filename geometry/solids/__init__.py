"""From meshes of any source to structures: repair, grouping, axes, cuts and runs."""
