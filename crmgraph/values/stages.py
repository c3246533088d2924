"""The stages of a making that one text dates: "modelled 1880, cast 1910"."""

from __future__ import annotations

from crmgraph.values.dates import parse_date
from crmgraph.values.roles import meaning_of
from crmgraph.values.text import Value, lazy
from crmgraph.values.words import WORDS, Words

_LONGEST = 200
_BREAK = lazy(r"[;()]|,(?= ?[^\W\d])")
_WORDED = lazy(r"([^\W\d]+):?(?: in)? (.*\d.*)")


def stages(text: str, words: Words = WORDS) -> list[Value]:
    """Each stage with its `date`, and its `stage` where a word names it. One date is no stage.

    >>> [(one.get("stage"), one["date"]) for one in stages("1863, cast c. 1891, exhibited 1900")]
    [(None, '1863'), ('cast', 'c. 1891')]
    """
    pieces = [piece.strip() for piece in _BREAK().split(text)] if len(text) <= _LONGEST else []
    found: list[Value] = []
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
    return found if len(found) > 1 else [{"text": text}]
