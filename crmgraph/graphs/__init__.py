"""Stores, SPARQL, inference, migration and export."""
