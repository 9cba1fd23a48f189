"""Jw_cad, through its 外部変形 protocol."""
