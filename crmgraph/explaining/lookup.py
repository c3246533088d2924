"""Finding the records that a text names, and those behind a node of the graph."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from crmgraph.engine.runtime.record_list import ListedRecord
from crmgraph.errors import CrmGraphError, counted, did_you_mean
from crmgraph.explaining.run import Run, input_order
from crmgraph.values.text import fold

_MOST_SUGGESTED = 5000


class RecordsBehind:
    """The records whose statements lead to a node: for a maker, the works that name them."""

    def __init__(self, run: Run) -> None:
        self._graph = run.graphs.walker
        self._records: dict[int, list[ListedRecord]] = defaultdict(list)
        for record in run.records:
            if (node := self.node(record)) is not None:
                self._records[node].append(record)

    def node(self, record: ListedRecord) -> int | None:
        return self._graph.terms.numbers.get(f"<{record.iri}>")

    def of(self, nodes: Iterable[int]) -> list[ListedRecord]:
        """In the order of the input."""
        graph, found = self._graph, set[ListedRecord]()
        waiting = list(seen := set(nodes))
        for node in waiting:
            if node in self._records:
                found.update(self._records[node])
                continue
            before = {other for _, other in graph.inward(node)}
            if not before:  # it points at its record, as a catalogue entry does
                before = {other for _, other in graph.outward(node) if other in self._records}
            waiting += before - seen
            seen |= before
        return sorted(found, key=input_order)


def find_records(run: Run, text: str) -> list[ListedRecord]:
    """Those with this key or IRI; else this identifier or title; else these words in the title."""
    records, folded = run.records, fold(text)
    if found := [record for record in records if text and text in (record.key, record.iri)]:
        return found
    titled = (record for record in records if fold(record.label) == folded)
    if found := sorted({*titled, *_identified(run, text)}, key=input_order):
        return found
    if (words := folded.split()) and (found := list(_with_words(records, words))):
        return found
    keys = [record.key for record in records[:_MOST_SUGGESTED] if record.key]
    hints = [did_you_mean(text, keys) or (keys and f"its keys are like {keys[0]!r}")]
    if withheld := run.report.records_withheld:
        hints.append(f"--include-private adds {counted(withheld, 'private record')}")
    hint = "; ".join(hint for hint in hints if hint)
    raise CrmGraphError(f"the input has no record {text!r}", hint=hint or None)


def _with_words(records: list[ListedRecord], words: list[str]) -> Iterator[ListedRecord]:
    for record in records:
        name = fold(f"{record.key} {record.label}")
        if all(word in name for word in words):
            yield record


def _identified(run: Run, text: str) -> list[ListedRecord]:
    """An identifier may be the record's own, or that of its box."""
    graph = run.graphs.walker
    identifiers, value = graph.instances("E42"), graph.terms.value
    named = graph.pairs("any:P190|label")
    return RecordsBehind(run).of(n for n, name in named if n in identifiers and value(name) == text)
