"""Drafting a first mapping for a table, from its headers and a sample of its values."""
