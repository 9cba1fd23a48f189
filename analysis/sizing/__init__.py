"""The cheapest cantilever section that passes, and the smallest change that mends one that fails."""
