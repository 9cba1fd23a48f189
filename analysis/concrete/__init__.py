"""Reinforced-concrete sections by allowable stresses."""
