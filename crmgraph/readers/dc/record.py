"""The last step for a record of any container."""

from __future__ import annotations

import re

from crmgraph.readers.dc.access import mark_private
from crmgraph.readers.dc.dates import name_dates
from crmgraph.records import Node

# What a map in Omeka's form puts before a coverage: its position, its zoom and its base map.
MAP_SETTINGS = re.compile(r"(?:-?[\d.]*\|){4}(?:osm\b|[a-z]*(?=\n|$))\s*")


def finished(record: Node) -> Node:
    """The record, with its dates told apart and with what is private marked."""
    for node in (*record.fields.get("coverage", ()), *record.fields.get("spatial", ())):
        if settings := MAP_SETTINGS.match(node.text):
            record.add(Node("map settings", settings[0].strip()))
            node.text = node.text[settings.end() :]
    name_dates(record)
    mark_private(record)
    return record
