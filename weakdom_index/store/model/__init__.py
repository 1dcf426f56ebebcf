"""What a stored graph is, in Python alone: its definition, its keys and the two ways."""
