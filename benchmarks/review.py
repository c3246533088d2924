"""Time the review page of Tate's artworks, beside mapping them.

Then time `explain` of one object with many makers, which should grow in step with their number.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
import time
from pathlib import Path

from processes import run

import crmgraph

MAPPING = Path(__file__).parents[1] / "examples" / "tate.yaml"
COMMAND = (sys.executable, "-m", "crmgraph")
QUILT = """
name: quilts
record: {class: E22, key: id}
optional:
  - {use: date, from: made}
  - {each: maker, use: maker, from: name, role: role}
"""


def many_makers(count: int, page: Path | None) -> float:
    """All have one role, and each died before the making, so that each is a doubt."""
    makers = [{"name": f"Oak{n}, Ann, 1800-1850", "role": "weaver"} for n in range(count)]
    quilt, mapping = {"id": "1", "made": "1880", "maker": makers}, crmgraph.Mapping.parse(QUILT)
    start = time.perf_counter()
    shown = repr(crmgraph.explain([quilt], mapping, output=page, progress=False))
    seconds = time.perf_counter() - start
    if shown.count("maker/role: weaver") != count:
        sys.exit(f"the object is not shown with {count:,} makers")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="Tate's artworks, as examples/tate.yaml maps them")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--makers", type=int, default=1000, help="and then four times as many")
    given = parser.parse_args()
    repeats = range(given.repeats)
    with tempfile.TemporaryDirectory() as name:
        outputs = {"map": Path(name, "graph.nt"), "explain": Path(name, "review.html")}
        best = {}
        print("| job | seconds | times as long as mapping | peak MB | output MB |")
        print("| --- | --: | --: | --: | --: |")
        for job, file in outputs.items():
            runs = [run(*COMMAND, job, given.table, "-m", MAPPING, "-o", file) for _ in repeats]
            one = best[job] = min(runs, key=lambda one: one.seconds)
            ratio, size = one.seconds / best["map"].seconds, file.stat().st_size / 1e6
            print(f"| {job} | {one.seconds:.1f} | {ratio:.1f} | {one.peak_mb:.0f} | {size:.1f} |")
        print("\n| makers of one object | ms a maker, explained | ms a maker, with the page |")
        print("| --: | --: | --: |")
        for count in (given.makers, 4 * given.makers):
            pages = (None, outputs["explain"])
            times = (min(many_makers(count, page) for _ in repeats) for page in pages)
            print(f"| {count:,} | {' | '.join(f'{1000 * one / count:.1f}' for one in times)} |")


if __name__ == "__main__":
    main()
