"""Where users wait: each job beside the least that it could cost, as a Markdown table.

    python benchmarks/waiting.py tate_artworks.csv.gz [--works 8000] [--runs 3] [--only WORD]

Each figure is the best of several whole processes, run in turns.
Mapping uses one process on both sides.
It needs the `oxigraph` program, and stops if the two sides of a row did not do the same job.
"""

from __future__ import annotations

import argparse
import json
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

import pyoxigraph as ox
import tables
from processes import Run, fingerprint, run

import crmgraph

EXAMPLES = Path(__file__).parents[1] / "examples"
TATE = EXAMPLES / "tate.yaml"
CRMGRAPH = [sys.executable, "-m", "crmgraph"]
NOTEBOOK = """
import crmgraph, json, sys
result = crmgraph.convert(sys.argv[1], sys.argv[2])
report = crmgraph.validate(result)
questions = json.loads(sys.argv[3])
rows = [len(list(crmgraph.query(result, q, params=p))) for q, p in questions.items()]
with open(sys.argv[4], "w") as out:
    json.dump([report.conforms, report.summary()["triples"], rows], out)
"""
CONVERT_AND_LOAD = """
import crmgraph, pyoxigraph, sys
crmgraph.convert(sys.argv[1], sys.argv[2], output=sys.argv[3])
pyoxigraph.Store().load(path=sys.argv[3])
"""
CHAIN = "{name: chain, record: {class: E22, key: id}, optional: [{use: title, from: title}, RULE]}"


@dataclass(eq=False)
class Side:
    command: list[object]
    out: Path | None = None  # the command's last argument
    runs: list[Run] = field(default_factory=list)

    def run(self) -> None:
        if self.out and self.out.is_dir():
            shutil.rmtree(self.out)
        elif self.out:
            self.out.unlink(missing_ok=True)
        self.runs.append(run(*self.command, *([self.out] if self.out else [])))

    def best(self, figure: str) -> float:
        return min(getattr(one, figure) for one in self.runs)


@dataclass
class Row:
    job: str
    ours: Side
    other_job: str
    other: Side
    is_same: Callable[[Path, Path], bool]  # given the two outputs
    repeats: int = 1  # in each turn; a short run varies more


def mapped(source: Path, mapping: Path | None, out: Path) -> Side:
    options = ["-m", mapping] if mapping else []
    return Side([*CRMGRAPH, "map", source, *options, "--jobs", 1, "-o"], out)


@cache
def properties(graph: Path) -> Counter[str]:
    """How often each is used, by the last part of its IRI."""
    return Counter(quad.predicate.value.rpartition("/")[2] for quad in ox.parse(path=graph))


def same_answers(questions: dict[str, dict[str, str]], answers: Path, graph: Path) -> bool:
    """What the notebook found is what the other side's graph gives."""
    opened = crmgraph.open_graph(graph)
    rows = [len(crmgraph.query(opened, name, params=given)) for name, given in questions.items()]
    return all(rows) and json.loads(answers.read_text()) == [True, properties(graph).total(), rows]


def same_store(ours: Path, theirs: Path) -> bool:
    """Ours holds their triples twice: in the default graph, and in a named one."""
    one, other = (ox.Store.read_only(str(folder)) for folder in (ours, theirs))
    expected = sorted(hash(quad.triple) for quad in other)
    return all(
        sorted(hash(quad.triple) for quad in one.quads_for_pattern(None, None, None, graph))
        == expected
        for graph in (ox.DefaultGraph(), *one.named_graphs())
    )


def same_but_for_keys(ours: Path, plain: Path) -> bool:
    """Each row is still a record of its own, with all its statements."""
    return properties(ours) == properties(plain) and fingerprint(ours) != fingerprint(plain)


def links_for_notes(linked: Path, noted: Path) -> bool:
    found = properties(linked).copy()
    links = found.pop("P130_shows_features_of", 0)
    return links > 0 and found + Counter(P3_has_note=links) == properties(noted)


def has_a_title(graph: Path, _: Path) -> bool:
    return properties(graph)["P102_has_title"] > 0


def graph_rows(table: Path, maker: str, one_pass: Side, folder: Path) -> Iterator[Row]:
    questions = {"works-by": {"maker": maker}, "made-during": {"period": "1900/1914"}}
    python = [sys.executable, "-c"]
    yield Row(
        "in Python: convert, validate, two questions",
        Side([*python, NOTEBOOK, table, TATE, json.dumps(questions)], folder / "answers.json"),
        "convert and one pyoxigraph load",
        Side([*python, CONVERT_AND_LOAD, table, TATE], folder / "converted.nt"),
        partial(same_answers, questions),
    )
    graph = folder / "works.nt"
    crmgraph.convert(table, TATE, output=graph, jobs=0, progress=False)
    oxigraph = shutil.which("oxigraph") or Path(sys.executable).with_name("oxigraph")
    yield Row(
        "load into a store",
        Side([*CRMGRAPH, "load", graph, "--into"], folder / "ours"),
        "`oxigraph load`",
        Side([oxigraph, "load", "--file", graph, "--location"], folder / "theirs"),
        same_store,
    )
    turtle = mapped(table, TATE, folder / "works.ttl")
    yield Row(
        "map to Turtle",
        turtle,
        "N-Triples",
        one_pass,
        lambda a, b: fingerprint(a) == fingerprint(b),
    )


