"""Time `match` beside Splink, `match` and `merge` beside `validate`, and `match` at two sizes."""

from __future__ import annotations

import argparse
import csv
import random
import sys
import tempfile
from pathlib import Path

from processes import RIVALS, fastest_runs, rivals_python, run

CRMGRAPH = (sys.executable, "-m", "crmgraph")
MAPPING = """
name: people
record: {class: E21, key: id}
optional:
  - {use: name, from: name}
  - {use: birth_date, from: born}
  - {use: death_date, from: died}
  - {use: nationality, from: nationality}
"""
SYLLABLES = [start + vowel for start in "bdfgklmnprstv" for vowel in ("a", "e", "i", "o", "un")]
NATIONS = ("British", "French", "Dutch", "American", "Japanese")


def invent(folder: Path, actors: int) -> list[Path]:
    """Two lists that share a tenth of their people. One person in five is called Smith."""
    chance = random.Random(1)

    def word(length: int) -> str:
        return "".join(chance.choices(SYLLABLES, k=length)).title()

    def person() -> tuple[str, str, int, int, str]:
        surname, born = "Smith" if chance.random() < 0.2 else word(3), chance.randrange(1500, 1950)
        return word(2), surname, born, born + chance.randrange(30, 75), chance.choice(NATIONS)

    first = [person() for _ in range(actors // 2)]
    second = [one if chance.random() < 0.1 else person() for one in first]
    tables = {folder / "first.csv": (first, "{1}, {0}"), folder / "second.csv": (second, "{} {}")}
    for path, (people, order) in tables.items():
        with open(path, "w", encoding="utf-8", newline="") as file:
            out = csv.writer(file)
            out.writerow(("id", "name", "born", "died", "nationality"))
            out.writerows((n, order.format(*one), *one[2:]) for n, one in enumerate(people))
    return list(tables)


def mapped(tables: list[Path], folder: Path) -> list[Path]:
    (folder / "people.yaml").write_text(MAPPING)
    graphs = [folder / f"{table.stem}.nt" for table in tables]
    for table, graph in zip(tables, graphs, strict=True):
        base = f"https://{table.stem}.example/"
        run(*CRMGRAPH, "map", table, "-m", folder / "people.yaml", "--base", base, "-o", graph)
    return graphs


def beside_splink(tables: list[Path], folder: Path, repeats: int) -> None:
    """Splink reads the tables, and crmgraph the graphs made from them."""
    python = rivals_python(RIVALS / "splink", ("splink==5.0.0", "pandas"))
    script = Path(__file__).parent / "rivals" / "with_splink.py"
    ours, theirs = folder / "ours.csv", folder / "theirs.csv"
    commands: dict[Path, list[object]] = {
        ours: [*CRMGRAPH, "match", *mapped(tables, folder), "-o", ours],
        theirs: [python, script, theirs, *tables],
    }
    print("| tool | seconds | CPU seconds | peak MB |\n| --- | --: | --: | --: |")
    for tool, done in zip(("crmgraph", "Splink"), fastest_runs(commands, repeats), strict=True):
        print(f"| {tool} | {done.seconds:.1f} | {done.cpu_seconds:.1f} | {done.peak_mb:.0f} |")


def beside_validate(graphs: list[Path], folder: Path, repeats: int) -> None:
    sheet, merged, named = folder / "matches.csv", folder / "all.nt", folder / "all.trig"
    merge = [*CRMGRAPH, "merge", *graphs, "--matches", sheet, "-o"]
    commands: dict[Path, list[object]] = {
        folder / "none": [*CRMGRAPH, "validate", *graphs],
        sheet: [*CRMGRAPH, "match", *graphs, "-o", sheet],
        merged: [*merge, merged],
        named: [*merge, named],
    }
    runs = fastest_runs(commands, repeats, statuses=(0, 1))
    print("| command | seconds | times `validate` | peak MB |\n| --- | --: | --: | --: |")
    names = ("`validate`", "`match`", "`merge` to N-Triples", "`merge` to TriG")
    for name, done in zip(names, runs, strict=True):
        times = done.seconds / runs[0].seconds
        print(f"| {name} | {done.seconds:.1f} | {times:.1f} | {done.peak_mb:.0f} |")


def growth(actors: int, folder: Path, repeats: int) -> None:
    print("| actors | seconds | µs an actor | growth | peak MB |\n| --: | --: | --: | --: | --: |")
    first, sheet = 0.0, folder / "invented.csv"
    for count in (actors // 10, actors):
        graphs = mapped(invent(folder, count), folder)
        [done] = fastest_runs({sheet: [*CRMGRAPH, "match", *graphs, "-o", sheet]}, repeats)
        each = done.seconds / count
        first = first or each
        figures = f"{done.seconds:.1f} | {each * 1e6:.0f} | {each / first:.2f} | {done.peak_mb:.0f}"
        print(f"| {count:,} | {figures} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    told = "tables with the columns id, name, born, died and nationality"
    parser.add_argument("--people", type=Path, nargs="+", help=told)
    parser.add_argument("--graphs", type=Path, nargs="+", help="to validate, match and merge")
    parser.add_argument("--actors", type=int, default=300_000, help="of the larger run; 0 for none")
    parser.add_argument("--repeats", type=int, default=3)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        if given.people:
            beside_splink(given.people, Path(name), given.repeats)
        if given.graphs:
            beside_validate(given.graphs, Path(name), given.repeats)
        if given.actors:
            growth(given.actors, Path(name), given.repeats)


if __name__ == "__main__":
    main()
