"""The SHACL shapes that a mapping's output satisfies."""

from crmgraph.validation.mapping_shapes.text import shapes_text

__all__ = ["shapes_text"]
