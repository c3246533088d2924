"""Time `crmgraph export` of Tate's artworks in each format, from N-Triples, Turtle and a store."""

from __future__ import annotations

import argparse
import csv
import json
import sys
import tempfile
from pathlib import Path

from processes import run

import crmgraph

MAPPING = Path(__file__).parents[1] / "examples" / "tate.yaml"
COMMAND = (sys.executable, "-m", "crmgraph")
SOURCES = {"N-Triples": "graph.nt", "Turtle": "graph.ttl", "store": "store"}
OUTPUTS = {"table": "out.csv", "dc": "out.xml", "linked-art": "out.jsonl"}


def works_in(file: Path) -> int:
    with open(file, encoding="utf-8", newline="") as lines:
        if file.suffix == ".csv":
            return sum(1 for _ in csv.DictReader(lines))
        if file.suffix == ".xml":
            return sum(line.startswith("  <oai_dc:dc ") for line in lines)
        return sum(json.loads(line)["type"] == "HumanMadeObject" for line in lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="Tate's artworks, as examples/tate.yaml maps them")
    parser.add_argument("--sources", nargs="+", choices=SOURCES, default=list(SOURCES))
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        report = crmgraph.convert(given.table, MAPPING, output=folder / "graph.nt").report
        if "Turtle" in given.sources:
            crmgraph.convert(given.table, MAPPING, output=folder / "graph.ttl")
        if "store" in given.sources:
            crmgraph.load(folder / "graph.nt", folder / "store")
        print(f"{report.records_mapped:,} works, {report.triples:,} triples\n")
        print("| from | to | seconds | peak MB |\n| --- | --- | ---: | ---: |")
        for source in given.sources:
            for to, output in OUTPUTS.items():
                options = ("--to", to, "-m", MAPPING, "-o", folder / output)
                done = run(*COMMAND, "export", folder / SOURCES[source], *options)
                if (count := works_in(folder / output)) != report.records_mapped:
                    sys.exit(f"{to} from {source} has {count:,} works")
                print(f"| {source} | {to} | {done.seconds:.1f} | {done.peak_mb:.0f} |", flush=True)


if __name__ == "__main__":
    main()
