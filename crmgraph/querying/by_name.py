"""Finding the nodes that a user means by a name."""

from __future__ import annotations

import re

import pyoxigraph as ox

from crmgraph.ontology import Class, Ontology
from crmgraph.rdf.store_folder import Names
from crmgraph.report.findings import Finding
from crmgraph.sparql.name_search import names_in, names_query, of_class, word_pattern
from crmgraph.sparql.vocabulary import Vocabulary
from crmgraph.stores.backend import Backend
from crmgraph.values.text import unaccented

_MOST_SHOWN = 5
_LINK_TO = {"E39": "P14", "E53": "P7", "E57": "P45"}  # shows the class of a node that states none
_WEB_ADDRESS = re.compile(r"(?<![\w.-])(?:\w+://|www\.|[a-z0-9.-]+\.[a-z]{2,}/)\S+")


def nodes_called(
    text: str, cls: Class, backend: Backend, vocabulary: Vocabulary
) -> tuple[list[ox.NamedNode], list[Finding]]:
    """The nodes of a class with a label, name or identifier, whatever its case and accents.

    A whole name wins; for an actor also in any order of words, with or without life dates.
    Failing that, any name that has all the words counts.
    """
    text = text.strip()
    plain, wanted = unaccented(text), _words(text)
    word = max(sorted(wanted or re.findall(r"\w+", plain)), key=len, default=plain)
    names = _candidates(word_pattern(word, text), wanted, cls, backend, vocabulary)
    is_actor = vocabulary.ontology.is_a(cls, "E39")

    def is_whole(name: str) -> bool:
        if unaccented(name) == plain:
            return True
        words = _words(name)
        return is_actor and set() < wanted <= words and all(map(str.isdigit, words - wanted))

    found = [(node, name) for node, name in names if is_whole(name)]
    findings = []
    if not found:
        near = [(node, name) for node, name in names if word in _without_addresses(name)]
        found = [(node, name) for node, name in near if set() < wanted <= _words(name)]
        findings.append(_inexact(text, cls, found, near))
    return list(map(ox.NamedNode, sorted({iri for iri, _ in found}))), findings


def _without_addresses(text: str) -> str:
    return unaccented(_WEB_ADDRESS.sub(" ", text))


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", _without_addresses(text)))


def _candidates(
    pattern: str, words: set[str], cls: Class, backend: Backend, vocabulary: Vocabulary
) -> Names:
    """The names in which a pattern is found."""
    # The list that a store keeps was made without the user's own classes.
    built_in = all(
        term.extension for term in vocabulary.ontology.terms[len(Ontology.load().terms) :]
    )
    actors = backend.listed("names") if cls.code == "E39" and built_in else None
    search = re.compile(pattern).search
    names = [(iri, name) for iri, name in actors or () if search(name.lower())]
    ways = [] if actors else [of_class(cls, vocabulary)]
    if cls.code in _LINK_TO:
        ways.append([f"?user any:{_LINK_TO[cls.code]} ?node ."])
    if cls.code == "E39" and vocabulary.has("P02"):
        ways.append(["?role any:P02 ?node ."])
    for kinds in ways:
        if any(words <= _words(name) for _, name in names):
            break
        names += names_in(backend.run(names_query(kinds, vocabulary, pattern)).rows)
    return names


def _inexact(text: str, cls: Class, found: Names, near: Names) -> Finding:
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
