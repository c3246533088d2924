"""Rules to Python."""
