"""Wording that sets a name at a distance from the work: "attributed to", "school of"."""

from __future__ import annotations

from collections.abc import Iterable

from crmgraph.values.text import ParsedValue, lazy
from crmgraph.values.words import WORDS, Words, word_key

_LONGEST = 200
_PIECES = lazy(r"[(,;]")
_ARTICLE = " the"


def worded_relation(wording: str, words: Words = WORDS) -> str | None:
    """The relation that a complete phrase states: "probably after", "attributed to the"."""
    table, key = words.table("attribution"), word_key(wording).removesuffix(_ARTICLE)
    if key.strip("()[] ") == "?":
        return "attributed"
    parts = key.split()
    found: list[str] = []
    while parts:
        for end in range(len(parts), 0, -1):
            meanings = table.get(" ".join(parts[:end]), ())
            if end == len(parts) and meanings and "modifier" not in meanings:
                last = _relation(meanings)
                return last and _relation([*found, last])
            if {"attributed", "former", "modifier"}.intersection(meanings) and end < len(parts):
                found += meanings
                parts = parts[end:]
                break
        else:
            return None
    return None


def relation_of(wording: str, words: Words = WORDS) -> str | None:
    """How wording in a field of its own ties a name to a work: "attributed", "influence" or None.

    >>> relation_of("Design attributed to"), relation_of("School of"), relation_of("and studio")
    ('attributed', 'influence', None)
    """
    if len(wording) > _LONGEST:
        return None
    found = ["attributed"] if "?" in wording else []
    whole = words.meanings("attribution", wording)
    if whole or words.meanings("role", wording):  # "formerly owned" is no attribution
        found += ["influence" if one == "following" else one for one in whole]
        return _relation(found)
    found += words.within("attribution", wording)
    if any("following" in words.meanings("attribution", one) for one in _PIECES().split(wording)):
        found.append("influence")  # "painter (circle)"
    return _relation(found)


def _relation(meanings: Iterable[str]) -> str | None:
    """Of two wordings the more distant holds: "probably after X" is still not by X."""
    found = set(meanings)
    if "influence" in found:
        return "influence"
    return "attributed" if found & {"attributed", "former"} else None


def attribution(text: str, words: Words = WORDS) -> list[ParsedValue]:
    wording = " ".join(text.split())
    if not wording:
        return []
    relation = relation_of(wording, words)
    return [{"text": wording, "relation": relation} if relation else {"text": wording}]
