"""Running a profile's checks on records."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache
from hashlib import blake2b

from crmgraph.errors import place
from crmgraph.language.selectors import Selector, plain
from crmgraph.profiles import causes
from crmgraph.profiles.grounding import Ground
from crmgraph.profiles.profile import CheckBlock, FieldCheck, Profile
from crmgraph.records import Node, fold
from crmgraph.report.log import Cause, Occurrence
from crmgraph.sources.prepare import Preparer
from crmgraph.sources.select import Evaluator


@dataclass
class _Level:
    """What is kept of a record for those below it, which may come earlier or in another file."""

    has: set[str] = field(default_factory=set)  # the inherited fields that it fills
    above: list[str | _Level] = field(default_factory=list)  # by key, or as they were nested


@dataclass(frozen=True)
class _At:
    source: int
    line: int
    key: str
    level: _Level
    private: bool = False
    known_by: str = ""  # its key, or else a digest: a number changes when a row is added


class Checker:
    """Give it every record, then call `finish`. `files` are the names of the sources."""

    def __init__(
        self, profile: Profile, files: list[str], report: Callable[[Cause, Occurrence], None]
    ) -> None:
        self.records = 0
        self._profile = profile
        self._files = files
        self._report = report
        self._evaluator = evaluator = Evaluator()
        self._finder, self._tester = cache(evaluator.finder), cache(self._compile)
        self._key = evaluator.picker(profile.key)
        self._noted: list[tuple[Cause, str]] = []
        self._preparer = Preparer(
            profile.reading, evaluator, True, lambda *note: self._noted.append(note)
        )
        checks = [check for block in profile.body.walk() for check in block.checks]
        self._inherited = {check.field.text: check for check in checks if check.inherited}
        self._levels: dict[str, _Level] = {}
        self._waiting: list[tuple[FieldCheck, _At]] = []
        self._seen: dict[tuple[FieldCheck, str], tuple[int, int]] = {}

    def _compile(self, block: CheckBlock) -> Callable[[Node, None, None], bool]:
        return self._evaluator.tester(block.conditions)

    def check(self, record: Node, source: int, number: int) -> None:
        """`number` is the record's place in its source, which names it if it has no key."""
        self._evaluator.top = record
        self._preparer.prepare(record)
        self._record(record, _At(source, 0, "", _Level()), f"number {number}")

    def finish(self) -> None:
        for check, at in self._waiting:
            if not any(check.field.text in level.has for level in self._lineage(at.level)):
                self._found(causes.missing(check, "the record"), at)

    def _lineage(self, level: _Level) -> Iterator[_Level]:
        waiting, seen = [level], {id(level)}
        while waiting:
            yield (level := waiting.pop())
            for one in level.above:
                above = self._levels.get(one) if isinstance(one, str) else one
                if above and id(above) not in seen:
                    seen.add(id(above))
                    waiting.append(above)

    def _record(self, record: Node, outer: _At, unnamed: str) -> None:
        self.records += 1
        profile = self._profile
        key = self._key(record, None, None)
        name = record.identity or (key.text if key and not _is_private(key) else "")
        level = _Level(
            {text for text, check in self._inherited.items() if self._values(check, record)},
            [outer.level, *(node.text for node in self._find(record, *profile.parent))],
        )
        if name and profile.parent:
            self._levels.setdefault(name, level)
        private = outer.private or record.private
        line, known_by = record.line or outer.line, name or f"#{_digest(record)}"
        at = _At(outer.source, line, name[:100] or unnamed, level, private, known_by)
        while self._noted:
            cause, text = self._noted.pop()
            self._report(cause, Occurrence(at.source, at.line, at.key, text, (known_by, text)))
        self._run(profile.body, record, "", at)
        for inner in self._find(record, *profile.nested):
            if inner.fields:
                self._record(inner, at, f"in {at.key.removeprefix('in ')}")

    def _find(self, node: Node, *selectors: Selector) -> list[Node]:
        found = self._finder(*selectors)(node, None, None)
        return [one for one in found if one.text or any(name[:1] != "@" for name in one.fields)]

    def _values(self, check: FieldCheck, node: Node) -> list[Node]:
        found = self._find(node, check.field)
        if check.only:
            return [one for one in found if re.search(check.only, one.text, re.IGNORECASE)]
        return found

    def _run(self, block: CheckBlock, node: Node, group: str, at: _At) -> None:
        """`group` names the group that the node is, and is empty for a record."""
        for one in self._find(node, *block.each) if block.each else (node,):
            if block.conditions and not self._tester(block)(one, None, None):
                continue
            name = one.name if block.each else group
            if block.allowed:
                self._unknown_fields(block, one, at)
            for check in block.checks:
                self._check(check, one, name, at)
            for inner in block.blocks:
                self._run(inner, one, name, at)

    def _unknown_fields(self, block: CheckBlock, node: Node, at: _At) -> None:
        allowed = set(map(fold, block.allowed))
        for name, children in node.fields.items():
            if name not in allowed and name[:1] != "@":
                self._found(causes.unknown_field(block, children[0].name), at, children[0])

    def _check(self, check: FieldCheck, node: Node, group: str, at: _At) -> None:
        values = self._values(check, node)
        holder = f"a group {group}" if group else "the record"
        if check.required and not values:
            if check.inherited and not group:
                self._waiting.append((check, at))
            else:
                self._found(causes.missing(check, holder), at, line=node.line)
        if check.most is not None and len(values) > check.most:
            self._found(causes.too_many(check, holder), at, values[check.most])
        texts = [value for value in values if value.text]
        for value in texts if check.values or check.matches or check.syntaxes else ():
            if cause := causes.value_fault(check, value.text):
                self._found(cause, at, value)
        if texts and check.grounded_in and (prose := self._find(node, *check.grounded_in)):
            ground = Ground(one.text for one in prose)
            for value in texts:
                if not (ground.has(value.text) or (check.by_years and ground.covers(value.text))):
                    self._found(causes.ungrounded(check), at, value)
        if texts and check.also_in:
            others = {_heading(one.text) for one in self._find(node, *check.also_in)}
            for value in (one for one in texts if _heading(one.text) not in others):
                self._found(causes.not_also_in(check), at, value)
        if check.unique:
            self._unique(check, texts, at)

    def _unique(self, check: FieldCheck, values: list[Node], at: _At) -> None:
        for text, value in {value.text: value for value in values}.items():
            if first := self._seen.get((check, text)):
                earlier = place(self._files[first[0]], first[1] or None)
                self._found(causes.not_unique(check), at, value, remark=f", first at {earlier}")
            else:
                self._seen[check, text] = (at.source, value.line or at.line)

    def _found(
        self,
        cause: Cause,
        at: _At,
        value: Node | None = None,
        *,
        line: int | None = None,
        remark: str = "",
    ) -> None:
        text = "" if value is None or at.private or _is_private(value) else value.text
        line = (value.line if value else line) or at.line
        shown, known_by = text and text + remark, (at.known_by, text)
        self._report(cause, Occurrence(at.source, line, at.key, shown, known_by))


def _digest(record: Node) -> str:
    """Of a record's public values, at any depth."""
    texts, waiting = [], [record]
    while waiting:
        node = waiting.pop()
        if not node.private:
            texts.append(node.text)
            waiting += (child for nodes in node.fields.values() for child in nodes)
    return blake2b(ascii(sorted(filter(None, texts))).encode(), digest_size=6).hexdigest()


def _is_private(node: Node | None) -> bool:
    return node is not None and (node.private or _is_private(node.parent))


def _heading(text: str) -> str:
    """A heading as it is compared: without its subdivisions or a final full stop."""
    return plain(text.partition("--")[0]).rstrip(".")
