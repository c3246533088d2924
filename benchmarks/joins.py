"""Time per record and peak memory of a mapping that joins three invented tables, at two sizes."""

from __future__ import annotations

import argparse
import random
import sys
import tempfile
from pathlib import Path

from processes import run

MAPPING = """
name: joined
source:
  table: objects
  joins:
    makers: {table: links, on: {id: object}, joins: {person: {table: people, on: {who: id}}}}
record: {class: E22, key: id}
optional:
  - {use: title, from: title}
  - {use: date, from: year}
  - {each: makers, use: maker, from: person/name, key: person/id, role: role}
"""
ROLES = ("artist", "printer", "engraver")


def write_tables(folder: Path, objects: int) -> list[Path]:
    """Three links to an object, in no order, and a person to every twenty objects."""
    chance, people = random.Random(1), max(objects // 20, 1)
    links = [(n, role) for n in range(objects) for role in ROLES]
    chance.shuffle(links)
    letters = str.maketrans("0123456789", "abcdefghij")
    tables = {
        "objects": ("id,title,year", (f"{n},View {n},{1700 + n % 300}" for n in range(objects))),
        "links": ("object,who,role", (f"{n},{chance.randrange(people)},{r}" for n, r in links)),
        "people": ("id,name", (f"{n},Ann Oak{str(n).translate(letters)}" for n in range(people))),
    }
    for name, (header, rows) in tables.items():
        with open(folder / f"{name}.csv", "w", encoding="utf-8") as file:
            file.write(f"{header}\n")
            file.writelines(f"{row}\n" for row in rows)
    return [folder / f"{name}.csv" for name in tables]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--objects", type=int, default=1_000_000, help="of the larger run")
    objects = parser.parse_args().objects
    print("| objects | link rows | seconds | µs an object | growth | peak MB |")
    print("| --: | --: | --: | --: | --: | --: |")
    first = 0.0
    for count in (objects // 10, objects):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "m.yaml").write_text(MAPPING)
            options = ["-m", folder / "m.yaml", "-o", folder / "out.nt", "--jobs", 1]
            done = run(
                sys.executable, "-m", "crmgraph", "map", *write_tables(folder, count), *options
            )
        each = done.seconds / count
        first = first or each
        figures = f"{done.seconds:.1f} | {each * 1e6:.0f} | {each / first:.2f} | {done.peak_mb:.0f}"
        print(f"| {count:,} | {3 * count:,} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
