"""Time `crmgraph publish` of Tate's artworks, beside mapping them, and then of a tenth of them.

Everything is written to the temporary folder, which TMPDIR chooses. It needs 4 GB for each repeat.
"""

from __future__ import annotations

import argparse
import os
import sys
import tempfile
from itertools import islice
from pathlib import Path

import tables
from processes import Run, run

MAPPING = Path(__file__).parents[1] / "examples" / "tate.yaml"
COMMAND = (sys.executable, "-m", "crmgraph")
BASE = ("--base", "https://tate.example/")
ABOUT = ("--title", "Tate", "--license", "https://creativecommons.org/publicdomain/zero/1.0/")


def measure(table: Path, works: int, folder: Path, repeats: int) -> dict[str, Run]:
    """The best run of each job. Nothing is removed, since a disk is slow for a while after that."""
    runs: dict[str, list[Run]] = {}
    for number in range(repeats):
        graph, site = folder / f"{works}-{number}.nt", folder / f"{works}-{number}"
        publish = (*COMMAND, "publish", graph, "-o", site, *BASE, *ABOUT)
        jobs = {
            "map": (*COMMAND, "map", table, "-m", MAPPING, *BASE, "-o", graph),
            "publish": publish,
            "publish again, unchanged": publish,
            "diff": (*COMMAND, "diff", graph, graph),
        }
        for job, command in jobs.items():
            os.sync()
            runs.setdefault(job, []).append(run(*command))
        if (pages := sum(1 for _ in site.glob("tate/*/index.html"))) != works:
            sys.exit(f"the site has pages for {pages:,} of {works:,} works")
        if not (site / "browse" / "pagefind").exists():
            sys.exit("the site has no search: install the extra")
    return {job: min(some, key=lambda one: one.seconds) for job, some in runs.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="Tate's artworks, as examples/tate.yaml maps them")
    parser.add_argument("--repeats", type=int, default=3)
    given = parser.parse_args()
    print("| works | job | seconds | times as long as mapping | µs a work | peak MB |")
    print("| --: | --- | --: | --: | --: | --: |")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tenth = tables.write(islice(tables.read(given.table), 0, None, 10), folder / "tenth.csv")
        for table in (given.table, tenth):
            works = sum(1 for _ in tables.read(table))
            best = measure(table, works, folder, given.repeats)
            for job, one in best.items():
                ratio, each = one.seconds / best["map"].seconds, one.seconds / works * 1e6
                figures = f"{one.seconds:.1f} | {ratio:.1f} | {each:.0f} | {one.peak_mb:.0f}"
                print(f"| {works:,} | {job} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
