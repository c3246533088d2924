"""The tables of the mapping benchmarks."""

from __future__ import annotations

import csv
import gzip
import random
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from crmgraph.language.iris import text_suffix
from crmgraph.language.meaning.labels import short_label
from crmgraph.records import tidy

Row = dict[str, str]

_WORDS = "harbour study evening coast bridge figure ruin sketch valley château near with of a the"


def read(table: Path) -> Iterator[Row]:
    with (gzip.open if table.suffix == ".gz" else open)(
        table, "rt", encoding="utf-8-sig", newline=""
    ) as file:
        yield from csv.DictReader(file)


def write(rows: Iterable[Row], table: Path) -> Path:
    with open(table, "w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        for number, row in enumerate(rows):
            writer.writerows([row.values()] if number else [row, row.values()])
    return table


def invented(count: int) -> Iterator[Row]:
    """Invented works, with the columns that examples/tate.yaml reads."""
    dice, words = random.Random(1), _WORDS.split()
    for number in range(count):
        artist, year = int(dice.paretovariate(0.3)) % 3000, dice.randrange(1700, 2000)
        height, width = dice.randrange(80, 280), dice.randrange(80, 280)
        yield {
            "id": str(number),
            "accession_number": f"X{number:06}",
            "artist": f"Invented Painter {artist}",
            "artistRole": dice.choice(["artist"] * 30 + ["after", "attributed to"]),
            "artistId": str(artist),
            "title": " ".join(dice.choices(words, k=dice.randrange(2, 12))).capitalize(),
            "dateText": dice.choice([f"{year}", f"c.{year}", f"{year}–{year + 3}", "undated"]),
            "startYear": str(year),
            "medium": dice.choice(["Graphite on paper", "Oil paint on canvas", "Etching"]),
            "creditLine": f"Presented by an invented donor {year + 20}",
            "acquisitionYear": str(year + 20),
            "dimensions": f"support: {height} x {width} mm",
            "width": str(height),
            "height": str(width),
            "classification": dice.choice(["painting", "on paper, unique", "on paper, print"]),
            "url": f"https://example.org/works/{number}",
        }


def repeated(table: Path, times: int) -> Iterator[Row]:
    """The table several times over, each time with new keys."""
    for copy in range(times):
        for row in read(table):
            yield {**row, "accession_number": f"{row['accession_number']}-{copy}"}


def linked(count: int) -> Iterator[Row]:
    """Dublin Core rows, each a version of the next: the most links that need remembering."""
    for number in range(count):
        yield {"identifier": f"X{number}", "title": "Sketch", "isVersionOf": f"X{number + 1}"}


def cleaned(rows: Iterable[Row]) -> Iterator[Row]:
    """Columns that need no parsing, with all that a template engine cannot work out itself."""
    kinds: dict[str, int] = {}
    for row in rows:
        cells = {name: " ".join(tidy(cell).split()) for name, cell in row.items()}
        number, title = cells["accession_number"], cells["title"] or "Untitled"
        kind, artist = cells["classification"], cells["artist"]
        year = _matching("1[0-9]{3}|20[0-9]{2}", cells["startYear"])
        # Tate's width column holds the height, and the other way round.
        height, width = (_matching("[1-9][0-9]*", cells[name]) for name in ("width", "height"))
        yield {
            "number": number,
            "title": title,
            "kind": kind,
            "kind_id": kind and str(kinds.setdefault(kind, len(kinds) + 1)),
            "medium": cells["medium"],
            "artist": artist,
            "artist_id": cells["artistId"],
            "year": year,
            "height": height,
            "width": width,
            "short": short_label(title),
            "artist_name": "name" + text_suffix(artist),
            "begin": year and f"{year}-01-01T00:00:00",
            "end": year and f"{year}-12-31T23:59:59",
            "has_year": year and number,
            "has_height": height and number,
            "has_width": width and number,
        }


def _matching(pattern: str, text: str) -> str:
    return text if re.fullmatch(pattern, text) else ""
