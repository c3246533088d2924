"""Readers: files, DataFrames and dicts as records. They know syntax, and nothing of the CRM."""

from crmgraph.readers.dc.labels import dc_score
from crmgraph.readers.folders import expand
from crmgraph.readers.opening import (
    input_file,
    keep_latest,
    open_source,
    reader_names,
    register_reader,
)
from crmgraph.readers.source import Item, Part, ReadOptions, Source

__all__ = [
    "Item",
    "Part",
    "ReadOptions",
    "Source",
    "dc_score",
    "expand",
    "input_file",
    "keep_latest",
    "open_source",
    "reader_names",
    "register_reader",
]
