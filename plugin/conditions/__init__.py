"""The conditions file: reading it as people type it, and writing a new one."""
