"""A graph in memory: as an index, as nodes to walk, or built by hand."""
