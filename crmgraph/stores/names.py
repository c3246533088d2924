"""Finding the nodes that a user means by a name."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

import pyoxigraph as ox

from crmgraph.ontology import Class, Ontology
from crmgraph.rdf.store_folder import Names
from crmgraph.report.findings import Finding
from crmgraph.sparql.params import bind
from crmgraph.sparql.text import QueryText
from crmgraph.sparql.values import Value, to_text
from crmgraph.sparql.vocabulary import Vocabulary
from crmgraph.stores.backend import Backend

_MOST_SHOWN = 5


@dataclass(frozen=True)
class NameMatch:
    nodes: list[ox.NamedNode]
    finding: Finding | None = None


def find_nodes(value: Value, cls: Class, backend: Backend, vocabulary: Vocabulary) -> NameMatch:
    """The node with an IRI, or the nodes of a class with a label, name or identifier.

    A whole name wins, in any case; for an actor also in any order of words, with or without life
    dates. Failing that, any name that has all the words counts.
    """
    if isinstance(value, ox.NamedNode):
        return NameMatch([value])
    text = unicodedata.normalize("NFC", value.value).strip()
    wanted = _words(text)
    word = max(sorted(wanted), key=len, default=text)
    # The list that a store keeps was made without any extension's classes.
    listed = cls.code == "E39" and vocabulary.ontology is Ontology.load()
    if listed and (actors := backend.actor_names()) is not None:
        names = [(iri, name) for iri, name in actors if word in name.lower()]
    else:
        names = names_with(word, cls, backend, vocabulary)
    is_actor = vocabulary.ontology.is_a(cls, "E39")

    def is_whole(name: str) -> bool:
        if name.strip().lower() == text.lower():
            return True
        words = _words(name)
        return is_actor and set() < wanted <= words and all(map(str.isdigit, words - wanted))

    found = [(node, name) for node, name in names if is_whole(name)]
    finding = None
    if not found:
        found = [(node, name) for node, name in names if set() < wanted <= _words(name)]
        finding = _inexact(text, cls, found, names)
    return NameMatch(list(map(ox.NamedNode, sorted({iri for iri, _ in found}))), finding)


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.lower()))


def names_with(word: str, cls: Class, backend: Backend, vocabulary: Vocabulary) -> Names:
    """The nodes of a class whose label, name or identifier holds a word in lower case."""
    crm = vocabulary.ontology
    appellation = f"{vocabulary.link(crm.prop('P1'))} ?known_as . ?known_as "
    appellation += vocabulary.link(crm.prop("P190"))
    kinds = [""] if cls.code == "E1" else [f"?node a {kind} ." for kind in vocabulary.classes(cls)]
    ways = [
        f"{{ {kind} ?node {way} ?name }}"
        for kind in kinds
        for way in ("rdfs:label", "skos:altLabel", appellation)
    ]
    text = (
        f"SELECT DISTINCT ?node ?name ?known_as {{ {' UNION '.join(ways)} "
        "FILTER(CONTAINS(LCASE(STR(?name)), ?word)) }"
    )
    rows = backend.run(bind(QueryText(text), {"word": ox.Literal(word)})).rows
    appellations = {known_as for _, _, known_as in rows}  # each is labelled with the name too
    names = {
        (node.value, to_text(name))
        for node, name, _ in rows
        if isinstance(node, ox.NamedNode) and node not in appellations
    }
    return sorted(names)


def _inexact(
    text: str,
    cls: Class,
    found: Names,
    near: Names,
) -> Finding:
    names = sorted({name for _, name in found or near}, key=lambda name: (len(name), name))
    shown = ", ".join(f"{name[:80]!r}" for name in names[:_MOST_SHOWN])
    if len(names) > _MOST_SHOWN:
        shown += f" and {len(names) - _MOST_SHOWN} more"
    if found:
        return Finding(code="name-in-part", severity="info", message=f"{text!r} matches {shown}")
    return Finding(
        code="name-not-found",
        severity="warning",
        message=f"no {'node' if cls.code == 'E1' else cls} is called {text!r}",
        hint=f"did you mean {shown}?" if names else "try one word of the name, or the IRI",
    )
