"""Counterfort walls: slabs that span between the counterforts, and each counterfort as a T-beam."""
