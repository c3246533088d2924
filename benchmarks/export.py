"""Time `crmgraph export` of Tate's artworks in each format, beside mapping them.

Then time Linked Art of one object with many makers, which should grow in step with their number.
"""

from __future__ import annotations

import argparse
import csv
import json
import sys
import tempfile
import time
from pathlib import Path

from processes import fastest_runs

import crmgraph

MAPPING = Path(__file__).parents[1] / "examples" / "tate.yaml"
COMMAND = (sys.executable, "-m", "crmgraph")
SOURCES = {"N-Triples": "graph.nt", "Turtle": "graph.ttl", "store": "store"}
OUTPUTS = {"table": "out.csv", "dc": "out.xml", "linked-art": "out.jsonl"}
MAKERS = """name: pottery
record: {class: E22, key: id}
optional: [{each: maker, use: maker, from: name, role: role, key: no}]"""


def works_in(file: Path) -> int:
    with open(file, encoding="utf-8", newline="") as lines:
        if file.suffix == ".csv":
            return sum(1 for _ in csv.DictReader(lines))
        if file.suffix == ".xml":
            return sum(line.startswith("  <oai_dc:dc ") for line in lines)
        return sum(json.loads(line)["type"] == "HumanMadeObject" for line in lines)


def formats(given: argparse.Namespace, folder: Path) -> None:
    report = crmgraph.convert(given.table, MAPPING, output=folder / "graph.nt").report
    if "Turtle" in given.sources:
        crmgraph.convert(given.table, MAPPING, output=folder / "graph.ttl")
    if "store" in given.sources:
        crmgraph.load(folder / "graph.nt", folder / "store")
    print(f"{report.records_mapped:,} works, {report.triples:,} triples\n")
    print("| from | to | seconds | times mapping | peak MB |\n| --- | --- | ---: | ---: | ---: |")
    again = folder / "again.nt"
    for source in given.sources:
        commands: dict[Path, list[object]] = {
            again: [*COMMAND, "map", given.table, "-m", MAPPING, "-o", again]
        }
        for to in given.to:
            options = ("--to", to, "-m", MAPPING, "-o", folder / OUTPUTS[to])
            commands[folder / OUTPUTS[to]] = [
                *COMMAND,
                "export",
                folder / SOURCES[source],
                *options,
            ]
        mapped, *exported = fastest_runs(commands, given.repeats)
        print(f"| the table | N-Triples | {mapped.seconds:.1f} | | {mapped.peak_mb:.0f} |")
        for to, run in zip(given.to, exported, strict=True):
            if (count := works_in(folder / OUTPUTS[to])) != report.records_mapped:
                sys.exit(f"{to} from {source} has {count:,} works")
            figures = f"{run.seconds:.1f} | {run.seconds / mapped.seconds:.1f} | {run.peak_mb:.0f}"
            print(f"| {source} | {to} | {figures} |", flush=True)


def many_makers(count: int, folder: Path) -> float:
    """The seconds that Linked Art takes, without start-up. Every other maker has a role."""
    makers = [{"no": str(n), "name": "Ann Oak", "role": "potter" * (n % 2)} for n in range(count)]
    graph = folder / "makers.nt"
    crmgraph.convert([{"id": "1", "maker": makers}], crmgraph.Mapping.parse(MAKERS), output=graph)
    start = time.perf_counter()
    documents = list(iter(crmgraph.export(graph, to="linked-art")))  # `len` would make them all
    seconds = time.perf_counter() - start
    (making,) = (document["produced_by"] for document in documents if "produced_by" in document)
    if len(making["carried_out_by"]) + len(making["part"]) != count:
        sys.exit(f"the object does not have {count:,} makers")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="Tate's artworks, as examples/tate.yaml maps them")
    parser.add_argument("--sources", nargs="+", choices=SOURCES, default=list(SOURCES))
    parser.add_argument("--to", nargs="+", choices=OUTPUTS, default=list(OUTPUTS))
    parser.add_argument("--makers", type=int, default=10_000, help="and then four times as many")
    parser.add_argument("--repeats", type=int, default=3)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        formats(given, Path(name))
        print("\n| makers of one object | seconds | µs a maker |\n| ---: | ---: | ---: |")
        for count in (given.makers, 4 * given.makers):
            seconds = min(many_makers(count, Path(name)) for _ in range(given.repeats))
            print(f"| {count:,} | {seconds:.1f} | {seconds / count * 1e6:.0f} |", flush=True)


if __name__ == "__main__":
    main()
