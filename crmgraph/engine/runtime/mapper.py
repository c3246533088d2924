"""One mapping at work on records: their kinds, and what compiled code calls."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from crmgraph.engine.codegen.compiler import Compiler
from crmgraph.engine.runtime import causes
from crmgraph.engine.runtime.dates import Dates
from crmgraph.engine.runtime.identity import Identities, Identity
from crmgraph.engine.runtime.state import Harvest, Settings
from crmgraph.engine.runtime.tally import Accountant
from crmgraph.language import Mapping, iris
from crmgraph.language.model import Kind
from crmgraph.namespaces import CRM
from crmgraph.rdf.terms import LABEL, SPARE_LABEL, TYPE, escape, tag
from crmgraph.records import Node
from crmgraph.records.pages import Page
from crmgraph.report.log import Case, Cause
from crmgraph.sources.derive import Parts
from crmgraph.sources.prepare import Preparer
from crmgraph.sources.select import Selecting

_SHORT = 60  # characters of a record's label that the labels of its nodes repeat
_MOST_CACHED = 50_000  # entries in all the caches of a runner
_MOST_LINES = 20_000  # of a record with pages; past that they go to the pool, on disk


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
        # Other records may say the same things of it, or at least its class and a label.
        common = kind.merge or runner.minter.family(kind.classes) is not None
        self.shared = common or kind.namespace in runner.mapping.referred
        self.classes = " ".join(cls.iri for cls in kind.classes)
        self.rules = runner.compiler.compile(kind, pooled=common)


class Runner:
    """`flush` moves what has been gathered to disk."""

    def __init__(
        self,
        mapping: Mapping,
        settings: Settings,
        harvest: Harvest,
        flush: Callable[[], None],
        decimal_comma: bool | None,
        date_order: str | None,
    ) -> None:
        self.mapping = mapping
        self.selecting = Selecting(decimal_comma)
        self.minter = iris.Minter(settings.base, mapping.ontology, mapping.terms)
        self._source, self._part = 0, ""
        self._settings = settings
        self._harvest = harvest
        self._flush = flush
        self._identities = Identities(
            self.minter.base, mapping.ontology, settings.known, harvest.survey, self._warn
        )
        self._dates = Dates(date_order, settings.known.orders, harvest, self._case)
        self.selecting.caches.append(self._dates.cache)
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
            mapping, harvest.tally, settings.keep_unmapped, self._keep, self._case_at
        )
        nested = {name for rule in mapping.nesting for name in rule.kinds}
        self._may_skip = settings.only_repeated and all(self._kinds[n].nested for n in nested)
        self._mint_type = self.minter.shared(
            (mapping.ontology.cls("E55"),), None, mapping.name, controlled=False
        )
        # The state of the record in hand.
        self._lines: list[str] = []
        self._labels: dict[str, str] = {}
        self._key = ""
        self._pooled = False
        self.compiler = Compiler(mapping, self.selecting, self.minter, self._services())

    def turn_to(self, source: int, part: int) -> None:
        """Say which part of which input the next records come from."""
        self._source, self._part = source, f"{source}.{part}"

    def map(self, record: Node) -> dict[str, None]:
        """The distinct lines of one record, apart from those that go to the pool."""
        lines, counts = self._lines, self._harvest.tally.records
        lines.clear()
        self._dates.spans.clear()
        self._labels.clear()
        self._key, self._pooled = "", False
        self.selecting.top = record
        self._identities.start(record)
        if self._preparer.needed:
            self._preparer.prepare(record)
        if record.withheld:
            counts["read"] += 1
            counts["withheld"] += 1
        elif not self._record(record, self._top_kinds, None) and self._may_skip:
            return {}
        self._accountant.account(record)
        self._dates.close(lines, self._pooled)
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
            "span": self._dates.spans.append,
            "pooled_span": lambda span: pool(span[1].pending(span[0])),
            "dating": self._dates.read,
            "refer": self._identities.refer,
            "nested": self._nested,
            "record_iri": lambda: self._identities.now.iri,
            "in_record": self._identities.in_record,
            "unread": self._unread,
            "left_out": self._left_out,
        }

    def _record(self, node: Node, kinds: tuple[str, ...], outer: Identity | None) -> str | None:
        counts, identities = self._harvest.tally.records, self._identities
        counts["read"] += 1
        for kind in kinds:
            if kind not in self._tests or self._tests[kind](node, None, None):
                break
        else:
            identities.now = Identity(node)
            self._warn(causes.NO_KIND)
            return None
        if kind not in self._ready:
            self._ready[kind] = _Ready(self._kinds[kind], self)
        ready = self._ready[kind]
        key = ready.key(node, None, None)
        if outer is not None and (ready.kind.nested or key is None):
            now = identities.inside(node, key, outer)
        else:
            where = None if ready.kind.merge else self._part
            now = identities.keyed(node, key, ready.prefix, where)
        if outer is None:
            self._key = now.key
        if self._may_skip and not now.digest:
            return None
        self._pooled |= ready.shared or bool(now.digest)
        name = ready.label(node, None, None)
        title = name.text if name else now.key or ready.kind.classes[0].label
        label = escape(title)
        short = escape(shortened(title)) if len(title) > _SHORT else label
        if missing := ready.rules(node, now.iri, short):
            self._warn(causes.missing(missing))
            return None
        iri = node.iri = now.iri
        self._labels[iri] = short
        add = self._lines.append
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
            identities.answer_to(now, ready.identifiers(node, None, None), ready.classes)
        counts["mapped"] += 1
        return iri

    def _nested(self, node: Node, kinds: tuple[str, ...]) -> str | None:
        if node.iri is not None:
            return node.iri
        outer = self._identities.now
        iri = self._record(node, kinds, outer)
        self._identities.now = outer
        if iri and isinstance(node, Page):
            self._put_away(node, iri)
        return iri

    def _put_away(self, page: Page, iri: str) -> None:
        self._accountant.account_page(page)
        del self._labels[iri]
        if len(self._lines) > _MOST_LINES:
            self._pooled = True
            self._dates.close(self._lines, shared=True)
            self._harvest.pool.update(self._lines)
            self._dates.spans.clear()
            self._lines.clear()
            self._flush()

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
        now = self._identities.now
        return Case(self._source, now.node.line or self.selecting.top.line or 0, now.key, text)

    def _case_at(self, text: str, line: int | None) -> Case:
        return Case(self._source, line or self.selecting.top.line or 0, self._key, text)

    def _warn(self, cause: Cause, text: str = "") -> None:
        self._harvest.log.add(cause, self._case(text))


def shortened(label: str) -> str:
    return label[:_SHORT].rsplit(" ", 1)[0] + "..." if len(label) > _SHORT else label
