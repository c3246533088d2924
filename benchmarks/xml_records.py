"""Time per record of mapping Dublin Core and EAD, beside a bare parse of the same invented files.

    python benchmarks/xml_records.py [--against CHECKOUT]

Each figure is the best of several whole processes, run in turns, with start-up included.
"""

from __future__ import annotations

import argparse
import json
import sys
import tempfile
from pathlib import Path

import documents
from processes import run

PARSE = "import sys, xml.etree.ElementTree as tree; tree.parse(sys.argv[1])"
MAP = "import sys; sys.path[0] = sys.argv.pop(1); from crmgraph.cli.app import main; main()"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--against", type=Path, help="a checkout of another version of crmgraph")
    parser.add_argument("--megabytes", type=int, default=30)
    parser.add_argument("--runs", type=int, default=3)
    given = parser.parse_args()
    checkouts = {"crmgraph": Path(__file__).resolve().parents[1]}
    checkouts |= {"the other version": given.against} if given.against else {}
    print("| input | records | job | µs a record | times the parse |")
    print("| --- | --: | --- | --: | --: |")
    with tempfile.TemporaryDirectory() as name:
        out, report = Path(name, "out.nt"), Path(name, "report.json")
        inputs = {
            "Dublin Core": documents.harvest(Path(name, "dc.xml"), given.megabytes),
            "EAD": documents.finding_aid(Path(name, "ead.xml"), 14 * given.megabytes),
        }
        for title, file in inputs.items():
            options = ["map", file, "--jobs", 1, "-o", out, "--report", report]
            jobs = {"ElementTree.parse": [PARSE, file]}
            jobs |= {job: [MAP, folder, *options] for job, folder in checkouts.items()}
            times: dict[str, list[float]] = {job: [] for job in jobs}
            counts = set()
            for _ in range(given.runs):
                for job, command in jobs.items():
                    times[job].append(run(sys.executable, "-c", *command).seconds)
                    if job in checkouts:
                        counts.add(json.loads(report.read_text("utf-8"))["records_mapped"])
                        out.unlink()
            if len(counts) != 1:
                sys.exit(f"the versions mapped different numbers of records: {counts}")
            records, parse = counts.pop(), min(times["ElementTree.parse"])
            for job, seconds in times.items():
                figures = f"{min(seconds) / records * 1e6:.0f} | {min(seconds) / parse:.1f}"
                print(f"| {title} | {records:,} | {job} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
