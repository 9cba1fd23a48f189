"""Where a wall may stand: on a slope, under one, in tiers, and how deep."""
