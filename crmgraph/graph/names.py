"""The one name by which every output calls a node.

The first of these that the node has is its name:

1. its rdfs:label, its skos:prefLabel, or its own text (P190);
2. the text of an appellation (P1), in the order of `appellation_rank`;
3. its skos:notation, which is all the name that some Linked Art gives in a reference.

Among texts of one kind, `text_rank` chooses. `query` asks in SPARQL, and uses the same ranks.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple
from urllib.parse import unquote

from crmgraph.graph.steps import Step, exactly
from crmgraph.graph.walker import Walker
from crmgraph.namespaces import AAT, RDFS, SKOS
from crmgraph.ontology.load import local_name

PRIMARY_NAME = AAT + "300404670"

_OWN_TEXTS: tuple[Step, ...] = (exactly(RDFS + "label"), exactly(SKOS + "prefLabel"), "any:P190")
_APPELLATION_TEXTS: tuple[Step, ...] = ("any:P190", exactly(RDFS + "label"))


class NameSource(NamedTuple):
    """The literal that is a node's name, and the links among which it was chosen."""

    text: int
    links: list[int]


def text_rank(text: str, language: str | None, iri: str = "") -> tuple[int, str]:
    """The lowest wins: a text with no language, then English, then the first in order.

    Last comes the key that ends the node's `iri`: a run that knew no name gave that as its label.

    >>> text_rank("Jug", "en-gb") < text_rank("Cruche", "fr") < text_rank("Krug", "de")
    True
    """
    if not language:
        return 3 if unquote(iri.rpartition("/")[2]) == text else 0, text
    is_english = language.lower().partition("-")[0] == "en"
    return 1 if is_english else 2, text


def appellation_rank(*, preferred: bool, identifier: bool, primary: bool, title: bool) -> int:
    """The lowest wins: a primary name, a title, any name, a preferred identifier, any other."""
    if preferred:
        return 3
    if identifier:
        return 4
    if primary:
        return 0
    return 1 if title else 2


def name_of(graph: Walker, node: int) -> str:
    """A node's name, or "" if it has none. A literal is its own name."""
    if graph.terms.is_literal(node):
        return graph.terms.value(node)
    source = name_source(graph, node)
    return graph.terms.value(source.text) if source else ""


def name_or_iri_end(graph: Walker, node: int) -> str:
    """For where room is short. A blank node with no name is still ""."""
    if name := name_of(graph, node):
        return name
    return unquote(local_name(graph.terms.value(node))) if graph.terms.is_iri(node) else ""


def name_source(graph: Walker, node: int) -> NameSource | None:
    if own := _first_text(graph, node, _OWN_TEXTS):
        return own
    ranked = list(_appellations(graph, node))
    if not ranked:
        return _first_text(graph, node, ("notation",))
    return min(ranked, key=lambda pair: (pair[0], _rank(graph, pair[1].text)))[1]


def _first_text(graph: Walker, node: int, steps: Iterable[Step]) -> NameSource | None:
    """The best text along the first of the steps that leads to any."""
    for step in steps:
        links = graph.links_along(node, step)
        if len(links) == 1 and _is_text(graph, graph.ends[links[0]]):  # as it nearly always is
            return NameSource(graph.ends[links[0]], links)
        if texts := [graph.ends[link] for link in links if _is_text(graph, graph.ends[link])]:
            iri = graph.terms.value(node)
            return NameSource(min(texts, key=lambda text: _rank(graph, text, iri)), links)
    return None


def _appellations(graph: Walker, node: int) -> Iterator[tuple[int, NameSource]]:
    links = graph.links_along(node, "any:P1")
    if not links:
        return
    titles, preferred = set(graph.along(node, "any:P102")), set(graph.along(node, "any:P48"))
    for link in links:
        name = graph.ends[link]
        if _is_text(graph, name):  # some graphs give the text in place of an appellation
            source: NameSource | None = NameSource(name, links)
        else:
            source = _first_text(graph, name, _APPELLATION_TEXTS)
        if source:
            rank = appellation_rank(
                preferred=name in preferred,
                identifier=graph.is_a(name, "E42"),
                primary=PRIMARY_NAME in map(graph.terms.value, graph.along(name, "any:P2")),
                title=name in titles,
            )
            yield rank, source


def _is_text(graph: Walker, number: int) -> bool:
    """Whether it is a literal, and not an empty one."""
    spelt = graph.terms.texts[number]
    return spelt[0] == '"' and spelt[1] != '"'


def _rank(graph: Walker, literal: int, iri: str = "") -> tuple[int, str]:
    return text_rank(graph.terms.value(literal), graph.terms.language(literal), iri)
