"""Accounting for every value of a record: mapped, withheld or unmapped."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import TYPE_CHECKING

from crmgraph.language import Mapping
from crmgraph.records import Element, Node, fold
from crmgraph.records.pages import Page
from crmgraph.report.log import Occurrence
from crmgraph.sources.ignored import IgnoredFields
from crmgraph.values.confidential import is_confidential

if TYPE_CHECKING:
    from crmgraph.engine.settings import Settings


def _counter() -> dict[str, int]:
    return defaultdict(int)


@dataclass
class Tally:
    """Counts by field. A nested field is named by its path from its record."""

    mapped: dict[str, int] = field(default_factory=_counter)
    withheld: dict[str, int] = field(default_factory=_counter)
    unmapped: dict[str, int] = field(default_factory=_counter)
    held_back: dict[str, int] = field(default_factory=_counter)  # withheld for the field's name
    records: dict[str, int] = field(default_factory=_counter)  # read, mapped, withheld, skipped
    first: dict[str, Occurrence] = field(
        default_factory=dict
    )  # the first unmapped value of each field
    ignored: dict[str, str] = field(default_factory=dict)  # field: the mapping's reason
    unknown_words: Counter[tuple[str, str]] = field(default_factory=Counter)  # by list and word

    def update(self, other: Tally) -> None:
        for name in ("mapped", "withheld", "unmapped", "held_back", "records"):
            counts = getattr(self, name)
            for key, count in getattr(other, name).items():
                counts[key] += count
        for key, case in other.first.items():
            self.first[key] = min(case, self.first.get(key, case))
        self.ignored.update(other.ignored)
        self.unknown_words.update(other.unknown_words)


class ValueCounter:
    """Walks a record after its rules have run. `keep` writes a value as a note on a record.

    `on_unmapped` is given the record, the path and the text of each value that is left over.
    """

    def __init__(
        self,
        mapping: Mapping,
        ignored: IgnoredFields,
        tally: Tally,
        settings: Settings,
        keep: Callable[[Node, str, Node, str], None],
        case: Callable[[str, int | None], Occurrence],
        on_unmapped: Callable[[Node, str, str], None] | None = None,
    ) -> None:
        self._on_unmapped = on_unmapped
        self._tally = tally
        self._keep_unmapped = settings.keep_unmapped or mapping.keep_unmapped
        self._include_private = settings.include_private
        self._is_confidential = lru_cache(4096)(partial(is_confidential, words=mapping.words))
        self._keep = keep
        self._case = case
        self._ignore = ignored
        self._ignored: dict[str, bool] = {}
        nesting = mapping.nesting
        self._nested = {
            name for rule in nesting for selector in rule.each for name in selector.hops[-1].names
        }

    def account(self, record: Node) -> None:
        if record.withheld:
            self._withheld(record, "")
            return
        mapped, unmapped, ignored = self._tally.mapped, self._tally.unmapped, self._ignored
        if isinstance(record, Element):
            self._value(record, record.name, record, record.used)
        for group in record.fields.values():  # with short cuts for the cells of a table
            for node in group:
                if node.fields or node.hidden:
                    self._visit(node, node.name, record, record.used)
                elif node.used:
                    mapped[node.name] += 1
                elif ignored.get(node.name) and type(node) is Node and not node.pieces:
                    unmapped[node.name] += 1
                else:
                    self._visit(node, node.name, record, record.used)
        for node in record.hidden:
            self._withheld(node, node.name)

    def account_page(self, page: Page) -> None:
        """Account for a nested record ahead of the rest, so that it can be closed."""
        self._visit(page, page.name, page, False)
        page.accounted = True

    def _visit(self, node: Node, path: str, record: Node, in_used_text: bool) -> None:
        if node.accounted:
            return
        # The text of an element holds that of the elements inside it, but not their attributes.
        used = node.used or (in_used_text and isinstance(node, Element) and node.name[:1] != "@")
        if node.iri:
            record = node
        if self._nested and fold(node.name) in self._nested:
            path = node.name
        self._value(node, path, record, used)
        for group in node.fields.values():
            for child in group:
                self._visit(child, f"{path}/{child.name}", record, used)
        for child in node.hidden:
            self._withheld(child, f"{path}/{child.name}")
        if node.spill_file and isinstance(node, Page):
            node.close()

    def _value(self, node: Node, path: str, record: Node, used: bool) -> None:
        if not node.has_value:
            return
        if used or node.own_used:
            self._tally.mapped[path] += 1
        elif node.withheld:
            self._tally.withheld[path] += 1
        elif node.pieces:
            for item in max(node.pieces.values(), key=lambda items: sum(i.used for i in items)):
                self._value(item, path, record, item.used)
        else:
            ignored = self._ignored.get(path)
            if ignored is None:
                ignored = self._look_up(path)
            if ignored:
                self._tally.unmapped[path] += 1
            else:
                self._left_over(node, path, record)

    def _look_up(self, path: str) -> bool:
        reason = self._ignore.reason(path)
        if reason is not None:
            self._tally.ignored[path] = reason
        self._ignored[path] = reason is not None
        return reason is not None

    def _left_over(self, node: Node, path: str, record: Node) -> None:
        text = node.own_text if isinstance(node, Element) else node.text
        confidential = not (node.unread or self._include_private) and self._is_confidential(path)
        if confidential and self._keep_unmapped:
            node.withheld = True
            self._tally.withheld[path] += 1
            self._tally.held_back[path] += 1
            return
        if record.iri and (node.unread or self._keep_unmapped):
            self._keep(record, path, node, text)
            self._tally.mapped[path] += 1
            return
        self._tally.unmapped[path] += 1
        case = self._case("" if confidential else text, node.line)
        if self._on_unmapped:
            self._on_unmapped(record, path, case.text)
        if path not in self._tally.first or case < self._tally.first[path]:
            self._tally.first[path] = case

    def _withheld(self, node: Node, path: str) -> None:
        if path and fold(node.name) in self._nested:
            self._tally.records["read"] += 1
            self._tally.records["withheld"] += 1
            path = node.name
        if node.has_value:
            self._tally.withheld[path or node.name] += 1
        for child in (*node.children(), *node.hidden):
            self._withheld(child, f"{path}/{child.name}" if path else child.name)
        if isinstance(node, Page):
            node.close()
