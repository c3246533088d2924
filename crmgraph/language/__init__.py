"""Mapping files: load, resolve patterns, check."""
