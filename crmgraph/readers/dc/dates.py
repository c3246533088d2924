"""Telling apart the dates that simple Dublin Core gives under one name.

A date that is not the making's gets another `name()`. It stays in its field, since the IRI of a
record with no key depends on the fields.
"""

from __future__ import annotations

import re
from functools import lru_cache

from crmgraph.records import Node
from crmgraph.values.dates import Date, parse_date

_FIRST_REPOSITORIES = 1995  # nothing was deposited, scanned or uploaded much earlier
_TIME_STAMP = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]00:?00)")
_HANDLE = re.compile(r"hdl\.handle\.net/|/handle/\d")
_CONTENTDM = ("contentdmnumber", "contentdmfilename", "contentdmfilepath")
_read = lru_cache(maxsize=4096)(parse_date)


def name_dates(record: Node) -> None:
    fields = record.fields
    if not fields.keys().isdisjoint(_CONTENTDM) and "contentdmdatecreated" not in fields:
        for term in ("created", "modified"):  # the system's own come last
            for node in fields.get(term, [])[-1:]:
                node.name = f"CONTENTdm date {term}"
    nodes = [
        node
        for key in ("date", "created", "systemdate", "issued")
        for node in fields.get(key, ())
        if "@qualifier" not in node.fields and not node.name.startswith("CONTENTdm")
    ]
    if len(nodes) == 1 and "T" not in nodes[0].text:
        return
    stamps = [node for node in nodes if node.name == "date" and _TIME_STAMP.fullmatch(node.text)]
    if stamps and (
        len(stamps) > 1 or any(_HANDLE.search(n.text) for n in record.all("identifier"))
    ):
        for node in stamps:
            if int(node.text[:4]) >= _FIRST_REPOSITORIES:
                node.name = "repository date"
                nodes.remove(node)
    if len({node.text for node in nodes}) > 1:
        _name_later([(node, _read(node.text)) for node in nodes])


def _name_later(dated: list[tuple[Node, Date]]) -> None:
    open_since = {_year(date.begin) for _, date in dated if date.begin and not date.end}
    closed = [(node, date.begin or date.end, date.end) for node, date in dated if date.end]
    reached = max(open_since, default=None)  # the last year of the making so far
    for node, begin, end in sorted(closed, key=lambda one: _year(one[2])):
        first, last = _year(begin), _year(end)
        if node.name != "issued" and first == last and {first, first + 1} & open_since:
            node.name = "sorting date"  # the 1952 beside "after 1952"
            continue
        # A year may go on from the one before it, as a serial's do. A day in that year does not.
        gap = 0 if begin[:10] == end[:10] else 1
        is_later = reached is not None and first > reached + gap and first >= _FIRST_REPOSITORIES
        if is_later and node.name == "date":
            node.name = "later date"
        elif not is_later:
            reached = last if reached is None else max(reached, last)


def _year(instant: str) -> int:
    return int(instant[: instant.index("-", 1)])
