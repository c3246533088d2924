"""The words of a date, from words.toml, as the tokens that they make."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from crmgraph.values.words import read_tables

_TABLES = read_tables(Path(__file__).with_name("words.toml"))

PERIODS = frozenset(_TABLES["other"]["periods"])
STAGES = frozenset(_TABLES["other"]["stages"])

# The letter of each kind of token, which tokens.py explains.
_LETTER_OF_TABLE = {
    "months": "M",
    "seasons": "S",
    "ordinals": "o",
    "fractions": "F",
    "units": "C",
    "eras": "E",
    "parts": "p",
    "doubts": "q",
    "ends": "<",
    "beginnings": ">",
    "tails": "t",
}
_LETTER_OF_MARKER = {
    "to": "-",
    "and": "&",
    "from": "f",
    "between": "b",
    "c": "c",
    "decade": "d",
    "present": "P",
    "event": "v",
    "later": "l",
    "filler": "w",
}


@cache
def vocabulary() -> dict[str, tuple[str, str]]:
    """Each word or phrase, with its kind of token and its meaning.

    >>> vocabulary()["mars"], vocabulary()["bis"]
    (('M', '3'), ('-', 'bis'))
    """
    known: dict[str, tuple[str, str]] = {}
    for marker, words in _TABLES["markers"].items():
        known |= {word: (_LETTER_OF_MARKER[marker], word) for word in words}
    known |= dict.fromkeys(_TABLES["other"]["undated"], ("u", ""))
    for table, letter in _LETTER_OF_TABLE.items():
        for meaning, words in _TABLES[table].items():
            known |= dict.fromkeys(words, (letter, meaning))
    return known


@cache
def phrase_starts() -> frozenset[str]:
    return frozenset(phrase.split()[0] for phrase in vocabulary() if " " in phrase)
