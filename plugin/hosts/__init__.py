"""The CAD programs that call yoheki, and what puts it into them."""
