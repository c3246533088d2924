"""A run of a mapping whose graph is kept only to be looked at."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from crmgraph.engine.run.job import Job
from crmgraph.engine.settings import Settings
from crmgraph.engine.trace import Reason, TracedRecord, Tracer, as_label
from crmgraph.errors import CrmGraphError, counted, did_you_mean, place
from crmgraph.explaining.record import Explainer, Explanation
from crmgraph.explaining.sentences import split_line
from crmgraph.graph.index import Index
from crmgraph.graph.walker import Walker
from crmgraph.namespaces import CRM
from crmgraph.rdf.terms import LABEL, TYPE
from crmgraph.report.progress import progress_bar
from crmgraph.sources.inputs import Input, Inputs

_MOST_SUGGESTED = 5000
_TIME_SPAN = f" <{CRM}E52_Time-Span> .\n"


class Sample(NamedTuple):
    traced: TracedRecord
    input: Input


class Run:
    """The whole input is mapped first, since links and repeated keys depend on other records."""

    def __init__(self, inputs: Inputs, settings: Settings, folder: Path, progress: bool) -> None:
        job = Job(inputs=inputs, output=folder / "graph.nt", settings=settings)
        with progress_bar(job.size) if progress else nullcontext() as job.watch:
            self.report = job.run()
        self.file = folder / "graph.nt" if job.written else None
        self.inputs, self.settings = inputs.opened, job.settings
        ontologies = (given.mapping.ontology for given in self.inputs)
        self.ontology = max(ontologies, key=lambda ontology: len(ontology.classes))

    def records(self) -> Iterator[Sample]:
        for number, given in enumerate(self.inputs):
            for traced in Tracer(given, number, self.settings).records():
                yield Sample(traced, given)

    def find(self, key: str | None, records: Iterable[Sample]) -> Sample:
        """The record with this key or IRI, or else with this identifier. With none, the first."""
        keys: list[str] = []
        identified = None
        for sample in records:
            traced = sample.traced
            if key is None or key == traced.key or f"<{key}" == traced.record.iri:
                return sample
            if identified is None and _has_identifier(traced, key):
                identified = sample
            if traced.key and len(keys) < _MOST_SUGGESTED:
                keys.append(traced.key)
        if identified:
            return identified
        if key is None:
            cause = next(iter(self.report.violations), None)
            raise CrmGraphError("the input holds no record", hint=str(cause) if cause else None)
        hints = [did_you_mean(key, keys) or (keys and f"its keys are like {keys[0]!r}")]
        if withheld := self.report.records_withheld:
            hints.append(f"--include-private adds {counted(withheld, 'private record')}")
        hint = "; ".join(text for text in hints if text)
        raise CrmGraphError(f"the input has no record {key!r}", hint=hint or None)

    def explain(self, samples: Collection[Sample]) -> list[Explanation]:
        lines = (split_line(line) for sample in samples for line in sample.traced.statements)
        written = self._written({term for triple in lines for term in triple[::2]})
        graph = self._with_names(written)
        found = []
        for traced, given in samples:
            own, private = _as_written(traced, written), self.settings.include_private
            explainer = Explainer(traced, given.mapping, own, graph, private)
            found.append(explainer.explanation(place(given.source.name, traced.record.line)))
        return found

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


def _has_identifier(traced: TracedRecord, text: str) -> bool:
    return any(
        field and field.text == text and any(cls.code == "E42" for cls in rule.step.classes)
        for _, rule, field in traced.calls
        if rule and rule.step
    )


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
