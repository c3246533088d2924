"""One mapping at work on records: their kinds, and what compiled code calls."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from crmgraph.engine.codegen.compiler import Compiler
from crmgraph.engine.runtime import causes
from crmgraph.engine.runtime.compiled_kind import CompiledKind
from crmgraph.engine.runtime.component_keys import ComponentKeys
from crmgraph.engine.runtime.dates import Dates
from crmgraph.engine.runtime.identity import Identities, Identity
from crmgraph.engine.runtime.kind_choice import KindChooser
from crmgraph.engine.runtime.making_dates import MakingDates
from crmgraph.engine.runtime.record_list import MOST_UNMAPPED, ListedRecord
from crmgraph.engine.runtime.state import TaskState
from crmgraph.engine.runtime.survey import RecordPlace
from crmgraph.engine.runtime.tally import ValueCounter
from crmgraph.engine.settings import Settings
from crmgraph.language import Mapping, iris
from crmgraph.language.meaning.labels import short_label
from crmgraph.language.model import Kind, Rule
from crmgraph.language.settling import AS_READ
from crmgraph.namespaces import CRM
from crmgraph.rdf.terms import LABEL, SPARE_LABEL, TYPE, escape, tag
from crmgraph.records import Node
from crmgraph.records.pages import Page
from crmgraph.report.log import Cause, Occurrence
from crmgraph.sources.derive import Parts
from crmgraph.sources.ignored import IgnoredFields
from crmgraph.sources.prepare import Preparer
from crmgraph.sources.select import Evaluator

_MOST_CACHED = 50_000  # entries in all the caches of a mapper
_MOST_WORDS = 10_000  # distinct unknown words that are counted one by one
_MOST_LINES = 20_000  # of a record with pages; past that they go to the shared lines, on disk


class RecordMapper:
    """Maps records with one mapping: `mapper.map(record)` gives that record's N-Triples lines.

    Lines that other records may give too, such as those of a maker, go to `state.shared_lines`, to
    be merged when the run ends. `flush` moves what has been gathered to disk.
    """

    def __init__(
        self,
        mapping: Mapping,
        settings: Settings,
        state: TaskState,
        flush: Callable[[], None],
        decimal_comma: bool | None,
        date_order: str | None,
        component_key: str | None = None,
        trace: Callable[..., None] | None = None,
    ) -> None:
        self.mapping = mapping
        self.evaluator = Evaluator(decimal_comma, mapping.words)
        self.minter = iris.Minter(settings.base, mapping.ontology, mapping.terms)
        self.place: RecordPlace = (0, 0, 0)  # of the record in hand; its caller keeps it up
        self._settings = settings
        self._state = state
        self._flush = flush
        ignored = IgnoredFields(mapping)
        met = None if settings.all_known else state.survey
        self._identities = Identities(
            self.minter.base, mapping.ontology, settings.known, met, self._warn, ignored
        )
        self._dates = Dates(date_order, settings.known.columns, state, self._case)
        settled = {name for name, meaning in mapping.settled.items() if meaning != AS_READ}
        self._making_dates = mapping.layout.dates and MakingDates(
            mapping.layout.dates, settled, self.evaluator, self._dates
        )
        self.evaluator.caches.append(self._dates.cache)
        self._component_keys = (
            ComponentKeys(component_key, self.evaluator, self._warn) if component_key else None
        )
        self._kinds = {kind.name: kind for kind in mapping.kinds}
        self._top_kinds = tuple(kind.name for kind in mapping.kinds if not kind.nested)
        self._choose = KindChooser(mapping.kinds, self.evaluator).choose
        self._ready: dict[str, CompiledKind] = {}
        self._preparer = Preparer(
            mapping, self.evaluator, settings.include_private, self._warn, state.private_found
        )
        on_unmapped = self._list_unmapped if settings.list_records else None
        self._counter = ValueCounter(
            mapping, ignored, state.tally, settings, self._keep, self._case_at, on_unmapped
        )
        nested = {name for rule in mapping.nesting for name in rule.kinds}
        self._may_skip = settings.only_repeated and all(self._kinds[n].nested for n in nested)
        self._mint_type = self.minter.shared(
            (mapping.ontology.cls("E55"),), None, mapping.name, controlled=False
        )
        # The state of the record in hand.
        self._lines: list[str] = []
        self._labels: dict[str, str] = {}
        self._roles: dict[str, str] = {}
        self._key = ""
        self._shared = False
        self._trace = trace
        self._listed: list[ListedRecord] | None = None
        self._fired: set[Rule] = set()
        services = self._services() | ({"trace": trace} if trace else {})
        if settings.list_records:
            services["note_rule"] = self._fired.add
        self.compiler = Compiler(mapping, self.evaluator, self.minter, services, settings)

    def python(self) -> str:
        """The Python that maps every kind of record."""
        for kind in self.mapping.kinds:
            self._compiled(kind)
        return self.compiler.source()

    def _compiled(self, kind: Kind) -> CompiledKind:
        return CompiledKind(kind, self.mapping, self.evaluator, self.minter, self.compiler)

    @property
    def in_hand(self) -> Identity:
        """The record, nested or not, whose rules are running."""
        return self._identities.now

    def map(self, record: Node) -> dict[str, None]:
        """The distinct lines of one record, apart from those that other records may give too."""
        lines, counts = self._lines, self._state.tally.records
        lines.clear()
        self._dates.clear()
        self._dates.source = self.place[0]
        self._labels.clear()
        self._roles.clear()
        self._key, self._shared = "", False
        if not self._settings.short_cuts:
            for cache in self.evaluator.caches:
                cache.clear()
        self.evaluator.top = record
        is_prepared = bool(self._preparer.needed or record.shifted_among or record.in_doubt)
        self._identities.start(record, may_warn=is_prepared or record.withheld)
        if self._settings.may_survey and self._identities.lookout.is_certain:
            self._state.surveying = True
        if is_prepared:
            self._preparer.prepare(record)
        set_apart = (
            self._making_dates.weigh(record) if self._making_dates and not record.withheld else ()
        )
        if record.withheld:
            counts["read"] += 1
            counts["withheld"] += 1
        elif not self._record(record, self._top_kinds, None) and self._may_skip:
            return {}
        if self._state.surveying and not record.spill_file:
            return {}
        for cause, text in set_apart:
            self._warn(cause, text)
        self._counter.account(record)
        self._dates.close(lines, self._shared)
        if self._shared:
            self._state.shared_lines.update(lines)
            return {}
        return dict.fromkeys(lines)

    def map_and_list(self, record: Node) -> dict[str, None]:
        """As `map`, and the record is added to the state's listing with those inside it."""
        listing, fired = self._state.listing, len(self._fired)
        self._listed = listing.records[self.place] = []
        lines = self.map(record)
        if len(self._fired) > fired:
            listing.with_new_rule.add(self.place)
        return lines

    def limit_memory(self) -> None:
        """Keep memory bounded: empty the largest caches when they hold too much."""
        caches = self.evaluator.caches
        most = _MOST_CACHED * (3 if self.mapping.layout.joins else 1)  # joined rows come up again
        while sum(map(len, caches)) > most:
            max(caches, key=len).clear()

    def _services(self) -> dict[str, Any]:
        shared_lines = self._state.shared_lines.add
        return {
            "add": self._lines.append,
            "add_shared": shared_lines,
            "add_span": self._dates.spans.append,
            "add_shared_span": lambda span: shared_lines(span[1].pending(span[0])),
            "read_date": self._dates.read,
            "precedes_making": self._dates.precedes_making,
            "refer": self._identities.refer,
            "nested": self._nested,
            "record_iri": lambda: self._identities.now.iri,
            "in_record": self._identities.in_record,
            "unread": self._unread,
            "left_out": self._left_out,
            "keep_placeholder": self._keep_placeholder,
            "partly_read": lambda field, text: self._warn(causes.partly_read(field.name), text),
            "unknown_word": self._unknown_word,
            "weaker": self._weaker,
            "noticed": lambda: self._state.log.added + self._dates.doubts,
            "role_iri": self._role_iri,
        }

    def _record(self, node: Node, kinds: tuple[str, ...], outer: Identity | None) -> str | None:
        counts, identities = self._state.tally.records, self._identities
        counts["read"] += 1
        if (kind := self._choose(node, kinds)) is None:
            identities.now = Identity(node)
            self._warn(causes.NO_KIND)
            return None
        if kind not in self._ready:
            self._ready[kind] = self._compiled(self._kinds[kind])
        ready = self._ready[kind]
        key = ready.key(node, None, None)
        if outer is not None and (ready.kind.nested or key is None):
            now = identities.inside(node, key, outer)
            if self._component_keys and (unique := self._component_keys.key(node)):
                now, key = identities.by_field(node, unique, outer), unique
        else:
            where = None if ready.kind.merge else self.place
            now = identities.keyed(node, key, ready.prefix, where)
        if outer is None:
            self._key = now.key
        if self._may_skip and not now.digest:
            return None
        may_be_copy = bool(now.digest) and now.keyed not in self._settings.known.without_copies
        self._shared |= ready.shared or may_be_copy
        if now.digest and ready.shared:
            self._state.repeats_shared = True
        name = ready.label(node)
        title = name.text if name else now.key or ready.kind.classes[0].label
        label = escape(title)
        cut = short_label(title)
        short = label if cut is title else escape(cut)
        rules = ready.links if self._state.surveying else ready.rules
        if (listed := self._listed) is not None:
            number, line = len(listed), node.line or self.evaluator.top.line or 0
            listed.append(ListedRecord(self.place, number, line, now.key, title, now.iri[1:]))
        if missing := rules(node, now.iri, short):
            self._warn(causes.missing(missing))
            if listed is not None:
                listed[number] = listed[number]._replace(iri="")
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
        if self._settings.linking and not self._settings.all_known:
            identities.answer_to(now, ready.identifiers(node, None, None), ready.classes)
        if self._trace:
            for field in filter(None, (key, name)):
                self._trace(iri, None, field)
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
        self._counter.account_page(page)
        del self._labels[iri]
        if len(self._lines) > _MOST_LINES:
            self._shared = True
            self._dates.close(self._lines, shared=True)
            self._state.shared_lines.update(self._lines)
            self._dates.clear()
            self._lines.clear()
            self._flush()

    def _role_iri(self, iri: str, actor: str, shared: bool) -> str:
        """The IRI of a role's node. The actor's digest is added if another might share it."""
        if shared or self._roles.setdefault(iri, actor) != actor:
            return iri + iris.text_suffix(actor)
        return iri

    def _unread(self, origin: Node, text: str, parser: str) -> None:
        origin.unread = True
        self._warn(causes.unreadable(parser, origin.name), text)

    def _keep_placeholder(self, origin: Node, text: str) -> None:
        for field in getattr(origin, "sources", [origin]):
            field.unread = True
        self._warn(causes.placeholder(origin.name), text)

    def _left_out(self, origin: Node, parts: Parts, names: frozenset[str]) -> None:
        for name in sorted(names.intersection(parts)):
            self._warn(causes.left_out(name, origin.name), origin.text)

    def _unknown_word(self, origin: Node, word: str, word_list: str) -> None:
        self._warn(causes.unknown_word(word_list, origin.name), word)
        counts = self._state.tally.unknown_words
        if len(counts) < _MOST_WORDS or (word_list, word) in counts:
            counts[word_list, word] += 1

    def _weaker(self, why: str, origin: Node | None, text: str) -> None:
        self._warn(causes.weaker(why, origin.name if origin else ""), text)

    def _keep(self, record: Node, path: str, node: Node, text: str) -> None:
        """Write a value that no rule mapped as a note, typed with its field's name."""
        iri, kind = record.iri, self._mint_type(None, None, "", path)
        note = iris.kept_note(str(iri), path, text, node.lang)
        literal = f'"{escape(text)}"{tag(node.lang)}'
        lines = [
            f"{iri}> <{CRM}P3_has_note> {literal} .\n",
            f"{iri}> <{CRM}P01i_is_domain_of> {note}> .\n",
            f"{note}> {TYPE} <{CRM}PC3_has_note> .\n",
            f'{note}> {LABEL} "Note on {self._labels[str(iri)]}" .\n',
            f"{note}> <{CRM}P03_has_range_literal> {literal} .\n",
            f"{note}> <{CRM}P3.1_has_type> {kind}> .\n",
        ]
        shared = [f"{kind}> {TYPE} <{CRM}E55_Type> .\n", f'{kind}> {LABEL} "{escape(path)}" .\n']
        self._lines += lines
        self._state.shared_lines.update(shared)
        if self._trace:
            for line in lines + shared:
                self._trace(line, None, node)

    def _list_unmapped(self, record: Node, path: str, text: str) -> None:
        recent = self._state.log.recent
        if recent is not None and self._state.tally.unmapped[path] <= MOST_UNMAPPED:
            recent.append((causes.unmapped(path), self._case_at(text, record.line)))

    def _case(self, text: str) -> Occurrence:
        now = self._identities.now
        return Occurrence(
            self.place[0], now.node.line or self.evaluator.top.line or 0, now.key, text
        )

    def _case_at(self, text: str, line: int | None) -> Occurrence:
        return Occurrence(self.place[0], line or self.evaluator.top.line or 0, self._key, text)

    def _warn(self, cause: Cause, text: str = "") -> None:
        self._state.log.add(cause, self._case(text))


def generated_python(mapping: Mapping) -> str:
    """The Python that a mapping is compiled to, for reading."""
    settings, state = Settings(base=iris.DEFAULT_BASE), TaskState(set(), set())
    return RecordMapper(mapping.sound(), settings, state, lambda: None, None, None).python()
