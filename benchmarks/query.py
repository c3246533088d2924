"""Time "works by a maker" against the same query written by hand for pyoxigraph.

    python benchmarks/query.py GRAPH|STORE MAKER [--runs 7]

MAKER is an actor's label, exactly. A graph file is first loaded into a temporary store. Each run
opens the store, asks, and reads every row into Python. Exit status 1 if the rows differ.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import pyoxigraph as ox

import crmgraph
from crmgraph.namespaces import PREFIXES

# Written for the Tate graph alone: one direction of each link, no subclass, no sorting.
BY_HAND = """SELECT DISTINCT ?work ?title ?maker ?name ?role {
  { BIND(NAME AS ?name) ?maker rdfs:label NAME .
    ?event crm:P14_carried_out_by ?maker . ?work crm:P108i_was_produced_by ?event .
    OPTIONAL { ?event crm:P01i_is_domain_of ?part
      OPTIONAL { ?part crm:P14.1_in_the_role_of ?as OPTIONAL { ?as rdfs:label ?role } } }
    OPTIONAL { ?work rdfs:label ?title } }
  UNION
  { BIND(NAME AS ?name) ?maker rdfs:label NAME .
    ?claim crm:P141_assigned ?maker . ?event crm:P140i_was_attributed_by ?claim .
    ?work crm:P108i_was_produced_by ?event .
    OPTIONAL { ?claim crm:P2_has_type ?as OPTIONAL { ?as rdfs:label ?role } }
    OPTIONAL { ?work rdfs:label ?title } }
}"""

Rows = list[tuple[str | None, ...]]


def by_hand(store: Path, maker: str) -> Rows:
    text = BY_HAND.replace("NAME", str(ox.Literal(maker)))
    found = ox.Store.read_only(str(store)).query(text, prefixes=PREFIXES)
    return [tuple(term and term.value for term in row) for row in found]


def by_crmgraph(store: Path, maker: str) -> Rows:
    found = crmgraph.query(store, "works-by", params={"maker": maker})
    return [tuple(row.values()) for row in found]


def compare(store: Path, maker: str, runs: int) -> int:
    ways: dict[str, Callable[[Path, str], Rows]] = {"by hand": by_hand, "crmgraph": by_crmgraph}
    theirs, ours = (sorted(way(store, maker), key=str) for way in ways.values())  # also warms up
    if not ours or theirs != ours:
        print(f"no rows, or different rows: {len(theirs)} by hand, {len(ours)} by crmgraph")
        return 1
    clock: dict[str, list[float]] = {name: [] for name in ways}
    cpu: dict[str, list[float]] = {name: [] for name in ways}
    for _ in range(runs):
        for name, way in ways.items():
            started = time.perf_counter(), time.process_time()
            way(store, maker)
            clock[name].append(time.perf_counter() - started[0])
            cpu[name].append(time.process_time() - started[1])
    print(f"{maker}: the same {len(ours):,} rows both ways; medians of {runs} runs")
    for title, times in (("elapsed", clock), ("CPU", cpu)):
        hand, own = (median(times[name]) for name in ways)
        print(f"{title:8} by hand {hand:.3f} s   crmgraph {own:.3f} s   ratio {own / hand:.2f}")
    return 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("source", type=Path, metavar="GRAPH|STORE")
    parser.add_argument("maker")
    parser.add_argument("--runs", type=int, default=7)
    args = parser.parse_args()
    if args.source.is_dir():
        return compare(args.source, args.maker, args.runs)
    with tempfile.TemporaryDirectory() as scratch:
        crmgraph.load(args.source, Path(scratch, "store"))
        return compare(Path(scratch, "store"), args.maker, args.runs)


if __name__ == "__main__":
    sys.exit(main())
