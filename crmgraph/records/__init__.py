"""Records: the trees of named values that readers make and mappings read."""

from crmgraph.records.tree import (
    NOT_XML,
    Broken,
    Element,
    Node,
    Skipped,
    elements,
    fold,
    position,
    tidy,
)

__all__ = [
    "NOT_XML",
    "Broken",
    "Element",
    "Node",
    "Skipped",
    "elements",
    "fold",
    "position",
    "tidy",
]
