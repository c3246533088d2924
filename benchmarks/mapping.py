"""Time `crmgraph map` beside Morph-KGC, maplib, rdflib and a hand-written loop.

All write the graph of plain.yaml from the same cleaned table, and the graphs are compared.
crmgraph then also runs examples/tate.yaml on the table as it is.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from pathlib import Path

import tables
from processes import RIVALS, fastest_runs, fingerprint, rivals_python

HERE = Path(__file__).resolve().parent
TATE = HERE.parent / "examples" / "tate.yaml"


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", nargs="?", type=Path, help="a CSV with Tate's columns")
    parser.add_argument("--rows", type=int, default=70_000, help="to invent, with no table")
    parser.add_argument("--jobs", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--skip", nargs="+", default=[], choices=["rdflib", "maplib", "hand"])
    parser.add_argument("--rivals", type=Path, default=RIVALS, help="their environment")
    return parser.parse_args()


def main() -> None:
    given = arguments()
    python, rivals = rivals_python(given.rivals), HERE / "rivals"
    with tempfile.TemporaryDirectory() as name:
        rows = tables.read(given.table) if given.table else tables.invented(given.rows)
        raw = tables.write(rows, Path(name, "raw.csv"))
        clean = tables.write(tables.cleaned(tables.read(raw)), Path(name, "clean.csv"))
        outs = [Path(name, f"{number}.nt") for number in range(3)]
        expected = None

        def compare(tools: dict[str, list[object]], repeats: int = given.repeats) -> None:
            """The commands write to `outs`, in order. A ratio is to the first."""
            nonlocal expected
            runs = fastest_runs(dict(zip(outs, tools.values(), strict=False)), repeats)
            speeds = []
            for tool, out, run in zip(tools, outs, runs, strict=False):
                graph = fingerprint(out)
                expected = expected or graph
                if graph != expected and "tate.yaml" not in tool:
                    sys.exit(f"{tool} wrote another graph than Morph-KGC")
                speeds.append(len(graph) / run.seconds)
                ratio = f"{speeds[-1] / speeds[0]:.1f}" if len(speeds) > 1 else ""
                figures = f"{run.seconds:.2f} | {speeds[-1]:,.0f} | {run.peak_mb:.0f} | {ratio}"
                print(f"| {tool} | {len(graph):,} | {figures} |", flush=True)

        print("| tool | distinct triples | seconds | triples/s | peak MB | times Morph-KGC |")
        print("| --- | --: | --: | --: | --: | --: |")
        for jobs in given.jobs:
            count = f"{jobs} process" + "es" * (jobs > 1)
            ours = [sys.executable, "-m", "crmgraph", "map", "--jobs", jobs, "-m"]
            compare(
                {
                    f"Morph-KGC, {count}": [python, rivals / "with_morph.py", clean, outs[0], jobs],
                    f"crmgraph, {count}": [*ours, HERE / "plain.yaml", clean, "-o", outs[1]],
                    f"crmgraph with tate.yaml, {count}": [*ours, TATE, raw, "-o", outs[2]],
                }
            )
        if "maplib" not in given.skip:
            compare({"maplib": [python, rivals / "with_maplib.py", clean, outs[0]]})
        if "hand" not in given.skip:
            compare({"a plain loop": [sys.executable, rivals / "by_hand.py", clean, outs[0]]})
        if "rdflib" not in given.skip:
            compare({"rdflib": [sys.executable, rivals / "with_rdflib.py", clean, outs[0]]}, 1)
    print("\nEvery tool but crmgraph with tate.yaml wrote the same graph.")


if __name__ == "__main__":
    main()
