"""Dimensions, weights, durations and extents."""

from crmgraph.values.measures.parse import measure

__all__ = ["measure"]
