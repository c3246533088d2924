"""Telling an object that wraps a list of records from an object that is one record."""

from __future__ import annotations

import re

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.readers.objects import pairs_of, text_of
from crmgraph.readers.source import ReadOptions
from crmgraph.records import fold

_LISTS = """records items data results rows objects works artworks docs hits entries resources
    @graph response result"""
_LIST_NAMES = frozenset(_LISTS.split())
_ABOUT_THE_LIST = re.compile(
    "count$|total|found|page|next|prev|offset|limit|meta|info|links|version|schema|context|status"
    "|export|generated|source|comment"
)


def records_path(document: object, options: ReadOptions) -> tuple[str, ...]:
    """The keys that lead from a document to its records; none if it is a list or one record.

    >>> records_path({"count": 2, "data": {"works": [{"id": 1}, {"id": 2}]}}, ReadOptions())
    ('data', 'works')
    >>> records_path({"title": "Kete", "makers": [{"name": "A"}, {"name": "B"}]}, ReadOptions())
    ()
    """
    if pairs_of(document) is None:
        return ()
    lists = _lists(document, 0)
    if options.record:
        wanted = tuple(options.record.split("/"))
        for path in lists:
            if path[-len(wanted) :] == wanted:
                return path
        keys = [text_of(key) for key, _ in pairs_of(document) or ()]
        if wanted[0] in keys:
            return wanted
        hint = did_you_mean(wanted[0], keys) or "check --record"
        raise CrmGraphError(f"there is no list under {options.record!r}", hint=hint)
    keys = [fold(text_of(key)) for key, _ in pairs_of(document) or ()]
    named = [path for path in lists if fold(path[-1]) in _LIST_NAMES]
    if len(named) != 1:
        named = lists
    if len(named) != 1:
        return ()
    path = named[0]
    others = {key for n in range(len(path)) for key in _keys_under(document, path[:n])}
    others -= set(map(fold, path))
    usual = fold(path[-1]) in _LIST_NAMES
    if options.known and options.known & _keys_under(document, path) > options.known & set(keys):
        return path  # the mapping knows the items better than what holds them
    if others & options.known or (fold(path[0]) in options.known and not usual):
        return ()
    if usual:
        return () if "level" in others else path
    return path if all(map(_ABOUT_THE_LIST.search, others)) else ()


def _keys_under(value: object, path: tuple[str, ...]) -> set[str]:
    """The folded keys of the object at a path, or of the first objects in the list there."""
    for name in path:
        value = next(inner for key, inner in pairs_of(value) or () if text_of(key) == name)
    items = value[:20] if isinstance(value, list) and pairs_of(value) is None else [value]
    return {fold(text_of(key)) for item in items for key, _ in pairs_of(item) or ()}


def _lists(value: object, depth: int) -> list[tuple[str, ...]]:
    """The paths of the lists of objects in an object."""
    found: list[tuple[str, ...]] = []
    for key, inner in pairs_of(value) or ():
        name = text_of(key)
        if pairs_of(inner) is not None:
            found += [(name, *path) for path in (_lists(inner, depth + 1) if depth < 2 else [])]
        elif isinstance(inner, list) and name != "@context":
            objects = any(pairs_of(item) is not None for item in inner[:20])
            if objects or (not inner and fold(name) in _LIST_NAMES):
                found.append((name,))
    return found
