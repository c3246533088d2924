"""SPARQL text: reading it, binding parameters, and writing it from paths. It runs nothing."""
