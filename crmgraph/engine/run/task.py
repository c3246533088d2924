"""One process's share of a run: parts of inputs in, a piece of the output on disk out."""

from __future__ import annotations

import gc
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from crmgraph.engine.run.sorted_set import SortedSet
from crmgraph.engine.runtime.mapper import RecordMapper
from crmgraph.engine.runtime.state import Settings, TaskState
from crmgraph.rdf.write import batches
from crmgraph.rdf.writers import Writer
from crmgraph.readers import Part
from crmgraph.records import Broken, Node
from crmgraph.report.findings import Finding
from crmgraph.report.log import Cause, Occurrence
from crmgraph.sources.inputs import Input
from crmgraph.values.registry import register_parser

_BATCH = 2000  # lines; small enough to stay in the processor's cache
_LARGEST_PIECE = 50_000  # lines; a larger record is written in several

Progress = Callable[[int], object]


@dataclass(frozen=True)
class InputPart:
    number: int  # of the input
    input: Input
    part: Part


@dataclass(frozen=True, kw_only=True)
class Task:
    input_parts: tuple[InputPart, ...]
    settings: Settings
    form: Writer
    first: bool  # its piece starts the output
    folder: Path
    strict: bool
    parsers: dict[str, Callable[[str], Any]]  # the user's, which another process lacks


@dataclass
class TaskResult:
    piece: Path
    triples: int
    shared_lines: list[Path]
    survey: list[Path]
    state: TaskState


def run_task(task: Task, progress: Progress | None = None) -> TaskResult:
    """Every file has a fresh name, so a task that is run again disturbs nothing."""
    for name, function in task.parsers.items():
        register_parser(name, function)
    piece = task.folder / f"{os.urandom(8).hex()}.piece"
    with open(piece, "xb") as file, _rare_collections():
        if task.first:
            file.write(task.form.head.encode())
        work = _Work(task, file)
        for input_part in task.input_parts:
            work.read(input_part, progress)
        work.flush()
    return TaskResult(
        piece, work.triples, work.shared_lines.finish(), work.survey.finish(), work.state
    )


@contextmanager
def _rare_collections() -> Iterator[None]:
    """Records are many small objects, and the cycle collector would spend its time on them."""
    before = gc.get_threshold()
    gc.set_threshold(max(before[0], 50_000), 2, 2)
    try:
        yield
    finally:
        gc.set_threshold(*before)


class _Work:
    def __init__(self, task: Task, file: IO[bytes]) -> None:
        self.task = task
        self.file = file
        self.shared_lines, self.survey = SortedSet(task.folder), SortedSet(task.folder)
        self.state = TaskState(self.shared_lines.lines, self.survey.lines)
        self.triples = 0
        self._lines: list[str] = []
        self._mappers: dict[object, RecordMapper] = {}

    def read(self, input_part: InputPart, progress: Progress | None) -> None:
        mapper, lines, log = self._mapper(input_part), self._lines, self.state.log
        strict = self.task.strict
        for count, item in enumerate(
            input_part.input.source.read(input_part.part, progress=progress), 1
        ):
            if strict and any(cause.severity == "violation" for cause in log.counts):
                return
            if isinstance(item, Node):
                lines += mapper.map(item)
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

    def _mapper(self, input_part: InputPart) -> RecordMapper:
        one = input_part.input
        how = (one.mapping, one.decimal_comma, one.date_order, one.component_key)
        if how not in self._mappers:
            settings = self.task.settings
            self._mappers[how] = RecordMapper(
                one.mapping, settings, self.state, self.flush, *how[1:]
            )
        mapper = self._mappers[how]
        mapper.turn_to(input_part.number, input_part.part.index)
        return mapper

    def flush(self) -> None:
        for lines in batches(self._lines, _LARGEST_PIECE):
            lead = self.task.form.lead if self.task.first and not self.triples else 0
            self.file.write(self.task.form.piece(lines)[lead:])
            self.triples += len(lines)
        self._lines.clear()
        self.shared_lines.limit_memory()
        self.survey.limit_memory()
        for mapper in self._mappers.values():
            mapper.limit_memory()
