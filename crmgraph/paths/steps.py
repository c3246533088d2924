"""One step of a path: does it compose, and if not, what would?"""

from __future__ import annotations

from crmgraph.errors import CrmGraphError
from crmgraph.ontology import Ontology, Property
from crmgraph.ontology.disjoint import DISJOINT_CLASSES, UNLIKE_CLASSES
from crmgraph.paths.link import Classes, class_at, composes, is_literal, limits, show

__all__ = [
    "Classes",
    "check_step",
    "doubt_classes",
    "range_of",
    "read_classes",
    "read_property",
    "show",
]


def read_classes(ontology: Ontology, text: str) -> Classes:
    """The classes of one node, written `E22`, `Human-Made Object` or `E7+E63`."""
    classes = tuple(ontology.cls(name.strip()) for name in text.split("+"))
    if pair := ontology.disjoint(classes):
        raise CrmGraphError(f"nothing is both {pair[0]} and {pair[1]}, as {show(classes)} would be")
    if len(classes) > 1 and any(cls.primitive for cls in classes):
        raise CrmGraphError(f"{show(classes)} mixes a literal with a class")
    return classes


def doubt_classes(ontology: Ontology, classes: Classes) -> CrmGraphError | None:
    """Why one node is unlikely to have all these classes, if it is.

    An extension may know better: a pair is in no doubt if it has a class below both.
    """
    if len(classes) < 2:
        return None
    above = frozenset[str]().union(*(ontology.ancestors(cls.iri) for cls in classes))
    for codes in (*DISJOINT_CLASSES, *UNLIKE_CLASSES):
        first, second = map(ontology.cls, codes)
        pair = {first.iri, second.iri}
        if pair <= above and not any(pair <= ontology.ancestors(c.iri) for c in ontology.classes):
            stated = show(tuple(dict.fromkeys(classes)))
            message = f"one node is hardly both {first} and {second}, as {stated} would be"
            return CrmGraphError(message, hint="make two nodes, and link them")
    return None


def read_property(ontology: Ontology, text: str, start: Classes, end: Classes = ()) -> Property:
    """A property by code or name. Where several share the name, the one that fits is meant."""
    fitting = [
        term
        for term in ontology.find(text)
        if isinstance(term, Property)
        and ontology.fits(start, term.domain)
        and (not end or ontology.fits(end, term.range))
    ]
    if len(fitting) > 1:  # one whose domain is not known fits only for want of a limit
        fitting = [prop for prop in fitting if ontology.get(prop.domain)]
    return fitting[0] if len(fitting) == 1 else ontology.prop(text)


def range_of(ontology: Ontology, prop: Property) -> Classes:
    """Where a property leads when a path does not say."""
    return class_at(ontology, prop.range)


def check_step(ontology: Ontology, start: Classes, prop: Property, end: Classes) -> None:
    """Raise an error that offers a repair, unless `start > prop > end` composes."""
    if composes(ontology, start, prop, end):
        return
    from crmgraph.paths.repair import repair_domain, repair_range

    if is_literal(start):
        raise CrmGraphError(
            f"{prop.code} cannot start from {show(start)}, which is a literal value",
            hint="end the path at the literal",
        )
    for classes, needed_iri in ((start, prop.domain), (end, prop.range)):
        for cls in () if ontology.fits(classes, needed_iri) else classes:
            if missing := ontology.unloaded(cls.iri):
                raise CrmGraphError(
                    f"{prop.code} cannot be checked: {cls.code} lies below {missing[0]}, "
                    "which is not loaded",
                    hint="add the file that defines it with --ontology",
                )
    if start and not ontology.fits(start, prop.domain):
        needed = ontology.get(prop.domain) or "a node"
        raise CrmGraphError(
            f"{prop.code} starts from {needed}, not {show(start)}",
            hint=repair_domain(ontology, start, prop, end),
        )
    if end and not ontology.fits(end, prop.range):
        needed = ontology.get(prop.range) or "a node"
        raise CrmGraphError(
            f"{prop.code} leads to {needed}, not {show(end)}",
            hint=repair_range(ontology, start, prop, end),
        )
    raise _property_class_fault(ontology, start, prop, end)


def _property_class_fault(
    ontology: Ontology, start: Classes, prop: Property, end: Classes
) -> CrmGraphError:
    real = limits(ontology, start, prop, end)
    if prop.backwards:
        needed = ontology.get(real.domain)
        return CrmGraphError(f"{prop.code} > {show(end)} starts from {needed}, not {show(start)}")
    wanted = class_at(ontology, real.range)
    code = "P01" if prop.code == "P01" else "P03" if is_literal(wanted) else "P02"
    return CrmGraphError(
        f"{show(start)} > {prop.code} leads to {wanted[0]}, not {show(end)}",
        hint=f"did you mean {code} > {show(wanted)}?",
    )
