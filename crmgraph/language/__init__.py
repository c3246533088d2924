"""Mapping files: load, resolve patterns, check."""

from crmgraph.language.mapping import Mapping

__all__ = ["Mapping"]
