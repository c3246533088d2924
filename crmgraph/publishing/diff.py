"""`diff`: what changed between two graphs, record by record."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from crmgraph import forking
from crmgraph.exporting.loading import load_index, parts_of
from crmgraph.graph.names import name_of
from crmgraph.language.iris import digest
from crmgraph.memory import no_collections
from crmgraph.ontology.extensions import Extensions
from crmgraph.ontology.load import local_name
from crmgraph.publishing.changes import Change, Changes, Difference
from crmgraph.publishing.divided_graph import DividedGraph
from crmgraph.publishing.facts import name_from_iri
from crmgraph.publishing.records import PublicRecord, describe
from crmgraph.publishing.successors import Successor, successors
from crmgraph.publishing.words import kind_name, label_for
from crmgraph.rdf.read import Contexts
from crmgraph.rdf.write import batches
from crmgraph.stores.connect import Source

_BATCH = 100  # records
_WORTH_FORKING = 10  # batches
# Of a part, these repeat what a page shows: "Catalogue record of Wharf", or the "circa" of a date.
_DERIVED = ("label", "P79_beginning_is_qualified_by", "P80_end_is_qualified_by")


class _Stated(NamedTuple):
    """One value of a record. Two are the same if they have one label and key."""

    label: str
    key: str
    text: str


def diff(
    old: Source,
    new: Source,
    *,
    extensions: Extensions = None,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
) -> Changes:
    """The records that were added, removed, corrected, renumbered or merged.

    The last two need the evidence that `publish` needs for a redirect.

    >>> import crmgraph
    >>> mapping = crmgraph.Mapping.parse('''name: shelf
    ... record: {class: E22, key: no}
    ... optional: [{use: title, from: title}]''')
    >>> old = crmgraph.convert([{"no": "1", "title": "Warf"}], mapping)
    >>> new = crmgraph.convert([{"no": "1", "title": "Wharf"}], mapping)
    >>> for change in diff(old, new):
    ...     print(change.change, *change.differences)
    corrected Name: Warf → Wharf
    """
    with no_collections():
        before, after = (
            _Edition(DividedGraph(load_index(parts_of(source), contexts, allow_remote), extensions))
            for source in (old, new)
        )
        heirs = successors(
            {iri: record.fingerprint for iri, record in before.records.items()},
            {iri: record.fingerprint for iri, record in after.records.items()},
            after.graph.other_iris(),
        )
        changes = list(_changes(before, after, heirs))
    unchanged = len(after.records.keys() - {change.new_iri or change.iri for change in changes})
    return Changes(changes, unchanged, [*before.graph.findings, *after.graph.findings])


class _Edition:
    """A graph's records, each with a digest of its statements."""

    def __init__(self, graph: DividedGraph) -> None:
        self.graph = graph
        self.records: dict[str, PublicRecord] = {}
        self.digests: dict[str, str] = {}
        parts = list(batches(graph.records.values(), _BATCH))
        for some in forking.map_parts(self._read, parts, worth_forking=_WORTH_FORKING):
            for record, statements in some:
                self.records[record.iri], self.digests[record.iri] = record, statements

    def _read(self, nodes: list[int]) -> list[tuple[PublicRecord, str]]:
        graph = self.graph
        return [
            (describe(graph, node, graph.documents(node)), digest("".join(graph.lines(node)), 12))
            for node in nodes
        ]

    def facts(self, iri: str, renamed: Mapping[str, str]) -> Iterator[_Stated]:
        """What its page shows."""
        record = self.records[iri]
        details = record.details
        yield _Stated("Name", record.name, record.name)
        yield _Stated("Kind", record.kind, kind_name(record.kind))
        for label, values in details.lines:
            for text, target, remark in values:
                is_shared = target in self.records and not self.records[target].is_minor
                key = renamed.get(target, target) if is_shared else text
                yield _Stated(label, f"{key} {remark}", f"{text} ({remark})" if remark else text)
        others = [("Picture", address) for address, _ in details.pictures]
        others += [("Same as", other) for other in details.other_iris]
        others += [("Position", str(record.position))] if record.position is not None else []
        yield from (_Stated(label, text, text) for label, text in [*details.identifiers, *others])

    def statements(
        self, iri: str, renamed: Mapping[str, str], *, hidden: bool
    ) -> Iterator[_Stated]:
        """By property and value, whichever part has them. `hidden` ones are in no Linked Art."""
        graph, nodes = self.graph.graph, self.graph.nodes
        subjects = self.graph.subjects(self.graph.records[iri])
        own = set(subjects)
        if hidden:
            self.graph.documents(subjects[0])  # which marks those that it uses
        for subject in subjects:
            for number, (predicate, value) in zip(
                graph.about(subject), graph.outward(subject), strict=True
            ):
                is_derived = subject != subjects[0] and local_name(predicate) in _DERIVED
                is_shown = nodes.used[number] or value in graph.class_iris or is_derived
                if value in own or (hidden and is_shown):
                    continue
                known = graph.ontology.get(predicate)
                label = label_for(known.label if known else local_name(predicate) or predicate)
                if graph.terms.is_literal(value):
                    language, text = graph.terms.language(value), graph.terms.value(value)
                    shown = f"{text} ({language})" if language else text
                    yield _Stated(label, graph.terms.texts[value], shown)
                else:
                    target = nodes.id(value)
                    name = name_of(graph, value) or name_from_iri(target)
                    yield _Stated(label, renamed.get(target, target), name)


