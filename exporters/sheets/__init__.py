"""What is drawn for each kind of structure."""
