"""The terms of a graph, numbered and kept as their N-Triples text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count, filterfalse
from typing import Any

import pyoxigraph as ox

from crmgraph.rdf.terms import unescape


class Terms:
    """`texts[n]` is the term numbered n as pyoxigraph writes it. `terms[n]` makes that term.

    >>> terms = Terms()
    >>> terms.number_texts(['"clay"@en', "<urn:x:a>"])
    [0, 1]
    >>> terms[0].language, terms.value(0), terms.number(ox.NamedNode("urn:x:a"))
    ('en', 'clay', 1)
    """

    def __init__(self) -> None:
        self.texts: list[str] = []
        self.numbers: dict[str, int] = {}

    def __len__(self) -> int:
        return len(self.texts)

    def __getitem__(self, number: int) -> Any:
        text = self.texts[number]
        if text[0] == "<" and text[1] != "<":
            try:
                return ox.NamedNode(text[1:-1])
            except ValueError:  # a store may hold any IRI
                pass
        elif text[-1] == '"':
            return ox.Literal(unescape(text[1:-1]))
        return next(_parsed([text]))

    def __iter__(self) -> Iterator[Any]:
        for start in range(0, len(self.texts), 10_000):
            yield from _parsed(self.texts[start : start + 10_000])

    def value(self, number: int) -> str:
        """An IRI, a literal's text or a blank node's name, without making the term."""
        text = self.texts[number]
        if text[0] == "<":
            return text[1:-1]
        return unescape(text[1 : text.rindex('"')]) if text[0] == '"' else text[2:]

    def key(self, number: int) -> str:
        """What tells a node from others outside RDF: its IRI, or `_:name` for a blank node."""
        text = self.texts[number]
        return text[1:-1] if self.is_iri(number) else text

    def language(self, number: int) -> str | None:
        """A literal's language tag, if it has one."""
        after = self.texts[number].rpartition('"')[2]
        return after[1:].partition("--")[0] if after.startswith("@") else None

    def is_literal(self, number: int) -> bool:
        return self.texts[number][0] == '"'

    def is_iri(self, number: int) -> bool:
        text = self.texts[number]
        return text[0] == "<" and text[1] != "<"

    def is_node(self, number: int) -> bool:
        """Whether it can be a subject: an IRI or a blank node."""
        return not self.texts[number].startswith(('"', "<<"))

    def number(self, term: Any) -> int:
        """The number of a term, which is given one if it has none."""
        return self.number_texts([text_of(term)])[0]

    def number_texts(self, texts: list[str]) -> list[int]:
        """The same for many terms, all different, as text."""
        fresh = list(filterfalse(self.numbers.__contains__, texts))
        self.numbers.update(zip(fresh, count(len(self.texts))))
        self.texts += fresh
        return list(map(self.numbers.__getitem__, texts))


def text_of(term: Any) -> str:
    return f"<<( {term} )>>" if type(term) is ox.Triple else str(term)


def _parsed(texts: Iterable[str]) -> Iterator[Any]:
    lines = "".join(f"<a:> <a:> {text} .\n" for text in texts)
    return (quad.object for quad in ox.parse(lines, ox.RdfFormat.N_TRIPLES, lenient=True))
