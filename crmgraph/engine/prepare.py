"""A record, arranged as the mapping's `source` section says, with its private fields taken out."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache

from crmgraph.engine.derive import piece, split_text
from crmgraph.engine.log import Cause
from crmgraph.engine.select import Selecting
from crmgraph.language import Mapping
from crmgraph.language.model import Group
from crmgraph.records import Element, Node, position

_NUMBER = re.compile(r"[#(\[.]?(\d+)[)\].]?")

_Lists = dict[str, list[Node | None]]  # the items of each member of a group


class Preparer:
    def __init__(
        self,
        mapping: Mapping,
        selecting: Selecting,
        include_private: bool,
        warn: Callable[[Cause, str], None],
    ) -> None:
        self._layout = mapping.layout
        self._private = [
            (selecting.finder(*rule.each), selecting.tester(rule.conditions))
            for rule in mapping.private
        ]
        self._include_private = include_private
        self._warn = warn
        layout = mapping.layout
        self.needed = bool(layout.aliases or layout.splits or layout.groups or mapping.private)

    def prepare(self, record: Node) -> None:
        if self._layout.aliases or self._layout.splits or self._layout.groups:
            self._arrange(record)
        # Conditions see the whole record, so find everything before anything is taken out.
        found = [
            node
            for find, holds in self._private
            if holds(record, None, None)
            for node in find(record, None, None)
        ]
        for node in found:
            node.private = True
            if not self._include_private:
                _withhold(node, record)

    def _arrange(self, node: Node) -> None:
        layout, fields = self._layout, node.fields
        for alias in [name for name in fields if name in layout.aliases]:
            fields.setdefault(layout.aliases[alias], []).extend(fields.pop(alias))
        for group in list(fields.values()):
            for child in group:
                if child.fields:
                    self._arrange(child)
        if node.parent is None:
            for columns in layout.groups:
                self._gather(node, columns)
        for name, separators in layout.splits.items():
            if name in fields:
                fields[name] = [item for one in fields[name] for item in _items(one, separators)]

    def _gather(self, record: Node, group: Group) -> None:
        """Make groups of numbered columns, repeated columns and lists that run side by side."""
        numbered: dict[tuple[int, int], _Lists] = defaultdict(lambda: defaultdict(list))
        wholes: dict[tuple[int, int], list[tuple[str, Node]]] = defaultdict(list)
        members = {column: name for name, columns in group.members.items() for column in columns}
        for key in list(record.fields):
            column, number = (key, 0) if key in members else _unnumbered(key)
            if column not in members:
                continue
            cells = [cell for cell in record.fields[key] if not cell.fields]
            record.fields[key] = [cell for cell in record.fields[key] if cell.fields]
            if not record.fields[key]:
                del record.fields[key]
            for cell in cells:
                if members[column] in group.prose:
                    wholes[number, cell.position].append((members[column], cell))
                    continue
                texts = split_text(cell.text, group.split) if group.split else [cell.text]
                items = [piece(cell, text) if text else None for text in texts]
                numbered[number, cell.position][members[column]] += items
        for place in sorted({*numbered, *wholes}):
            lists, apart = numbered[place], []
            lengths = {len(items) for items in lists.values()}
            for name, cell in wholes[place]:
                texts = split_text(cell.text, group.split) if group.split else [cell.text]
                if lengths <= {1} and name not in lists:
                    lists[name] = [cell]
                elif lengths == {len(texts)} and name not in lists:
                    lists[name] = [piece(cell, text) if text else None for text in texts]
                else:
                    apart.append({name: cell})
            for row in [*self._rows(lists, group), *apart]:
                made = record.add(Node(group.name))
                made.fields = {name: [cell] for name, cell in row.items()}
                for cell in row.values():
                    cell.parent = made

    def _rows(self, lists: _Lists, group: Group) -> list[dict[str, Node]]:
        if len({len(items) for items in lists.values()}) > 1:
            lists = {name: _trimmed(items) for name, items in lists.items() if any(items)}
        if len({len(items) for items in lists.values()}) <= 1:
            rows = (zip(lists, cells, strict=True) for cells in zip(*lists.values(), strict=True))
            return [made for row in rows if (made := {name: cell for name, cell in row if cell})]
        message = f"the lists of {group.name} differ in length, so their items are not paired"
        hint = "give every list one item for each, leaving an item empty where there is none"
        lengths = ", ".join(f"{len(items)} {name}" for name, items in sorted(lists.items()))
        self._warn(Cause("unpaired-lists", "warning", message, hint, group.name), lengths)
        return [{name: cell} for name, items in lists.items() for cell in items if cell]


def _trimmed(items: list[Node | None]) -> list[Node | None]:
    """A list without the empty items that a separator at its end leaves."""
    return items[: max(number for number, item in enumerate(items, 1) if item)]


@lru_cache(maxsize=4096)
def _unnumbered(key: str) -> tuple[str, int]:
    match = _NUMBER.search(key)
    return (key[: match.start()] + key[match.end() :], int(match[1][:9])) if match else (key, 0)


def _items(node: Node, separators: tuple[str, ...]) -> list[Node]:
    texts = split_text(node.text, separators)
    if len(texts) == 1 or any(name[:1] != "@" for name in node.fields):
        return [node]
    return [piece(node, text) for text in texts if text]


def _withhold(node: Node, record: Node) -> None:
    """Move a node to where no rule finds it, and only the report does."""
    if node.withheld:
        return
    node.withheld = True
    if node is record:
        return
    position(node)  # its siblings keep their places, and so their IRIs
    parent = node.parent or record
    for name, group in list(parent.fields.items()):
        if node in group:
            group.remove(node)
            if not group:
                del parent.fields[name]
    parent.hidden = (*parent.hidden, node)
    above: Node | None = parent
    while isinstance(above, Element):
        vars(above).pop("text", None)  # a condition may have read it with the private part in it
        above = above.parent
