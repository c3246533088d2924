"""Records: the trees of named values that readers make and mappings read."""

from crmgraph.records.tree import Broken, Element, Node, Skipped, elements, fold, position, tidy

__all__ = ["Broken", "Element", "Node", "Skipped", "elements", "fold", "position", "tidy"]
