"""The design conditions, validated against physical ranges."""
