"""What a model should carry, as IDS 1.0."""
