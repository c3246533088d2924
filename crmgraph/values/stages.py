"""The stages of a making that one text dates: "modelled 1880, cast 1910"."""

from __future__ import annotations

from crmgraph.values.dates import parse_date
from crmgraph.values.roles import meaning_of
from crmgraph.values.text import ParsedValue, lazy
from crmgraph.values.words import WORDS, Words

_LONGEST = 200
_BREAK = lazy(r"[;()]|,(?= ?[^\W\d])")
_WORDED = lazy(r"([^\W\d]+):?(?: in)? (.*\d.*)")


def stages(text: str, words: Words = WORDS) -> list[ParsedValue]:
    """Each stage with its `date`, and its `stage` where a word names it. One date is no stage.

    `end` repeats the date, to extend the whole making. If any stage has no end ("cast 1899 or
    after"), neither has the making, and each stage has `open` instead.

    >>> [(one.get("stage"), one["date"]) for one in stages("1863, cast c. 1891, exhibited 1900")]
    [(None, '1863'), ('cast', 'c. 1891')]
    """
    pieces = [piece.strip() for piece in _BREAK().split(text)] if len(text) <= _LONGEST else []
    found: list[ParsedValue] = []
    for piece in pieces:
        worded = _WORDED().fullmatch(piece)
        if worded and meaning_of(worded[1], words) == "maker":
            stage = {"text": piece, "stage": worded[1].lower(), "date": worded[2]}
        elif piece is pieces[0]:
            stage = {"text": piece, "date": piece}
        else:
            continue
        if not parse_date(stage["date"]).problem:
            found.append(stage)
    if len(found) < 2:
        return [{"text": text}]
    closed = all(parse_date(stage["date"]).end for stage in found)
    return [{**stage, "end" if closed else "open": stage["date"]} for stage in found]
