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
from crmgraph.engine.runtime.mapper import Runner
from crmgraph.engine.runtime.state import Harvest, Settings
from crmgraph.rdf.writers import Format, batches
from crmgraph.readers import Part
from crmgraph.records import Broken, Node
from crmgraph.report.findings import Finding
from crmgraph.report.log import Case, Cause
from crmgraph.sources.inputs import Input
from crmgraph.values.registry import register_parser

_BATCH = 2000  # lines; small enough to stay in the processor's cache
_LARGEST_PIECE = 50_000  # lines; a larger record is written in several

Progress = Callable[[int], object]


@dataclass(frozen=True)
class Share:
    number: int  # of the input
    input: Input
    part: Part


@dataclass(frozen=True, kw_only=True)
class Task:
    shares: tuple[Share, ...]
    settings: Settings
    form: Format
    first: bool  # its piece starts the output
    folder: Path
    strict: bool
    parsers: dict[str, Callable[[str], Any]]  # the user's, which another process lacks


@dataclass
class Outcome:
    piece: Path
    triples: int
    pool: list[Path]
    survey: list[Path]
    harvest: Harvest


def run_task(task: Task, progress: Progress | None = None) -> Outcome:
    """Every file has a fresh name, so a task that is run again disturbs nothing."""
    for name, function in task.parsers.items():
        register_parser(name, function)
    piece = task.folder / f"{os.urandom(8).hex()}.piece"
    with open(piece, "xb") as file, _rare_collections():
        if task.first:
            file.write(task.form.head.encode())
        work = _Work(task, file)
        for share in task.shares:
            work.read(share, progress)
        work.flush()
    return Outcome(piece, work.triples, work.pool.finish(), work.survey.finish(), work.harvest)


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
        self.pool, self.survey = SortedSet(task.folder), SortedSet(task.folder)
        self.harvest = Harvest(self.pool.lines, self.survey.lines)
        self.triples = 0
        self._lines: list[str] = []
        self._runners: dict[object, Runner] = {}

    def read(self, share: Share, progress: Progress | None) -> None:
        runner, lines, log = self._runner(share), self._lines, self.harvest.log
        strict = self.task.strict
        for count, item in enumerate(share.input.source.read(share.part, progress=progress), 1):
            if strict and any(cause.severity == "violation" for cause in log.counts):
                return
            if isinstance(item, Node):
                lines += runner.map(item)
                if len(lines) > _BATCH or not count % _BATCH:
                    self.flush()
            elif isinstance(item, Finding):
                log.add_finding(item, share.number)
            else:
                case = Case(share.number, item.line or 0)
                if isinstance(item, Broken):
                    log.add(Cause("broken-record", "violation", item.cause, item.hint or ""), case)
                else:
                    log.add(Cause("skipped", "info", f"skipped: {item.reason}"), case)
                self.harvest.tally.records["read" if isinstance(item, Broken) else "skipped"] += 1

    def _runner(self, share: Share) -> Runner:
        one = share.input
        how = (one.mapping, one.decimal_comma, one.date_order)
        if how not in self._runners:
            settings = self.task.settings
            self._runners[how] = Runner(one.mapping, settings, self.harvest, self.flush, *how[1:])
        runner = self._runners[how]
        runner.turn_to(share.number, share.part.index)
        return runner

    def flush(self) -> None:
        for lines in batches(self._lines, _LARGEST_PIECE):
            lead = self.task.form.lead if self.task.first and not self.triples else 0
            self.file.write(self.task.form.piece(lines)[lead:])
            self.triples += len(lines)
        self._lines.clear()
        self.pool.relieve()
        self.survey.relieve()
        for runner in self._runners.values():
            runner.relieve()
