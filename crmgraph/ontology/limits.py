"""The limits of one value that a link counts towards."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from crmgraph.ontology.model import Ontology
from crmgraph.ontology.terms import Property


@lru_cache(maxsize=4096)
def limits_of_one(
    ontology: Ontology, prop: Property, *, reverse: bool = False
) -> tuple[Property, ...]:
    """The properties of one value at most that this link gives a value, the nearest first.

    A production is a beginning of existence, and a thing has one of each:

    >>> crm = Ontology.load()
    >>> [limit.code for limit in limits_of_one(crm, crm.prop("P108i"))]
    ['P108i', 'P92i']

    A CRM property that allows many values is free of the limits above it, so a dimension may have
    a lower bound (P90a) beside its value (P90). An extension's counts as the CRM's above it does.
    """
    if reverse:
        inverse = ontology.get(prop.inverse)
        if isinstance(inverse, Property):
            return limits_of_one(ontology, inverse)
        return (replace(prop, code=f"^{prop.code}"),) if prop.subjects.most == 1 else ()

    def limited(iri: str) -> bool:
        term = ontology.get(iri)
        return isinstance(term, Property) and term.values.most == 1

    stated = filter(limited, ontology.with_crm(prop))
    above = {iri for own in stated for iri in ontology.ancestors(own) if limited(iri)}
    nearest_first = sorted(above, key=lambda iri: (-len(ontology.ancestors(iri)), iri))
    return tuple(map(ontology.prop, nearest_first))


def nearest_common(some: tuple[Property, ...], others: tuple[Property, ...]) -> Property | None:
    """The first limit that two links both count towards."""
    return next((limit for limit in some if limit in others), None)
