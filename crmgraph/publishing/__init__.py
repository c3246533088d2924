"""A graph as a static site, and what changed between two graphs."""
