"""Mapping one record: what the generated Python calls."""
