"""From nodes of the graph back to the records that gave them, and to the cells in those."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from crmgraph.engine.runtime.record_list import ListedRecord
from crmgraph.engine.runtime.survey import RecordPlace
from crmgraph.explaining.cells import SourceCell, cells_by_node
from crmgraph.explaining.lookup import RecordsBehind
from crmgraph.explaining.run import Run, Sample

_MOST_TRACED = 500  # records of one trail; the rest are listed without their cells
_MOST_ELSEWHERE = 20


class RecordCells(NamedTuple):
    """Where something is to be corrected. `record` is None if it is withheld or unreadable."""

    record: ListedRecord | None
    file: str
    line: int
    cells: list[SourceCell]


@dataclass(eq=False)
class Trail:
    """`elsewhere` may say what the trail's own records do not, such as when their maker died."""

    nodes: set[str]
    own: list[ListedRecord]
    elsewhere: list[ListedRecord]
    found: dict[ListedRecord, dict[str, list[SourceCell]]] = field(default_factory=dict)


class Trails:
    """First `start` every trail. Then `read` the records at `places`, and ask for each's `rows`."""

    def __init__(self, run: Run) -> None:
        self._run, self._behind = run, RecordsBehind(run)
        self._waiting: dict[ListedRecord, list[Trail]] = defaultdict(list)

    def start(self, nodes: Collection[int], evidence: Collection[int] = ()) -> Trail:
        """To the records behind `nodes`, and the cells that gave `evidence`, or else the nodes."""
        texts, own = self._run.graphs.walker.terms.texts, self._behind.of(nodes)
        known = set(own)
        others = [record for record in self._behind.of(evidence) if record not in known]
        trail = Trail({texts[node] for node in evidence or nodes}, own, others[:_MOST_ELSEWHERE])
        for record in (*own[:_MOST_TRACED], *trail.elsewhere):
            self._waiting[record].append(trail)
        return trail

    @property
    def places(self) -> set[RecordPlace]:
        return {record.top for record in self._waiting}

    def read(self, sample: Sample) -> None:
        if sample.listed is None or not (trails := self._waiting.get(sample.listed)):
            return
        cells = cells_by_node(self._run, sample, set().union(*(trail.nodes for trail in trails)))
        order = {node: number for number, node in enumerate(cells)}
        for trail in trails:
            nodes = sorted(trail.nodes & cells.keys(), key=order.__getitem__)
            trail.found[sample.listed] = {node: cells[node] for node in nodes}

    def rows(self, trail: Trail) -> list[RecordCells]:
        rows, seen = [], set[str]()
        for record in trail.own:
            found = trail.found.get(record, {})
            seen.update(node for node, cells in found.items() if cells)
            rows.append(self._row(record, found))
        for record in trail.elsewhere:
            found = trail.found.get(record, {})
            if any(cells and node not in seen for node, cells in found.items()):
                rows.append(self._row(record, found))
        return rows

    def _row(self, record: ListedRecord, found: dict[str, list[SourceCell]]) -> RecordCells:
        cells = dict.fromkeys(cell for some in found.values() for cell in some)
        return RecordCells(record, self._run.file_of(record), record.line, list(cells))