def _changes(old: _Edition, new: _Edition, heirs: dict[str, Successor]) -> Iterator[Change]:
    renamed = {iri: heir.iri for iri, heir in heirs.items()}
    for iri, record in old.records.items():
        if heir := heirs.get(iri):
            is_renumbered = heir.how == "renumbered"
            differences = _differences(old, new, iri, heir.iri, renamed) if is_renumbered else []
            if not record.is_minor or differences:
                after = new.records[heir.iri]
                yield _change(heir.how, record, differences, after, heir.evidence)
        elif iri not in new.records:
            yield _change("removed", record)
        elif old.digests[iri] != new.digests[iri]:
            differences = _differences(old, new, iri, iri, renamed)
            if differences:
                yield _change("corrected", new.records[iri], differences)
    known = {*old.records, *renamed.values()}
    yield from (_change("added", record) for iri, record in new.records.items() if iri not in known)


def _change(
    word: str,
    record: PublicRecord,
    differences: Iterable[Difference] = (),
    heir: PublicRecord | None = None,
    evidence: str = "",
) -> Change:
    about = record.about
    new_iri, new_name = (heir.iri, heir.name) if heir else ("", "")
    kind = kind_name(record.kind)
    return Change(
        word, kind, record.name, about, record.iri, new_iri, new_name, evidence, (*differences,)
    )


def _differences(
    old: _Edition, new: _Edition, iri: str, new_iri: str, renamed: Mapping[str, str]
) -> list[Difference]:
    """In the words of its page. What a page does not show is told by its CRM property."""
    shown = _compare(set(old.facts(iri, renamed)), set(new.facts(new_iri, {})))
    others = _compare(
        old.statements(iri, renamed, hidden=bool(shown)),
        new.statements(new_iri, {}, hidden=bool(shown)),
    )
    told = {(one.old, one.new) for one in shown}
    return shown + [one for one in others if (one.old, one.new) not in told]


def _compare(old: Iterable[_Stated], new: Iterable[_Stated]) -> list[Difference]:
    texts: dict[tuple[str, str], str] = {}
    counts: Counter[tuple[str, str]] = Counter()
    for sign, values in ((-1, old), (1, new)):
        for label, key, text in values:
            counts[label, key] += sign
            texts[label, key] = text
    by_label: dict[str, list[tuple[int, str, str]]] = defaultdict(list)
    for (label, key), count in sorted(counts.items()):
        if count:
            by_label[label].append((count, key, texts[label, key]))
    found = []
    for label, changed in by_label.items():
        # Two makers of one name are told apart by their IRIs.
        names = Counter(text for _, _, text in changed)
        sides: tuple[list[str], list[str]] = [], []
        for count, key, text in changed:
            sides[count > 0].append(text if names[text] == 1 else f"{text} [{key.strip()}]")
        found.append(Difference(label, *map(tuple, sides)))
    return sorted(found, key=lambda one: one.label != "Name")
