"""Code that runs in a host's own Python (3.8 or later), and imports nothing of yoheki's."""
