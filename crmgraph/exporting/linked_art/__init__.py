"""A graph as Linked Art 1.0 documents."""
