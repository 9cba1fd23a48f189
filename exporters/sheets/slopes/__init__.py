"""The sheets of slip circles."""
