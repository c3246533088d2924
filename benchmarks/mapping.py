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
from processes import RIVALS, Run, fastest_run, fingerprint, rivals_python

HERE = Path(__file__).resolve().parent


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", nargs="?", type=Path, help="a CSV with Tate's columns")
    parser.add_argument("--rows", type=int, default=70_000, help="to invent, with no table")
    parser.add_argument("--jobs", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--skip", nargs="+", default=[], choices=["rdflib", "maplib", "hand"])
    parser.add_argument("--rivals", type=Path, default=RIVALS, help="their environment")
    return parser.parse_args()


def show(name: str, triples: int, run: Run, morph: float | None = None) -> float:
    speed = triples / run.seconds
    ratio = f"{speed / morph:.1f}" if morph else ""
    figures = f"{triples:,} | {run.seconds:.2f} | {speed:,.0f} | {run.peak_mb:.0f} | {ratio}"
    print(f"| {name} | {figures} |", flush=True)
    return speed


def main() -> None:
    given = arguments()
    python, rivals = rivals_python(given.rivals), HERE / "rivals"
    with tempfile.TemporaryDirectory() as name:
        out = Path(name, "out.nt")
        rows = tables.read(given.table) if given.table else tables.invented(given.rows)
        raw = tables.write(rows, Path(name, "raw.csv"))
        clean = tables.write(tables.cleaned(tables.read(raw)), Path(name, "clean.csv"))
        graphs = []

        def same(tool: str, command: list[object], morph: float | None = None) -> float:
            run = fastest_run(command, out, 1 if tool == "rdflib" else given.repeats)
            graphs[1:] = [fingerprint(out)]
            if graphs[0] != graphs[-1]:
                sys.exit(f"{tool} wrote another graph than Morph-KGC")
            return show(tool, len(graphs[0]), run, morph)

        print("| tool | distinct triples | seconds | triples/s | peak MB | times Morph-KGC |")
        print("| --- | --: | --: | --: | --: | --: |")
        for jobs in given.jobs:
            count = f"{jobs} process" + "es" * (jobs > 1)
            ours = [sys.executable, "-m", "crmgraph", "map", "-o", out, "--jobs", jobs, "-m"]
            morph = same(
                f"Morph-KGC, {count}", [python, rivals / "with_morph.py", clean, out, jobs]
            )
            same(f"crmgraph, {count}", [*ours, HERE / "plain.yaml", clean], morph)
            run = fastest_run([*ours, HERE.parent / "examples/tate.yaml", raw], out, given.repeats)
            show(f"crmgraph with tate.yaml, {count}", len(fingerprint(out)), run, morph)
        if "maplib" not in given.skip:
            same("maplib", [python, rivals / "with_maplib.py", clean, out])
        if "hand" not in given.skip:
            same("hand-written loop", [sys.executable, rivals / "by_hand.py", clean, out])
        if "rdflib" not in given.skip:
            same("rdflib", [sys.executable, rivals / "with_rdflib.py", clean, out])
    print("\nEvery tool but crmgraph with tate.yaml wrote the same graph.")


if __name__ == "__main__":
    main()
