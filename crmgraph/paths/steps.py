"""One step of a path: does it compose, and if not, what would?"""

from __future__ import annotations

from collections.abc import Sequence

from crmgraph.errors import CrmGraphError
from crmgraph.ontology import Class, Ontology, Property

Classes = tuple[Class, ...]


def show(classes: Sequence[Class]) -> str:
    return "+".join(cls.code for cls in classes)


def read_classes(ontology: Ontology, text: str) -> Classes:
    """The classes of one node, written `E22`, `Human-Made Object` or `E7+E63`."""
    classes = tuple(ontology.cls(name.strip()) for name in text.split("+"))
    if pair := ontology.disjoint(classes):
        raise CrmGraphError(f"nothing is both {pair[0]} and {pair[1]}, as {show(classes)} would be")
    if len(classes) > 1 and any(cls.primitive for cls in classes):
        raise CrmGraphError(f"{show(classes)} mixes a literal with a class")
    return classes


def read_property(ontology: Ontology, text: str, start: Classes, end: Classes = ()) -> Property:
    """A property by code or name. Where several share the name, the one that fits is meant."""
    fitting = [
        term
        for term in ontology.find(text)
        if isinstance(term, Property)
        and ontology.fits(start, term.domain)
        and (not end or ontology.fits(end, term.range))
    ]
    return fitting[0] if len(fitting) == 1 else ontology.prop(text)


def range_of(ontology: Ontology, prop: Property) -> Classes:
    """Where a property leads when a path does not say."""
    target = ontology.get(prop.range)
    return (target if isinstance(target, Class) else ontology.cls("E1"),)


def check_step(ontology: Ontology, start: Classes, prop: Property, end: Classes) -> None:
    """Raise an error that offers a repair, unless `start > prop > end` composes."""
    from crmgraph.paths.repair import repair_domain, repair_range

    if not ontology.fits(start, prop.domain):
        needed = ontology.get(prop.domain) or "a node"
        raise CrmGraphError(
            f"{prop.code} starts from {needed}, not {show(start)}",
            hint=repair_domain(ontology, start, prop, end),
        )
    if not ontology.fits(end, prop.range):
        needed = ontology.get(prop.range) or "a node"
        raise CrmGraphError(
            f"{prop.code} leads to {needed}, not {show(end)}",
            hint=repair_range(ontology, start, prop, end),
        )
