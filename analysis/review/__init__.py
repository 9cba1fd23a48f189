"""Judging a model as it was modelled."""
