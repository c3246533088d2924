"""Which extensions a piece of work needs: those that a user gives, and the built-in ones in use."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import TypeAlias

from crmgraph.files import StrPath
from crmgraph.namespaces import CRM
from crmgraph.ontology.model import Ontology, built_in_extension
from crmgraph.ontology.official import (
    EXTENSIONS,
    LINKED_ART,
    Extension,
    extension_named,
    extension_of,
)
from crmgraph.ontology.spellings import by_code, spelling
from crmgraph.ontology.terms import Class, Property, Term, namespace_of

Extensions: TypeAlias = Ontology | StrPath | Iterable[StrPath] | None


def extension_names(given: Extensions) -> list[StrPath]:
    if given is None or isinstance(given, Ontology):
        return []
    return [given] if isinstance(given, str | os.PathLike) else list(given)


def extension_files(given: Extensions) -> list[StrPath]:
    return [name for name in extension_names(given) if not built_in_extension(name)]


def with_extensions(given: Extensions, besides: Ontology | None = None) -> Ontology:
    """The CRM with the given extensions, and with any that `besides` has."""
    ontology = given if isinstance(given, Ontology) else Ontology.load(*extension_names(given))
    if besides is not None and besides is not Ontology.load():
        ontology = _modernised(Ontology([*ontology.terms, *besides.terms]))
    return ontology


def for_graph(ontology: Ontology, iris: Iterable[str]) -> Ontology:
    """The ontology with the built-in extensions that a graph's classes and properties are from.

    >>> print(for_graph(Ontology.load(), ["https://linked.art/ns/terms/member_of"])["Set"])
    Set
    """
    return with_built_in(ontology, _needed(ontology, iris))


def for_text(ontology: Ontology, *texts: str) -> Ontology:
    """The ontology with the built-in extensions whose terms a path or a formula names.

    >>> print(for_text(Ontology.load(), "F2 > R17i > F28")["F28"])
    F28 Expression Creation
    """
    words = {word for text in texts for word in re.findall(r"\w[\w:/#.\-]*\w", text)}
    named = {word: extension_named(word) for word in words if not ontology.find(word)}
    needed = {one for word, one in named.items() if one and "/" not in word}
    return with_built_in(ontology, needed | _needed(ontology, named))


def _needed(ontology: Ontology, iris: Iterable[str]) -> set[Extension]:
    """A namespace that the user's own files define needs nothing, whatever its version."""
    unknown = {iri: one for iri in iris if not ontology.get(iri) and (one := extension_of(iri))}
    if not unknown:
        return set()
    own = {term.namespace for term in ontology.terms if not term.extension}
    unknown = {
        iri: one for iri, one in unknown.items() if not own & {namespace_of(iri), one.namespace}
    }
    # Linked Art keeps a few terms of CRMdig and CRMsci in their older namespaces.
    needed = {one for iri, one in unknown.items() if iri not in LINKED_ART.terms}
    return needed | {LINKED_ART for one in unknown.values() if one not in needed}


def with_built_in(ontology: Ontology, extensions: Iterable[Extension]) -> Ontology:
    """The ontology with some built-in extensions, and with those that they depend on."""
    wanted = frozenset(one for one in extensions if one.title not in ontology.extensions)
    return _extended(ontology, wanted) if wanted else ontology


@lru_cache(maxsize=32)
def _extended(ontology: Ontology, extensions: frozenset[Extension]) -> Ontology:
    named = [(one, term) for one in extensions for term in one.terms.values()]
    # An extension may give a parent to a term of another, whose own definition must come first.
    homes = {one for one in EXTENSIONS.values() for _, t in named if t.namespace == one.namespace}
    if not homes <= extensions:
        return _extended(ontology, extensions | homes)
    named.sort(key=lambda pair: (pair[1].namespace != pair[0].namespace, pair[0].name))
    added = [term for _, term in named]
    return completed(Ontology([*ontology.terms, *added]))


def completed(ontology: Ontology) -> Ontology:
    """The ontology with the built-in extensions that its terms refer to, all in today's terms."""
    referred = {iri for term in ontology.terms for iri in _references(term) if iri}
    whole = with_built_in(ontology, _needed(ontology, referred))
    return _modernised(ontology) if whole is ontology else whole


def _references(term: Term) -> tuple[str | None, ...]:
    return (*term.parents, term.domain, term.range) if isinstance(term, Property) else term.parents


def _modernised(ontology: Ontology) -> Ontology:
    """The ontology with extensions written for older versions attached to today's terms."""

    def today(iri: str | None) -> str | None:
        old = spelling(iri, ontology) if iri and not ontology.get(iri) else None
        if old is None:
            return iri
        if len(old.successors) == 1:
            return old.successors[0].iri
        return CRM + old.name if ontology.get(CRM + old.name) else iri

    def terms() -> Iterator[Term]:
        for term in ontology.terms:
            parents = tuple(today(parent) or parent for parent in term.parents)
            if isinstance(term, Property):
                ends = today(term.domain), today(term.range)
                yield replace(term, parents=parents, domain=ends[0], range=ends[1])
            else:
                yield replace(term, parents=parents)

    return Ontology([*terms(), *_equivalents(ontology)])


def _equivalents(ontology: Ontology) -> Iterator[Term]:
    """A term that Linked Art keeps in an older namespace is the same as its successor."""
    for term in ontology.terms if LINKED_ART.title in ontology.extensions else ():
        old = spelling(term.iri, Ontology.load()) if term.extension == LINKED_ART.title else None
        for heir in old.successors if old else ():
            if heir.iri != term.iri and ontology.get(heir.iri):
                yield replace(term, parents=(heir.iri,))
                yield replace(heir, parents=(term.iri,))


def with_spellings(ontology: Ontology, iris: Iterable[str]) -> Ontology:
    """As `for_graph`, with each older term that the graph has placed below its successors."""
    iris = sorted(iris)
    ontology = for_graph(ontology, iris)
    older: list[Term] = []
    for old in filter(None, (spelling(iri, ontology) for iri in iris)):
        guess = by_code(old) if old.status == "unknown" else None
        if heirs := (guess,) if guess else old.successors:
            kind = Class if isinstance(heirs[0], Class) else Property
            parents = tuple(heir.iri for heir in heirs)
            older.append(kind(iri=old.iri, code="", label="", parents=parents, extension="older"))
    return Ontology([*ontology.terms, *older]) if older else ontology
