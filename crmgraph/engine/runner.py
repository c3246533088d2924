"""One mapping at work on records: their identity, their kinds, and what compiled code calls."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from crmgraph.engine import causes, iris, survey
from crmgraph.engine.compiler import Compiler
from crmgraph.engine.derive import Parts
from crmgraph.engine.log import Case, Cause, Log
from crmgraph.engine.ntriples import LABEL, SPARE_LABEL, TYPE, escape, tag
from crmgraph.engine.prepare import Preparer
from crmgraph.engine.select import Selecting
from crmgraph.engine.spans import Dating, span_lines
from crmgraph.engine.tally import Accountant, Tally
from crmgraph.language import Mapping
from crmgraph.language.model import Kind
from crmgraph.namespaces import CRM
from crmgraph.records import Node, position
from crmgraph.values.dates import order_shown

_SHORT = 60  # characters of a record's label that the labels of its nodes repeat
_MOST_CACHED = 50_000  # entries in all the caches of a runner


@dataclass(frozen=True, kw_only=True)
class Settings:
    base: str
    include_private: bool = False
    keep_unmapped: bool = False
    linking: bool = False  # some mapping of the run refers to records by identifier
    known: survey.Known = field(default_factory=survey.Known)
    only_repeated: bool = False  # pass over the records whose key was met once


@dataclass
class Harvest:
    """What runners gather besides the lines of each record."""

    pool: set[str]  # lines that other records may also give
    survey: set[str]
    log: Log = field(default_factory=Log)
    tally: Tally = field(default_factory=Tally)
    shown: set[tuple[int, str, str]] = field(default_factory=set)  # source, field, date order
    unsure: set[tuple[int, str]] = field(default_factory=set)


class _Ready:
    """A kind of record, with its functions. They are made when a record first needs them."""

    def __init__(self, kind: Kind, runner: Runner) -> None:
        selecting, body = runner.selecting, kind.body
        self.kind = kind
        self.key = selecting.picker(body.key)
        self.label = selecting.picker(body.label)
        self.identifiers = selecting.finder(*kind.identifiers)
        self.prefix = runner.minter.keyed(kind.classes, kind.namespace)
        ontology = runner.mapping.sound().ontology
        self.types = [f"> {TYPE} <{iri}> .\n" for iri in ontology.with_crm(*kind.classes)]
        # Rules may give the same node its class and a label.
        self.shared = kind.merge or kind.namespace in runner.mapping.referred
        self.shared |= runner.minter.family(kind.classes) is not None
        self.classes = " ".join(cls.iri for cls in kind.classes)
        self.rules = runner.compiler.compile(kind)


@dataclass(slots=True)
class _Identity:
    node: Node
    key: str
    iri: str
    keyed: str  # the IRI that the key of this record, or the one around it, gives
    digest: str = ""  # of that record's content, once its key is known to repeat
    below: str = ""


class Runner:
    def __init__(
        self,
        mapping: Mapping,
        settings: Settings,
        harvest: Harvest,
        decimal_comma: bool | None,
        date_order: str | None,
    ) -> None:
        self.mapping = mapping
        self.selecting = Selecting(decimal_comma)
        self.minter = iris.Minter(settings.base, mapping.ontology, mapping.terms)
        self.source = self.part = 0
        self._settings = settings
        self._harvest = harvest
        self._date_order = date_order
        self._datings: dict[Any, tuple[Dating, str | None]] = {}
        self.selecting.caches.append(self._datings)
        self._kinds = {kind.name: kind for kind in mapping.kinds}
        self._top_kinds = tuple(kind.name for kind in mapping.kinds if not kind.nested)
        self._tests = {
            kind.name: self.selecting.tester(kind.conditions)
            for kind in mapping.kinds
            if kind.conditions
        }
        self._ready: dict[str, _Ready] = {}
        self._preparer = Preparer(mapping, self.selecting, settings.include_private, self._warn)
        self._accountant = Accountant(
            mapping, harvest.tally, settings.keep_unmapped, self._keep, self._case
        )
        nested = {name for rule in mapping.nesting for name in rule.kinds}
        self._may_skip = settings.only_repeated and all(self._kinds[n].nested for n in nested)
        self._mint_type = self.minter.shared(
            (mapping.ontology.cls("E55"),), None, mapping.name, controlled=False
        )
        self._count = 0
        # The state of the record in hand.
        self._lines: list[str] = []
        self._spans: list[tuple[str, Dating]] = []
        self._local_keys: set[str] = set()
        self._labels: dict[str, str] = {}
        self._now = _Identity(Node(""), "", "", "")
        self._pooled = False
        self.compiler = Compiler(mapping, self.selecting, self.minter, self._services())

    def map(self, record: Node) -> dict[str, None]:
        """The distinct lines of one record, apart from those that go to the pool."""
        lines, counts = self._lines, self._harvest.tally.records
        lines.clear()
        self._spans.clear()
        self._local_keys.clear()
        self._labels.clear()
        self._pooled = False
        self.selecting.top = record
        self._now = _Identity(record, "", "", "")
        if self._preparer.needed:
            self._preparer.prepare(record)
        if record.withheld:
            counts["read"] += 1
            counts["withheld"] += 1
        elif not self._record(record, self._top_kinds, None) and self._may_skip:
            return {}
        self._accountant.account(record)
        self._close_spans()
        if self._pooled:
            self._harvest.pool.update(lines)
            return {}
        return dict.fromkeys(lines)

    def relieve(self) -> None:
        """Keep memory bounded: empty the largest caches when they hold too much."""
        caches = self.selecting.caches
        while sum(map(len, caches)) > _MOST_CACHED:
            max(caches, key=len).clear()

    def _services(self) -> dict[str, Any]:
        pool = self._harvest.pool.add
        return {
            "add": self._lines.append,
            "pool": pool,
            "span": self._spans.append,
            "pooled_span": lambda span: pool(span[1].pending(span[0])),
            "dating": self._dating,
            "refer": self._refer,
            "nested": self._nested,
            "record_iri": lambda: self._now.iri,
            "in_record": self._in_record,
            "unread": self._unread,
            "left_out": self._left_out,
        }

    # Records

    def _record(self, node: Node, kinds: tuple[str, ...], outer: _Identity | None) -> str | None:
        counts = self._harvest.tally.records
        counts["read"] += 1
        for kind in kinds:
            if kind not in self._tests or self._tests[kind](node, None, None):
                break
        else:
            self._now = _Identity(node, "", "", "")
            self._warn(causes.NO_KIND)
            return None
        if kind not in self._ready:
            self._ready[kind] = _Ready(self._kinds[kind], self)
        ready = self._ready[kind]
        key = ready.key(node, None, None)
        if outer is not None and (ready.kind.nested or key is None):
            now = self._now = self._inside(node, key, outer)
        else:
            now = self._now = self._keyed(node, key, ready)
        if self._may_skip and not now.digest:
            return None
        name = ready.label(node, None, None)
        title = name.text if name else now.key or ready.kind.classes[0].label
        label = escape(title)
        short = escape(shortened(title)) if len(title) > _SHORT else label
        if missing := ready.rules(node, now.iri, short):
            self._warn(causes.missing(missing))
            return None
        iri = node.iri = now.iri
        self._labels[iri] = short
        add = self._harvest.pool.add if ready.shared else self._lines.append
        for end in ready.types:
            add(iri + end)
        if name:
            add(f'{iri}> {LABEL} "{label}"{tag(name.lang) if name.lang else ""} .\n')
            name.used = True
        else:
            add(f'{iri}> {SPARE_LABEL if ready.shared else LABEL} "{label}" .\n')
        if key and (outer is None or not ready.kind.nested or now.key):
            key.used = True
        if self._settings.linking:
            self._answer(now, ready)
        counts["mapped"] += 1
        return iri

    def _keyed(self, node: Node, key: Node | None, ready: _Ready) -> _Identity:
        text = node.identity or (key.text if key else "")
        if text:
            iri = ready.prefix + iris.encode(text)
        else:
            iri = f"{ready.prefix}~{iris.digest(iris.content(node, private=False), 10)}"
        now = self._now = _Identity(node, text, iri, iri)
        if not text:
            self._warn(causes.NO_KEY)
        if ready.kind.merge:
            return now
        differs = self._settings.known.repeated.get(iri)
        if differs is not None:
            self._pooled = True
            now.digest = iris.digest(iris.content(node), 8)
            now.iri = f"{iri}~{now.digest}" if differs else iri
            self._warn(causes.REPEATED_KEY if differs else causes.DUPLICATE, text)
        self._count += 1
        where = f"{self.source}.{self.part}.{self._count}"
        self._harvest.survey.add(survey.key_line(iri, now.digest, where))
        return now

    def _inside(self, node: Node, key: Node | None, outer: _Identity) -> _Identity:
        """A nested record is known by a key within its top record, or else by its place."""
        stem = outer.iri.removesuffix(outer.below)
        text = key.text if key else ""
        if text in self._local_keys:
            self._now = _Identity(node, text, "", "")
            self._warn(causes.REPEATED_KEY, text)
            text = ""
        if text:
            self._local_keys.add(text)
            below = f"/{iris.field_slug(node.name)}/{iris.encode(text)}"
        else:
            first = "~1" if position(node) == 1 else ""
            below = f"{outer.below}/{iris.place(node, outer.node)}{first}"
        return _Identity(node, text, stem + below, outer.keyed, outer.digest, below)

    def _nested(self, node: Node, kinds: tuple[str, ...]) -> str | None:
        if node.iri is not None:
            return node.iri
        outer = self._now
        iri = self._record(node, kinds, outer)
        self._now = outer
        return iri

    def _in_record(self, iri: str | None, authority: Node | None) -> str | None:
        """A shared node's IRI, moved under that of the top record."""
        if iri is None or authority is not None or not iri.startswith(self.minter.base):
            return iri
        return f"{self._now.iri.removesuffix(self._now.below)}/{iri[len(self.minter.base) :]}"

    def _answer(self, now: _Identity, ready: _Ready) -> None:
        names = [one.text for one in ready.identifiers(now.node, None, None)]
        for name in filter(None, [*names, "" if now.below else now.key]):
            name = survey.identifier(name)
            line = survey.answer_line(name, now.keyed, now.digest, now.below, ready.classes)
            self._harvest.survey.add(line)

    def _refer(self, text: str, wanted: frozenset[str]) -> str | None:
        name, ancestors = survey.identifier(text), self.mapping.ontology.ancestors
        self._harvest.survey.add(survey.question_line(name))
        found = {
            iri
            for iri, classes in self._settings.known.targets.get(name, ())
            if iri != self._now.iri and wanted <= set().union(*map(ancestors, classes.split()))
        }
        if len(found) > 1:
            self._warn(causes.AMBIGUOUS_LINK, text)
        return found.pop() if len(found) == 1 else None

    # Values

    def _dating(
        self, text: str, origin: Node | None, label: str | None, how: tuple[str | None, bool, bool]
    ) -> Dating | None:
        bound, strict, report = how
        found = self._datings.get(known := (text, bound, label))
        if found is None:
            found = (Dating(text, self._date_order, bound, label), order_shown(text))
            self._datings[known] = found
        dating, shown = found
        if origin is not None:
            if shown:
                self._harvest.shown.add((self.source, origin.name, shown))
            if dating.problem == "ambiguous":
                self._harvest.unsure.add(column := (self.source, origin.name))
                if order := self._settings.known.orders.get(column):
                    dating = Dating(text, order, bound, label)
            if dating.problem and report and not strict:
                self._warn(causes.date_problem(dating.problem, origin.name), text)
        return None if strict and dating.problem else dating

    def _close_spans(self) -> None:
        spans = dict(self._spans)
        if len(spans) == len(self._spans):
            for iri, dating in self._spans:
                self._lines += [iri + end for end in dating.alone]
            return
        datings = defaultdict(list)
        for iri, dating in self._spans:
            datings[iri].append(dating)
        for iri, same in datings.items():
            self._lines += span_lines(iri, same, self._harvest.log, self._case(""))

    def _unread(self, origin: Node, text: str, parser: str) -> None:
        origin.unread = True
        self._warn(causes.unreadable(parser, origin.name), text)

    def _left_out(self, origin: Node, parts: Parts, names: frozenset[str]) -> None:
        for name in sorted(names.intersection(parts)):
            self._warn(causes.left_out(name, origin.name), origin.text)

    def _keep(self, record: Node, path: str, node: Node, text: str) -> None:
        """Write a value that no rule mapped as a note, typed with its field's name."""
        iri, kind = record.iri, self._mint_type(None, None, "", path)
        note = f"{iri}/note" + iris.salt_of(f"{path.casefold()}\0{text}\0{node.lang}")
        literal = f'"{escape(text)}"{tag(node.lang)}'
        self._pooled |= any(kind.merge for kind in self.mapping.kinds)
        self._lines += [
            f"{iri}> <{CRM}P3_has_note> {literal} .\n",
            f"{iri}> <{CRM}P01i_is_domain_of> {note}> .\n",
            f"{note}> {TYPE} <{CRM}PC3_has_note> .\n",
            f'{note}> {LABEL} "Note on {self._labels[str(iri)]}" .\n',
            f"{note}> <{CRM}P03_has_range_literal> {literal} .\n",
            f"{note}> <{CRM}P3.1_has_type> {kind}> .\n",
        ]
        self._harvest.pool.add(f"{kind}> {TYPE} <{CRM}E55_Type> .\n")
        self._harvest.pool.add(f'{kind}> {LABEL} "{escape(path)}" .\n')

    def _case(self, text: str) -> Case:
        now = self._now
        return Case(self.source, now.node.line or self.selecting.top.line or 0, now.key, text)

    def _warn(self, cause: Cause, text: str = "") -> None:
        self._harvest.log.add(cause, self._case(text))


def shortened(label: str) -> str:
    return label[:_SHORT].rsplit(" ", 1)[0] + "..." if len(label) > _SHORT else label
