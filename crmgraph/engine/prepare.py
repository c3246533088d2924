"""A record, arranged as the mapping's `source` section says, with its private fields taken out."""

from __future__ import annotations

from collections.abc import Callable

from crmgraph.engine.derive import piece, split_text
from crmgraph.engine.groups import gather
from crmgraph.engine.log import Cause
from crmgraph.engine.select import Selecting
from crmgraph.language import Mapping
from crmgraph.records import Element, Node, position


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
                gather(node, columns, layout.aliases, self._warn)
        for name, separators in layout.splits.items():
            if name in fields:
                fields[name] = [item for one in fields[name] for item in _items(one, separators)]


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
