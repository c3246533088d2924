"""Groups made of numbered columns, repeated columns and lists that run side by side."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache

from crmgraph.language.model import ColumnGroup
from crmgraph.records import Node
from crmgraph.report.log import Cause
from crmgraph.sources.derive import piece, split_text

_NUMBER = re.compile(r"[#(\[.]?(\d+)[)\].]?")
_PUNCTUATION = frozenset(";,.:/&")  # separators that sentences hold too

_MemberCells = list[tuple[str, Node]]  # each with the name of its member
_Lists = dict[str, list[Node | None]]  # the items of each member
_GroupMembers = dict[str, Node]
_Warn = Callable[[Cause, str], None]


def gather(record: Node, group: ColumnGroup, aliases: dict[str, str], warn: _Warn) -> None:
    """Move the group's fields into one child of the record for each of their rows."""
    for _, columns in sorted(_take(record, group, aliases).items()):
        for cells in _aligned(columns):
            lists, apart = _lists(cells, group)
            for row in [*_rows(lists, group, warn), *apart]:
                made = record.add(Node(group.name))
                made.fields = {name: [cell] for name, cell in row.items()}
                for cell in row.values():
                    cell.parent = made


def _take(
    record: Node, group: ColumnGroup, aliases: dict[str, str]
) -> dict[int, dict[str, list[Node]]]:
    """The cells of each member, by the number in the column's name."""
    members = {column: name for name, columns in group.members.items() for column in columns}
    taken: dict[int, dict[str, list[Node]]] = defaultdict(lambda: defaultdict(list))
    for key, nodes in list(record.fields.items()):
        column, number = (key, 0) if key in members else _unnumbered(key)
        member = members.get(column) or members.get(aliases.get(column, ""))
        if member and (cells := [node for node in nodes if not node.fields]):
            taken[number][member] += cells
            record.fields[key] = [node for node in nodes if node.fields]
            if not record.fields[key]:
                del record.fields[key]
    return taken


def _aligned(columns: dict[str, list[Node]]) -> list[_MemberCells]:
    """Cells by their place in their column, where gaps or equal lengths show that it counts."""
    gaps = any(cell.position for cells in columns.values() for cell in cells)
    counts = gaps or len({len(cells) for cells in columns.values()}) == 1
    places: dict[int, _MemberCells] = defaultdict(list)
    for name, cells in columns.items():
        for number, cell in enumerate(cells, 1):
            places[cell.position or number if counts else 0].append((name, cell))
    return [places[place] for place in sorted(places)]


def _lists(cells: _MemberCells, group: ColumnGroup) -> tuple[_Lists, list[_GroupMembers]]:
    """The members' items, and the prose that cannot be paired with them."""
    lists: _Lists = defaultdict(list)
    for name, cell in cells:
        if name not in group.prose:
            lists[name] += _items(cell, group.split)
    prose = [(name, cell) for name, cell in cells if name in group.prose]
    marks = tuple(one for one in group.split if one.strip() not in _PUNCTUATION)
    lengths = {len(items) for items in lists.values()}
    lengths = lengths or {len(_items(cell, marks)) for _, cell in prose}
    apart = []
    for name, cell in prose:
        ways = (_items(cell, separators) for separators in ((), marks, group.split))
        fitting = next((items for items in ways if lengths == {len(items)}), None)
        if fitting and name not in lists:
            lists[name] = fitting
        else:
            apart.append({name: cell})
    return lists, apart


def _items(cell: Node, separators: tuple[str, ...]) -> list[Node | None]:
    texts = split_text(cell.text, separators) if separators else [cell.text]
    return [piece(cell, text) if text else None for text in texts]


def _rows(lists: _Lists, group: ColumnGroup, warn: _Warn) -> list[_GroupMembers]:
    if len({len(items) for items in lists.values()}) > 1:
        lists = {name: _trimmed(items) for name, items in lists.items() if any(items)}
    if len({len(items) for items in lists.values()}) <= 1:
        rows = (zip(lists, cells, strict=True) for cells in zip(*lists.values(), strict=True))
        return [made for row in rows if (made := {name: cell for name, cell in row if cell})]
    message = f"the lists of {group.name} differ in length, so their items are not paired"
    hint = "give every list one item for each, leaving an item empty where there is none"
    lengths = ", ".join(f"{len(items)} {name}" for name, items in sorted(lists.items()))
    warn(Cause("unpaired-lists", "warning", message, hint, group.name), lengths)
    return [{name: cell} for name, items in lists.items() for cell in items if cell]


def _trimmed(items: list[Node | None]) -> list[Node | None]:
    """A list without the empty items that a separator at its end leaves."""
    return items[: max(number for number, item in enumerate(items, 1) if item)]


@lru_cache(maxsize=4096)
def _unnumbered(key: str) -> tuple[str, int]:
    match = _NUMBER.search(key)
    return (key[: match.start()] + key[match.end() :], int(match[1][:9])) if match else (key, 0)
