"""The fields that a mapping lists under `ignore`."""

from __future__ import annotations

from fnmatch import fnmatchcase
from functools import cached_property

from crmgraph.language import Mapping
from crmgraph.records import Node, fold


class IgnoredFields:
    def __init__(self, mapping: Mapping) -> None:
        self._mapping = mapping
        self._patterns = {
            fold(name).replace("[", "[[]"): why for name, why in mapping.ignore.items()
        }
        self._reasons: dict[str, str | None] = {}

    def reason(self, path: str) -> str | None:
        """The mapping's reason, which may be empty. None if the field is not ignored."""
        if path not in self._reasons:
            matching = (w for name, w in self._patterns.items() if fnmatchcase(fold(path), name))
            self._reasons[path] = next(matching, None)
        return self._reasons[path]

    def nodes(self, record: Node) -> set[Node]:
        """Those of a record that hold nothing but ignored values, which no rule reads."""
        found: set[Node] = set()

        def visit(node: Node, path: str) -> bool:
            inside = [visit(child, f"{path}/{child.name}") for child in node.children()]
            if node.has_value or not inside:
                ignored = self.reason(path) is not None and fold(node.name) not in self._read
            else:
                ignored = True
            if ignored := ignored and all(inside):
                found.add(node)
            return ignored

        for child in record.children() if self._patterns else ():
            visit(child, child.name)
        return found

    @cached_property
    def _read(self) -> set[str]:
        rules = (rule for kind in self._mapping.kinds for rule in kind.body.walk())
        selectors = [selector for rule in rules for selector in rule.selectors()]
        names = {name for one in selectors for hop in one.hops for name in hop.names}
        layout = self._mapping.layout
        members = {name for group in layout.groups for name in group.members}
        return {*names, *members, *layout.aliases, *(fold(one.text) for one in selectors)}
