"""One process's share of a run: parts of inputs in, a piece of the output on disk out."""

from __future__ import annotations

import gc
import os
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from time import perf_counter
from typing import IO, Any, NamedTuple

from crmgraph.engine.run.sorted_set import SortedSet
from crmgraph.engine.runtime.mapper import RecordMapper
from crmgraph.engine.runtime.state import TaskState
from crmgraph.engine.runtime.survey import RecordPlace
from crmgraph.engine.settings import Settings
from crmgraph.memory import rare_collections
from crmgraph.rdf.write import batches
from crmgraph.rdf.writers import Writer
from crmgraph.readers import Part
from crmgraph.readers.source import Item, Progress
from crmgraph.records import Broken, Node
from crmgraph.report.findings import Finding
from crmgraph.report.log import Cause, Occurrence
from crmgraph.sources.inputs import Input
from crmgraph.values.registry import register_again

_BATCH = 600  # lines; small enough to stay in the processor's cache
_LARGEST_PIECE = 50_000  # lines; a larger record is written in several
_TURN = 0.004  # seconds of reading


@dataclass(frozen=True)
class InputPart:
    number: int  # of the input
    input: Input
    part: Part


class Batch(NamedTuple):
    """Records that were written together, from the one after `after` up to `last`.

    `start` and `end` say where their lines are in the task's file.
    """

    after: RecordPlace
    last: RecordPlace
    start: int
    end: int
    triples: int


@dataclass(frozen=True, kw_only=True)
class Task:
    input_parts: tuple[InputPart, ...] = ()
    only: tuple[Batch, ...] | None = None  # batches of an earlier pass, which alone are mapped
    settings: Settings
    form: Writer
    first: bool = False  # its piece starts the output
    folder: Path
    strict: bool
    # The user's, which another process lacks.
    parsers: dict[str, Callable[[str], Any]] = field(default_factory=dict)


@dataclass
class TaskResult:
    piece: Path
    triples: int
    shared_lines: list[Path]
    survey: list[Path]
    state: TaskState
    batches: list[Batch]


def run_task(task: Task, progress: Progress | None = None) -> TaskResult:
    """Map a share of the input. Its files get fresh names, so it is safe to run it twice."""
    register_again(task.parsers)
    piece = task.folder / f"{os.urandom(8).hex()}.piece"
    with open(piece, "xb") as file, rare_collections():
        if task.first:
            file.write(task.form.head.encode())
        work = _Work(task, file)
        for input_part in task.input_parts:
            work.read(input_part, progress)
        work.flush()
    runs = work.shared_lines.finish(), work.survey.finish()
    return TaskResult(piece, work.triples, *runs, work.state, work.batches)


def _read_ahead(items: Iterator[Item]) -> Iterator[Item]:
    """Parse several records, then map them: each job stays in the processor's cache for longer.

    The turns go by time, so that a large record is held alone.
    """
    ready, until = [], perf_counter() + _TURN
    for item in items:
        ready.append(item)
        if perf_counter() > until:
            yield from ready
            ready, until = [], perf_counter() + _TURN
    yield from ready


class _Work:
    def __init__(self, task: Task, file: IO[bytes]) -> None:
        self.task = task
        self.file = file
        self.shared_lines, self.survey = SortedSet(task.folder), SortedSet(task.folder)
        self.state = TaskState(self.shared_lines.lines, self.survey.lines)
        if task.settings.list_records:
            self.state.log.recent = []
        self.triples = 0
        self.batches: list[Batch] = []
        self._place: RecordPlace = (-1, 0, 0)  # of the last record that was mapped
        self._lines: list[str] = []
        self._mappers: dict[object, RecordMapper] = {}

    def read(self, input_part: InputPart, progress: Progress | None) -> None:
        source, part, only = input_part.number, input_part.part.index, self.task.only
        if only is not None and not (only and only[-1].last > (source, part, 0)):
            return
        mapper, lines, log = self._mapper(input_part), self._lines, self.state.log
        trees = not input_part.input.source.tabular or mapper.mapping.layout.joins
        map_record = mapper.map_and_list if self.task.settings.list_records else mapper.map
        strict = self.task.strict and only is None
        self.state.listing.parts[source, part] = input_part.part
        items = input_part.input.source.read(input_part.part, progress=progress)
        for count, item in enumerate(_read_ahead(items) if trees else items, 1):
            if strict and any(cause.severity == "violation" for cause in log.counts):
                return
            place = mapper.place = (source, part, count)
            if only is not None:
                at = bisect_left(only, place, key=lambda batch: batch.last)
                if at == len(only):
                    return
                if place <= only[at].after:
                    continue
            if isinstance(item, Node):
                if item.spill_file:  # collect closed pages while they are in the processor's cache
                    gc.set_threshold(5000, 20, 4)
                lines += map_record(item)
                if trees and not item.spill_file:  # the cells of a row form no cycles
                    item.discard()
                self._place = place
                if len(lines) > _BATCH or not count % _BATCH:
                    self.flush()
            elif isinstance(item, Finding):
                log.add_finding(item, input_part.number)
            else:
                case = Occurrence(input_part.number, item.line or 0)
                if isinstance(item, Broken):
                    log.add(Cause("broken-record", "violation", item.cause, item.hint or ""), case)
                else:
                    log.add(Cause("skipped", "info", f"skipped: {item.reason}"), case)
                self.state.tally.records["read" if isinstance(item, Broken) else "skipped"] += 1
            if log.recent:
                self.state.listing.add_cases(place, log.recent)
                log.recent.clear()

    def _mapper(self, input_part: InputPart) -> RecordMapper:
        given = input_part.input
        how = (given.mapping, given.decimal_comma, given.date_order, given.component_key)
        if how not in self._mappers:
            settings = self.task.settings
            self._mappers[how] = RecordMapper(
                given.mapping, settings, self.state, self.flush, *how[1:]
            )
        return self._mappers[how]

    def flush(self) -> None:
        start, before = self.file.tell(), self.triples
        in_one = 0 < len(self._lines) <= _LARGEST_PIECE  # then they need not be copied
        pieces = [self._lines] if in_one else batches(self._lines, _LARGEST_PIECE)
        for lines in pieces:
            lead = self.task.form.lead if self.task.first and not self.triples else 0
            self.file.write(self.task.form.piece(lines)[lead:])
            self.triples += len(lines)
        self._lines.clear()
        after = self.batches[-1].last if self.batches else (-1, 0, 0)
        self.batches.append(
            Batch(after, self._place, start, self.file.tell(), self.triples - before)
        )
        self.shared_lines.limit_memory()
        self.survey.limit_memory()
        for mapper in self._mappers.values():
            mapper.limit_memory()
