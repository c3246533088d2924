"""Descriptions and diagrams of terms, mappings and graphs."""
