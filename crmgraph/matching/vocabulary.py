"""The word lists of matching, as tables to look words up in."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from crmgraph.values.text import unaccented
from crmgraph.values.words import WordList, read_tables, word_key


def plain_words(text: str) -> list[str]:
    """
    >>> plain_words("Krøyer, P.S.")
    ['kroyer', 'p', 's']
    """
    key = word_key(text)
    return (key if key.isascii() else unaccented(key)).split()


def plain(text: str) -> str:
    return " ".join(plain_words(text))


@cache
def tables(file: str) -> dict[str, WordList]:
    return read_tables(Path(__file__).with_name("words") / f"{file}.toml")


@cache
def listed(file: str, table: str, line: str) -> frozenset[str]:
    """The words of one line."""
    return frozenset(map(plain, tables(file)[table][line]))


@cache
def heads(file: str, table: str) -> dict[str, str]:
    """For each word of a table, the key of its line. A key leads to itself."""
    lines = tables(file)[table].items()
    return {plain(word): key for key, words in lines for word in (*words, key) if word}
