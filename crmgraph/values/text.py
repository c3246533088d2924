"""What the parsers share: folding, word tables, and patterns compiled on first use."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Mapping
from functools import cache

ParsedValue = dict[str, str]

_PUNCTUATION = str.maketrans("‐‑‒—―−’‘`´“”", "--–––-''''\"\"")
# Letters that Unicode does not take apart into a plain letter and an accent.
_PLAIN = str.maketrans(
    dict(zip("øłđðħıŧ", "olddhit", strict=True)) | {"æ": "ae", "œ": "oe", "þ": "th"}
)


def lazy(pattern: str) -> Callable[[], re.Pattern[str]]:
    """A pattern that costs nothing until it is called for."""
    return cache(lambda: re.compile(pattern))


def fold(text: str) -> str:
    """Lower case with single spaces, plain quotes and no accents, for looking words up.

    >>> fold(" XIXᵉ  Siècle")
    'xixe siecle'
    """
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.translate(_PUNCTUATION))
        text = "".join(c for c in letters if not unicodedata.combining(c))
    return " ".join(text.casefold().split())


def unaccented(text: str) -> str:
    """As `fold`, and with plain letters for those such as ø.

    >>> unaccented("Zoë Sørensen-Łoś")
    'zoe sorensen-los'
    """
    return unicodedata.normalize("NFC", fold(text).translate(_PLAIN))


def by_word(meanings: Mapping[str, str]) -> dict[str, str]:
    """Turn {meaning: "word other_phrase"} into {"word": meaning, "other phrase": meaning}."""
    return {
        word.replace("_", " "): meaning
        for meaning, words in meanings.items()
        for word in words.split()
    }


def word_set(words: str) -> frozenset[str]:
    """The words of a text, with an underscore standing for the space in a phrase."""
    return frozenset(word.replace("_", " ") for word in words.split())
