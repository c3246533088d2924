"""Time per record and peak memory of `crmgraph map`, on an input and on ten times as much.

The inputs are a table with Tate's columns, a Dublin Core harvest, a finding aid, and linked rows.
It needs about 25 GB in the temporary folder (TMPDIR).
"""

from __future__ import annotations

import argparse
import json
import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import documents
import tables
from processes import run

TATE = Path(__file__).resolve().parents[1] / "examples" / "tate.yaml"
INPUTS = ("table", "harvest", "finding-aid", "links")


def measure(name: str, make: Callable[[int], Path], *options: object) -> None:
    """`make` writes the input at a scale."""
    first: dict[str, float] = {}
    for scale in (1, 10):
        source = make(scale)
        for suffix in (".nt", ".ttl"):
            out, report = source.with_suffix(suffix), source.with_suffix(".json")
            command = ["-m", "crmgraph", "map", source, "-o", out, "--report", report, *options]
            os.sync()
            done = run(sys.executable, *command, "--jobs", 1)
            out.unlink()
            counts = json.loads(report.read_text("utf-8"))
            each = done.seconds / counts["records_mapped"]
            figures = (
                f"{source.stat().st_size / 1e6:,.0f} | {counts['records_mapped']:,}"
                f" | {counts['triples']:,} | {suffix} | {done.seconds:.1f} | {each * 1e6:.0f}"
                f" | {each / first.setdefault(suffix, each):.2f} | {done.peak_mb:.0f}"
            )
            print(f"| {name} | {figures} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", nargs="?", type=Path, help="a CSV with Tate's columns")
    parser.add_argument("--rows", type=int, default=70_000, help="to invent, with no table")
    parser.add_argument("--xml-mb", type=float, default=1000, help="of the larger harvest")
    parser.add_argument("--series", type=int, default=14_300, help="of the larger finding aid")
    parser.add_argument("--links", type=int, default=200_000, help="of the larger linked table")
    parser.add_argument("--only", nargs="+", choices=INPUTS, default=INPUTS)
    given = parser.parse_args()
    print("| input | MB | records | triples | to | seconds | µs a record | growth | peak MB |")
    print("| --- | --: | --: | --: | --- | --: | --: | --: | --: |")
    with tempfile.TemporaryDirectory() as name:
        table, xml = Path(name, "in.csv"), Path(name, "in.xml")
        rows = given.table or tables.write(tables.invented(given.rows), Path(name, "rows.csv"))
        makers: dict[str, Callable[[int], Path]] = {
            "table": lambda n: tables.write(tables.repeated(rows, n), table),
            "harvest": lambda n: documents.harvest(xml, given.xml_mb * n / 10),
            "finding-aid": lambda n: documents.finding_aid(xml, given.series * n // 10),
            "links": lambda n: tables.write(tables.linked(given.links * n // 10), table),
        }
        for one in given.only:
            measure(one, makers[one], *(["-m", TATE] if one == "table" else []))


if __name__ == "__main__":
    main()
