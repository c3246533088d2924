"""Shapes, graph checks and source profiles."""
