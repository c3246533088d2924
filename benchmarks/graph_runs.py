"""What the benchmarks of validation and inference share: their input, and timing a process."""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from crmgraph.graphs.read import read_quads


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    peak_mb: float


def arguments(description: str | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("graph", type=Path, help="an RDF file in CRM 7.1.3")
    parser.add_argument("--first", type=int, metavar="N", help="use only the first N triples")
    return parser.parse_args()


def copy_triples(source: Path, target: Path, first: int | None) -> int:
    """Write the graph, or its start, as N-Triples, and return how many there are."""
    count = 0
    with open(target, "w", encoding="utf-8") as out:
        for quad in islice(read_quads(source), first):
            out.write(f"{quad.triple} .\n")
            count += 1
    return count


def run_python(*args: object, statuses: tuple[int, ...] = (0,)) -> Run:
    """Run Python as a whole process, from start to exit."""
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *map(str, args)], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in statuses:
        sys.exit(f"a run ended with status {process.returncode}")
    peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Run(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak)


def compare(ours: Run, name: str, theirs: Run) -> None:
    print(f"{'':10}{'seconds':>10}{'CPU s':>10}{'peak MB':>10}")
    for tool, run in (("crmgraph", ours), (name, theirs)):
        print(f"{tool:10}{run.seconds:10.1f}{run.cpu_seconds:10.1f}{run.peak_mb:10.0f}")
    wall, cpu = theirs.seconds / ours.seconds, theirs.cpu_seconds / ours.cpu_seconds
    print(f"crmgraph is {wall:.1f} times as fast ({cpu:.1f} times by CPU time)")
