"""Mapping and records in, triples out."""
