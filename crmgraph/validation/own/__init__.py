"""A user's own SHACL shapes: reading them, running them, and doubting them."""
