"""Every predicate by which a graph may state one relation, whichever way round."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from crmgraph.ontology.model import Ontology
from crmgraph.ontology.terms import Property

descendants = lru_cache(maxsize=1024)(Ontology.descendants)


class Directions(NamedTuple):
    """The predicates that state one relation, and those that state it in reverse."""

    forward: tuple[str, ...]
    backward: tuple[str, ...]


def directions(ontology: Ontology, prop: Property, *, subproperties: bool = False) -> Directions:
    """A property and its inverse. A symmetric property is its own inverse.

    >>> crm = Ontology.load()
    >>> forward, backward = directions(crm, crm.prop("P108i"))
    >>> [crm[iri].code for iri in forward], [crm[iri].code for iri in backward]
    (['P108i'], ['P108'])
    """

    def with_lower(iri: str | None) -> set[str]:
        if iri is None:
            return set()
        return {iri, *descendants(ontology, iri)} if subproperties else {iri}

    forward = with_lower(prop.iri)
    backward = with_lower(prop.iri if "symmetric" in prop.traits else prop.inverse)
    return Directions(
        forward=tuple(sorted(forward | _inverses(ontology, backward))),
        backward=tuple(sorted(backward | _inverses(ontology, forward))),
    )


def _inverses(ontology: Ontology, iris: Iterable[str]) -> set[str]:
    props = [term for term in map(ontology.get, iris) if isinstance(term, Property)]
    symmetric = {prop.iri for prop in props if "symmetric" in prop.traits}
    return symmetric | {prop.inverse for prop in props if prop.inverse}
