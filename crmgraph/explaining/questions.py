"""What the review page asks a person, with the texts that their answers are put together from."""

from __future__ import annotations

import io
import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from crmgraph.engine.settle_lines import quoted
from crmgraph.explaining.run import Run
from crmgraph.language import Mapping
from crmgraph.matching.sheet import HEADER, MatchRow, cells_of
from crmgraph.report.spreadsheet import write_csv
from crmgraph.values.words import explained_meanings


class UnknownWords(NamedTuple):
    """Of one word list. `terms` are the meanings that explain themselves, such as "oil paint"."""

    name: str
    words: list[tuple[str, int]]  # each with its count
    meanings: dict[str, str]
    terms: list[str]


class WordsFile(NamedTuple):
    """A mapping that extends the run's. With no `name`, the mapping is in no file."""

    name: str
    head: str


def unknown_words(run: Run, most: int) -> list[UnknownWords]:
    """The commonest `most` of each list."""
    lists: dict[str, UnknownWords] = {}
    for (name, word), count in run.report.unknown_words.items():
        if name not in lists:
            known = {
                m: None for given in run.inputs for m in given.mapping.words.known_meanings(name)
            }
            meanings = explained_meanings(name)
            lists[name] = UnknownWords(name, [], meanings, [m for m in known if m not in meanings])
        if len(lists[name].words) < most:
            lists[name].words.append((word, count))
    return list(lists.values())


def words_file(mapping: Mapping, shorten: Callable[[str], str]) -> WordsFile:
    """It keeps the mapping's name, on which the IRIs depend."""
    if not os.path.isfile(mapping.file):
        return WordsFile("", "")
    own = Path(mapping.file)
    folder, parent = (Path(), mapping.name) if mapping.built_in else (own.parent, own.name)
    stem, number = own.stem.partition("-words")[0], 1
    file = folder / f"{stem}-words.yaml"
    while file.exists():
        number += 1
        file = folder / f"{stem}-words-{number}.yaml"
    if not mapping.built_in:
        file = Path(shorten(mapping.file)).with_name(file.name)
    return WordsFile(str(file), f"extends: {quoted(parent)}\nname: {quoted(mapping.name)}\n")


def sheet_line(row: MatchRow) -> str:
    """The row as a line of a sheet of matches, from the comma after its decision."""
    own = replace(row, decision="", proposed="", evidence="", left_about="", right_about="")
    cells, out = cells_of(own), io.BytesIO()
    write_csv(out, [cells[name] for name in HEADER], ())
    return out.getvalue().decode().rstrip()