def small_rows(folder: Path) -> Iterator[Row]:
    record = tables.write([next(tables.read(EXAMPLES / "dc/harbour.csv"))], folder / "record.csv")
    usage = Side([*CRMGRAPH, "--help"])
    small = {"one Dublin Core record": record, "a small finding aid": EXAMPLES / "ead/ead2002.xml"}
    for name, source in small.items():
        side = mapped(source, None, folder / f"{source.stem}.ttl")
        yield Row(f"map {name}", side, "`--help`", usage, has_a_title, repeats=3)


def pass_rows(works: list[tables.Row], one_pass: Side, folder: Path) -> Iterator[Row]:
    count = 5 * len(works)
    chain = (
        {"id": f"k{n}", "title": f"View {n}", "next": f"k{(n + 1) % count}"} for n in range(count)
    )
    table = tables.write(chain, folder / "chain.csv")
    rules = {"link": "{path: P130 > E22, from: next, link: true}", "note": "{path: P3, from: next}"}
    for name, rule in rules.items():
        (folder / f"{name}.yaml").write_text(CHAIN.replace("RULE", rule))
    linked, noted = (mapped(table, folder / f"{n}.yaml", folder / f"{n}.nt") for n in rules)
    yield Row(
        f"{count:,} rows of three short cells that each link to the next",
        linked,
        "one pass",
        noted,
        links_for_notes,
    )

    key = "accession_number"
    following = zip(works, [*works[1:], works[0]], strict=True)
    table = tables.write(({**a, "next": b[key]} for a, b in following), folder / "linked.csv")
    for name, rule in rules.items():
        text = f"{{extends: {json.dumps(str(TATE))}, name: tate, optional: [{rule}]}}"
        (folder / f"tate-{name}.yaml").write_text(text)
    sides = (mapped(table, folder / f"tate-{n}.yaml", folder / f"tate-{n}.nt") for n in rules)
    yield Row(
        "works that each link to the next", next(sides), "one pass", next(sides), links_for_notes
    )

    repeats = {
        "a repeated key at the end": [-1],
        "every tenth key repeated": range(9, len(works), 10),
    }
    for number, (name, places) in enumerate(repeats.items()):
        rows = list(works)
        for at in places:
            rows[at] = {**rows[at], key: rows[at - 1][key]}
        table = tables.write(rows, folder / f"keys{number}.csv")
        side = mapped(table, TATE, table.with_suffix(".nt"))
        yield Row(f"map with {name}", side, "one pass", one_pass, same_but_for_keys)


def show(row: Row) -> None:
    def line(job: str, ours: float, other: float, unit: str, cpu: str = "") -> None:
        figures = f"{ours:{unit}} | {row.other_job} | {other:{unit}} | {ours / other:.2f}"
        print(f"| {job} | {figures} | {cpu} |", flush=True)

    sides = row.ours, row.other
    cpu = row.ours.best("cpu_seconds") / row.other.best("cpu_seconds")
    line(row.job, *(side.best("seconds") for side in sides), ".2f", f"{cpu:.2f}")
    if row.ours.out.is_dir():
        line("its memory, in MB", *(side.best("peak_mb") for side in sides), ".0f")
        disk = (sum(file.stat().st_size for file in side.out.iterdir()) / 2**20 for side in sides)
        line("its disk, in MB", *disk, ".0f")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("table", type=Path, help="Tate's artworks, as examples/tate.yaml maps them")
    parser.add_argument("--works", type=int, default=8000, help="taken evenly from the table")
    parser.add_argument("--maker", default="Joseph Mallord William Turner", help="to ask about")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", default="", metavar="WORD", help="the jobs that hold this word")
    args = parser.parse_args()
    everything = list(tables.read(args.table))
    works = everything[:: max(len(everything) // args.works, 1)][: args.works]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        table = tables.write(works, folder / "works.csv")
        one_pass = mapped(table, TATE, folder / "plain.nt")
        rows = [
            *graph_rows(table, args.maker, one_pass, folder),
            *small_rows(folder),
            *pass_rows(works, one_pass, folder),
        ]
        rows = [row for row in rows if args.only in row.job]
        sides = {side: row.repeats for row in rows for side in (row.ours, row.other)}
        for _ in range(args.runs):
            for side, repeats in sides.items():
                for _ in range(repeats):
                    side.run()
        print(f"{len(works):,} works, {properties(folder / 'works.nt').total():,} triples\n")
        print("| job | seconds | beside | seconds | ratio | ratio of CPU time |")
        print("| --- | --: | --- | --: | --: | --: |")
        for row in rows:
            if not row.is_same(row.ours.out, row.other.out):
                sys.exit(f"{row.job}: the two sides did not do the same job")
            show(row)


if __name__ == "__main__":
    main()
