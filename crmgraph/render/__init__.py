"""Diagrams, and reports for the terminal and the browser."""
