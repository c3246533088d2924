"""SPARQL as tokens: enough to tell its variables and names from its strings and comments."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

_LOCAL = r"(?:[\w:%\-]|\\.)"
_TOKEN = re.compile(
    rf"""
    (?P<skip>\s+|\#[^\r\n]*)
  | (?P<string>\"\"\"(?:[^\\]|\\.)*?\"\"\"|'''(?:[^\\]|\\.)*?'''
      |"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')
  | (?P<iri><(?![?$])[^<>"{{}}|^`\x00-\x20]*>)
  | (?P<variable>[?$][\w\u00b7\u0300-\u036f]+)
  | (?P<blank>_:[\w\-]+)
  | (?P<name>(?:[^\W\d_](?:[\w.\-]*[\w\-])?)?:(?:{_LOCAL}|\.+(?={_LOCAL}))*)
  | (?P<word>@?\w+)
  | (?P<mark>.)
    """,
    re.VERBOSE | re.DOTALL,
)


@dataclass(frozen=True)
class SparqlToken:
    kind: str  # string, iri, variable, blank, name, word or mark
    text: str
    start: int

    @property
    def key(self) -> str:
        """A keyword in capitals, or a mark; empty for anything else."""
        return self.text.upper() if self.kind in ("word", "mark") else ""


def tokenize(text: str) -> list[SparqlToken]:
    """Every token but spaces and comments.

    >>> [token.text for token in tokenize('?a crm:P14.1_x "?b". # ?c')]
    ['?a', 'crm:P14.1_x', '"?b"', '.']
    """
    return [
        SparqlToken(found.lastgroup or "", found[0], found.start())
        for found in _TOKEN.finditer(text)
        if found.lastgroup != "skip"
    ]


def rewrite(text: str, changes: Mapping[SparqlToken, str]) -> str:
    """The text with some of its tokens replaced."""
    parts, done = [], 0
    for token in sorted(changes, key=lambda token: token.start):
        parts += [text[done : token.start], changes[token]]
        done = token.start + len(token.text)
    return "".join([*parts, text[done:]])
