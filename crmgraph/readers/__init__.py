"""Readers: files, DataFrames and dicts as records. They know syntax, and nothing of the CRM."""

from crmgraph.readers.folders import expand
from crmgraph.readers.opening import open_source
from crmgraph.readers.source import Item, Part, ReadOptions, Source

__all__ = ["Item", "Part", "ReadOptions", "Source", "expand", "open_source"]
