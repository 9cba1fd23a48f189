"""Earth pressure and the reaction of the ground."""
