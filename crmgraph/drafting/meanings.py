"""The kinds of column that a draft knows, each with its headers, its values and its rule."""

from __future__ import annotations

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from crmgraph.drafting.headers import Header, read_header

SIZES = ("height", "width", "depth", "length", "diameter", "weight")
PLACES = ("city", "state", "country")
AUTHORITIES = {
    "ulan": "http://vocab.getty.edu/ulan/",
    "wikidata": "http://www.wikidata.org/entity/",
    "viaf": "http://viaf.org/viaf/",
    "gnd": "https://d-nb.info/gnd/",
}
WHO = ("maker", "person", "publisher", "depicted")
LIFE = ("birth date", "death date", "birth place", "death place", "gender")


# "Style title" holds a style, but "Title type" holds no type of object.
_KINDS = ("type", "style", "material", "technique", "subject")


@dataclass(frozen=True)
class Meaning:
    """A kind of column. meanings.toml lists them, and explains each attribute."""

    name: str
    headers: tuple[frozenset[str], ...]
    beside: frozenset[str]
    content: str
    rule: dict[str, str] = field(default_factory=dict)
    of: str = "any"
    many: bool = False
    listed: bool = False


def _read_meanings() -> Iterator[Meaning]:
    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    for name, table in tables.items():
        headers = [frozenset(senses.split("+")) for senses in _choices(table.pop("headers", ""))]
        beside = _choices(table.pop("beside", ""))
        # "Maker's birthday" says no more than "Birthday", nor "Object title" than "Title".
        beside += ["made", *WHO] if table.get("of") == "person" else ["object"]
        yield Meaning(name, tuple(headers), frozenset(beside), **table)


def _choices(line: str) -> list[str]:
    return [choice.strip() for choice in line.split("|") if choice]


MEANINGS = tuple(_read_meanings())
BY_NAME = {meaning.name: meaning for meaning in MEANINGS}


@dataclass(frozen=True)
class HeaderMatch:
    meaning: Meaning
    rank: int  # which of the meaning's headers fits: 0 for the best
    exact: bool  # the header has no other sense


def matches(header: Header, *, nested: bool = False) -> list[HeaderMatch]:
    """The meanings whose senses the header holds: the exact ones first, then the fullest.

    >>> [(m.meaning.name, m.exact) for m in matches(read_header("Frame height"))]
    [('height', False)]
    """
    found = []
    last_senses = read_header(header.words[-1]).senses if header.words else frozenset()
    for meaning in MEANINGS:
        allowed = {"term", *meaning.beside}
        if nested:
            allowed.add("name")
        if meaning.name in _KINDS:
            allowed -= {"title", "name"} - last_senses
        for rank, needed in enumerate(meaning.headers):
            if needed <= header.senses:
                found.append(HeaderMatch(meaning, rank, exact=header.senses - needed <= allowed))
    found.sort(key=lambda match: (not match.exact, -len(match.meaning.headers[match.rank])))
    best: dict[str, HeaderMatch] = {}
    for match in found:
        best.setdefault(match.meaning.name, match)
    return list(best.values())
