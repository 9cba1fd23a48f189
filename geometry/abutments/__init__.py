"""Abutment sections: their parameters, and how an outline is recognised as one."""
