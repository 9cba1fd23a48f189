"""From checked sections to blocks, bars and weep holes."""
