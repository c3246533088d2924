"""SPARQL text: reading it, binding parameters, and writing it from paths and questions."""
