"""Asking a graph, and the forms of the answer."""
