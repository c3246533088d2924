"""Replacing the batches of a pass that hold a repeated key, rather than mapping all anew."""

from __future__ import annotations

import re
from bisect import bisect_left
from dataclasses import replace
from pathlib import Path

from crmgraph.engine.run.sorted_set import merged, write_run
from crmgraph.engine.run.task import Batch, Task, TaskResult
from crmgraph.engine.runtime import causes
from crmgraph.engine.runtime.survey import EarlierPasses
from crmgraph.files import append

_MOST_RECORDS = 400


def batches_to_redo(
    tasks: list[Task], results: list[TaskResult], known: EarlierPasses
) -> list[tuple[Batch, ...]] | None:
    """For each task, the batches that hold a record with a repeated key.

    None means that other records must change too, so the whole input is mapped again.
    """
    if known.targets or known.columns or len(known.places) > _MOST_RECORDS or tasks[0].form.lead:
        return None
    if any(causes.REPEATED_KEY in result.state.log.counts for result in results):
        return None  # nested records repeat a key too, and would be counted twice
    found = []
    for task, result in zip(tasks, results, strict=True):
        parts = {(share.number, share.part.index) for share in task.input_parts}
        own = (place for place in known.places if place[:2] in parts)
        numbers = {
            bisect_left(result.batches, place, key=lambda batch: batch.last) for place in own
        }
        found.append(tuple(result.batches[number] for number in sorted(numbers)))
    return found


def patched(
    first: TaskResult, redone: TaskResult, batches: tuple[Batch, ...], known: EarlierPasses
) -> TaskResult:
    """A task's first result, with those batches replaced by the ones that were mapped again."""
    piece = first.piece
    if batches:
        piece = first.piece.with_suffix(".patched")
        _copy_without(first.piece, piece, batches)
        with open(piece, "r+b") as file:
            file.seek(0, 2)
            append(redone.piece, file)
    # The records under a repeated key left lines on shared nodes too, with the IRI that they lose.
    mentions = re.compile(f"(?:^!?|> )(?:{'|'.join(map(re.escape, known.repeated))})[>/ ]").search
    shared = first.shared_lines
    if batches and shared:
        shared = [write_run((line for line in merged(shared) if not mentions(line)), piece.parent)]
    log, since = first.state.log, redone.state.log
    for cause in filter(since.counts.get, (causes.REPEATED_KEY, causes.DUPLICATE)):
        log.counts[cause], log.cases[cause] = since.counts[cause], since.cases[cause]
    first.state.listing.update(redone.state.listing)
    triples = first.triples - sum(batch.triples for batch in batches) + redone.triples
    return replace(first, piece=piece, triples=triples, shared_lines=shared + redone.shared_lines)


def _copy_without(source: Path, target: Path, batches: tuple[Batch, ...]) -> None:
    with open(source, "rb") as old, open(target, "xb") as new:
        for start, end in [
            *((batch.start, batch.end) for batch in batches),
            (source.stat().st_size, 0),
        ]:
            while left := start - old.tell():
                new.write(old.read(min(left, 1 << 20)))
            old.seek(end)
    source.unlink()
