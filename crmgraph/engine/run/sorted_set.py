"""Sets of lines too large for memory: sorted runs on disk, merged without repeats."""

from __future__ import annotations

import os
import tempfile
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import groupby
from operator import itemgetter
from pathlib import Path

_MOST_LINES = 100_000  # in memory
_MOST_OPEN = 64
_BLOCK = 1 << 15  # characters that are read from a run at once


class SortedSet:
    """Add to `lines`, call `limit_memory` now and then, and end with `finish`."""

    def __init__(self, folder: Path) -> None:
        self.lines: set[str] = set()
        self._folder = folder
        self._runs: list[Path] = []

    def limit_memory(self) -> None:
        if len(self.lines) >= _MOST_LINES:
            self.finish()

    def finish(self) -> list[Path]:
        if self.lines:
            self._runs.append(write_run(sorted(self.lines), self._folder))
            self.lines.clear()
        return self._runs


def write_run(lines: Iterable[str], folder: Path) -> Path:
    handle, name = tempfile.mkstemp(".run", dir=folder)
    with os.fdopen(handle, "w", encoding="utf-8", newline="\n") as file:
        file.writelines(lines)
    return Path(name)


def merged(runs: list[Path]) -> Iterator[str]:
    """The distinct lines of all the runs, in order."""
    while len(runs) > _MOST_OPEN:
        runs = [*runs[_MOST_OPEN:], write_run(merged(runs[:_MOST_OPEN]), runs[0].parent)]
    with ExitStack() as stack:
        files = [stack.enter_context(open(run, encoding="utf-8", newline="\n")) for run in runs]
        # By blocks, since `sort` merges far more quickly than `heapq.merge` does.
        blocks = {file: block for file in files if (block := file.readlines(_BLOCK))}
        while blocks:
            last, ready = min(block[-1] for block in blocks.values()), []
            for file, block in list(blocks.items()):
                end = bisect_right(block, last)
                ready += block[:end]
                del block[:end]
                if not block:
                    block += file.readlines(_BLOCK)
                if not block:
                    del blocks[file]
            yield from map(itemgetter(0), groupby(sorted(ready)))
