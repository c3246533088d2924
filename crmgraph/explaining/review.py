"""All that a review finds in a run, each thing with its records and their cells."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from crmgraph.engine.runtime.record_list import MOST_UNMAPPED, ListedCase
from crmgraph.explaining.cells import SourceCell
from crmgraph.explaining.run import Run, Sample
from crmgraph.explaining.samples import candidate_places, choose_samples
from crmgraph.explaining.timeline import Timeline, timelines
from crmgraph.explaining.trails import RecordCells, Trail, Trails
from crmgraph.matching.kinds import KINDS as MATCHED_KINDS
from crmgraph.matching.match import match_graphs
from crmgraph.matching.sheet import MatchRow, MatchSheet
from crmgraph.report.findings import Finding
from crmgraph.validation.plausible.doubt import Doubt
from crmgraph.validation.plausible.run import KINDS, all_doubts


class WorkItem(NamedTuple):
    finding: Finding
    rows: list[RecordCells]


class ReviewedPair(NamedTuple):
    row: MatchRow
    left: list[RecordCells]
    right: list[RecordCells]


class ReviewedDates(NamedTuple):
    timeline: Timeline
    ends: list[WorkItem]
    outliers: list[WorkItem]


class Review:
    """`first` is the first of the `samples`. Pairs that `sheet` has decided are not asked again."""

    def __init__(self, run: Run, first: Sample, sheet: MatchSheet) -> None:
        self.run = run
        graph, trails = run.graphs.walker, Trails(run)
        found, dated, rows = all_doubts(graph), timelines(graph), _open_pairs(run, sheet)

        def start(doubts: list[Doubt]) -> list[tuple[Doubt, Trail]]:
            return [(doubt, trails.start(doubt.nodes, doubt.evidence)) for doubt in doubts]

        def side(iri: str) -> Trail:
            return trails.start([graph.terms.numbers[f"<{iri}>"]])

        doubts = start(found)
        dates = [(line, start(line.ends), start(line.outliers)) for line in dated]
        pairs = [(row, side(row.left), side(row.right)) for row in rows]

        candidates, of_samples = [], candidate_places(run)
        for sample in run.trace(trails.places | of_samples):
            trails.read(sample)
            if sample.top in of_samples:
                candidates.append(sample)
        self.samples = choose_samples(candidates, first)

        def items(started: list[tuple[Doubt, Trail]]) -> list[WorkItem]:
            return [WorkItem(_finding(doubt), trails.rows(trail)) for doubt, trail in started]

        self.doubts = sorted(
            items(doubts), key=lambda item: (-len(item.rows), item.finding.message)
        )
        self.dates = [ReviewedDates(line, items(ends), items(far)) for line, ends, far in dates]
        self.pairs = [ReviewedPair(row, *map(trails.rows, sides)) for row, *sides in pairs]
        self.findings = _with_cases(run)


def _finding(doubt: Doubt) -> Finding:
    hint = KINDS[doubt.code].hint if doubt.code in KINDS else None
    return Finding(code=doubt.code, severity="warning", message=doubt.message, hint=hint)


def _open_pairs(run: Run, sheet: MatchSheet) -> list[MatchRow]:
    """The rows that `match` would add to the sheet, and those that it has left open."""
    decided = {row.ends for row in sheet.rows if row.decision}
    numbers = run.graphs.index.terms.numbers
    rows = [
        row
        for row in match_graphs(run.graphs, MATCHED_KINDS, sheet).rows
        if row.ends not in decided and all(f"<{iri}>" in numbers for iri in row.ends)
    ]
    rows.sort(key=lambda row: row.kind)  # actors, places, terms
    # The last thing that a row says of each side is the name of the graph's file.
    return [
        replace(
            row,
            left_about=row.left_about.rpartition("; ")[0],
            right_about=row.right_about.rpartition("; ")[0],
        )
        for row in rows
    ]


def _with_cases(run: Run) -> list[WorkItem]:
    """The findings of the mapping report. Violations of one cause are one finding again."""
    cases: dict[tuple[str, str], list[ListedCase]] = defaultdict(list)
    for listed in run.cases:
        cases[listed.cause.code, listed.cause.message].append(listed)
    items: dict[object, WorkItem] = {}
    for number, found in enumerate(run.report.findings):
        cause = found.code, found.message
        if cause not in cases or (found.code == "unmapped" and found.count > MOST_UNMAPPED):
            items[number] = WorkItem(found, [])
        elif cause in items:
            count = items[cause].finding.count + found.count
            items[cause] = items[cause]._replace(finding=replace(items[cause].finding, count=count))
        else:
            items[cause] = WorkItem(found, [_case_row(run, listed) for listed in cases[cause]])
    return list(items.values())


def _case_row(run: Run, listed: ListedCase) -> RecordCells:
    cause, case, record = listed
    source, field = run.inputs[case.source].source, cause.field
    group, _, column = field.partition("/")
    if column in source.columns and group not in source.columns:  # the mapping made the group
        field = column
    cells = [SourceCell(field, case.text, source.name, case.line)] if case.text else []
    return RecordCells(record, source.name, case.line, cells)
