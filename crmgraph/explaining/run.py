"""A run of a mapping whose graph is kept only to be looked at."""

from __future__ import annotations

import pickle
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import nullcontext
from dataclasses import replace
from functools import cached_property
from itertools import chain, groupby, islice
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from crmgraph import forking
from crmgraph.engine.convert import processes_for
from crmgraph.engine.run.job import Job
from crmgraph.engine.run.workers import workers_for
from crmgraph.engine.runtime.record_list import ListedCase, ListedRecord
from crmgraph.engine.runtime.survey import RecordPlace
from crmgraph.engine.settings import Settings
from crmgraph.engine.trace import Reason, TracedRecord, Tracer, as_label
from crmgraph.errors import place
from crmgraph.explaining.record import Explainer, Explanation
from crmgraph.explaining.sentences import split_line
from crmgraph.graph.index import Index
from crmgraph.graph.walker import Walker
from crmgraph.matching.inputs import Graphs
from crmgraph.namespaces import CRM
from crmgraph.rdf.terms import LABEL, TYPE
from crmgraph.records import Node
from crmgraph.report.progress import progress_bar
from crmgraph.sources.inputs import Input, Inputs
from crmgraph.values.registry import registered

_TIME_SPAN = f" <{CRM}E52_Time-Span> .\n"


class Sample(NamedTuple):
    """`listed` is None for a record that is withheld, or of no kind."""

    traced: TracedRecord
    input: Input
    top: RecordPlace
    listed: ListedRecord | None


class Run:
    """The whole input is mapped first, since links and repeated keys depend on other records.

    That lists the records. Tracing one is slow, so only those that are asked for are read again.
    """

    def __init__(self, inputs: Inputs, settings: Settings, folder: Path, progress: bool) -> None:
        settings = replace(settings, list_records=True)
        job = Job(inputs=inputs, output=folder / "graph.nt", settings=settings)
        job.workers = workers_for(_processes(inputs, job.size), None)
        with progress_bar(job.size) if progress else nullcontext() as job.watch:
            self.report = job.run()
        self.file = folder / "graph.nt" if job.written else None
        self.inputs, self.joiner = inputs.opened, inputs.joiner
        self.settings, self.listing = replace(job.settings, list_records=False), job.listing
        ontologies = (given.mapping.ontology for given in self.inputs)
        self.ontology = max(ontologies, key=lambda ontology: len(ontology.classes))
        self._tracers: dict[int, Tracer] = {}

    @cached_property
    def graphs(self) -> Graphs:
        return Graphs(Index.load(self.file) if self.file else Index(), self.ontology)

    @cached_property
    def records(self) -> list[ListedRecord]:
        """In the order of the input."""
        return sorted(chain.from_iterable(self.listing.records.values()), key=input_order)

    @cached_property
    def cases(self) -> list[ListedCase]:
        """Of every finding, in the order of the input."""
        cases = (case for _, some in sorted(self.listing.cases.items()) for case in some)
        return sorted(cases, key=lambda listed: listed.case[:2])

    def file_of(self, record: ListedRecord) -> str:
        return self.inputs[record.top[0]].source.name

    def trace(self, tops: Iterable[RecordPlace]) -> Iterator[Sample]:
        """The top records at these places, each followed by those nested in it."""
        for (number, part), places in groupby(sorted(set(tops)), key=lambda top: top[:2]):
            given, wanted = self.inputs[number], {count for _, _, count in places}
            if number not in self._tracers:
                self._tracers = {number: Tracer(given, number, self.settings)}
            items = given.source.read(self.listing.parts[number, part])
            for count, item in enumerate(islice(items, max(wanted)), 1):
                if count in wanted and isinstance(item, Node):
                    top = number, part, count
                    traced = self._tracers[number].trace(item)
                    for record, listed in _with_entries(traced, self.listing.records[top]):
                        yield Sample(record, given, top, listed)

    def sample(self, listed: ListedRecord) -> Sample:
        return next(sample for sample in self.trace([listed.top]) if sample.listed == listed)

    def explain(self, samples: Collection[Sample]) -> Iterator[Explanation]:
        lines = (split_line(line) for sample in samples for line in sample.traced.statements)
        written = self._written({term for triple in lines for term in triple[::2]})
        graph = self.graphs.walker if "graphs" in vars(self) else self._with_names(written)
        for traced, given, _, _ in samples:
            own, private = _as_written(traced, written), self.settings.include_private
            explainer = Explainer(traced, given.mapping, own, graph, private)
            yield explainer.explanation(place(given.source.name, traced.record.line))

    def _with_names(self, written: dict[str, list[str]]) -> Walker:
        """Those lines as a graph. A node with no label brings what it links to, for its name."""
        unlabelled = (about for about in written.values() if not any(LABEL in s for s in about))
        linked = {split_line(line)[2] for about in unlabelled for line in about if TYPE not in line}
        more = self._written({term for term in linked if term[0] == "<"} - written.keys())
        text = "".join(line for about in (written | more).values() for line in about)
        return Walker(Index.of(ox.parse(text, ox.RdfFormat.N_TRIPLES, lenient=True)), self.ontology)

    def _written(self, nodes: set[str]) -> dict[str, list[str]]:
        """What the whole graph says of some nodes."""
        found, wanted = defaultdict(list), {node.encode() for node in nodes}
        if self.file and wanted:
            with open(self.file, "rb") as file:
                for line in file:
                    if (subject := line[: line.find(b" ")]) in wanted:
                        found[subject.decode()].append(line.decode())
        return found


def input_order(record: ListedRecord) -> tuple[int, int, RecordPlace, int]:
    return record.top[0], record.line, record.top, record.number


def _processes(inputs: Inputs, size: int) -> int:
    """As many as `map` takes, but one where that could fail, since no option chooses."""
    count = min(processes_for(size), forking.free_cores())
    try:
        if count > 1:
            pickle.dumps((inputs.opened, registered()))
    except (pickle.PicklingError, AttributeError, TypeError):
        return 1
    return count


def _with_entries(
    records: list[TracedRecord], listed: list[ListedRecord]
) -> Iterator[tuple[TracedRecord, ListedRecord | None]]:
    """An entry is known by its IRI. One that was not mapped has only its line and key."""
    entries = {entry.iri or (entry.line, entry.key): entry for entry in listed}
    for traced in records:
        iri, line = traced.record.iri, traced.record.line or records[0].record.line or 0
        yield traced, entries.get(iri[1:] if iri else (line, traced.key))


def _as_written(traced: TracedRecord, written: dict[str, list[str]]) -> dict[str, list[Reason]]:
    """A record's lines once all records have had their say.

    Of rival labels of a shared node one comes first, and a shared span takes in all its dates.
    """
    own: dict[str, dict[str, list[Reason]]] = defaultdict(dict)
    for line, reasons in traced.statements.items():
        own[line[: line.index(" ")]][as_label(line)] = reasons
    found: dict[str, list[Reason]] = {}
    for subject, lines in own.items():
        final = {as_label(line): line for line in written.get(subject, ())}
        found |= {final[line]: reasons for line, reasons in lines.items() if line in final}
        if any(line.endswith(_TIME_SPAN) for line in lines):
            dated = [why for line, reasons in lines.items() if LABEL in line for why in reasons]
            found |= {line: dated for line in final.values() if line not in found}
    return found
