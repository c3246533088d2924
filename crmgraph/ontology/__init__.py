"""Classes, properties, their hierarchy and their older names."""

from crmgraph.ontology.model import Ontology
from crmgraph.ontology.terms import Class, Property, Quantity, Term

__all__ = ["Class", "Ontology", "Property", "Quantity", "Term"]
