"""Which kinds of wall suit a site."""
