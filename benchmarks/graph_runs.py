"""What the benchmarks of validation and inference share: their input and their table."""

from __future__ import annotations

import argparse
from itertools import islice
from pathlib import Path

from processes import Run

from crmgraph.rdf.read import read_quads


def arguments(description: str | None, peers: tuple[str, ...]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("graph", type=Path, help="an RDF file in CRM 7.1.3")
    parser.add_argument("--first", type=int, metavar="N", help="use only the first N triples")
    parser.add_argument("--peer", choices=peers, default=peers[0])
    parser.add_argument("--repeats", type=int, default=3)
    return parser.parse_args()


def copy_triples(source: Path, target: Path, first: int | None) -> int:
    """Write the graph, or its start, as N-Triples, and return how many there are."""
    count = 0
    with open(target, "w", encoding="utf-8") as out:
        for quad in islice(read_quads(source), first):
            out.write(f"{quad.triple} .\n")
            count += 1
    return count


def compare(ours: Run, name: str, theirs: Run) -> None:
    print(f"{'':12}{'seconds':>10}{'CPU s':>10}{'peak MB':>10}")
    for tool, run in (("crmgraph", ours), (name, theirs)):
        print(f"{tool:12}{run.seconds:10.1f}{run.cpu_seconds:10.1f}{run.peak_mb:10.0f}")
    wall, cpu = theirs.seconds / ours.seconds, theirs.cpu_seconds / ours.cpu_seconds
    print(f"crmgraph is {wall:.1f} times as fast ({cpu:.1f} times by CPU time)")
