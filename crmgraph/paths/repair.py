"""Repairs for a step that does not compose."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from crmgraph.ontology import Class, Ontology, Property
from crmgraph.paths.link import Classes, Step, below, class_at, composes, inverse_of, show
from crmgraph.paths.search import find_routes
from crmgraph.paths.usual import FAMILIES, usual_routes

Steps = tuple[Step, ...]


def repair_domain(
    ontology: Ontology, start: tuple[Class, ...], prop: Property, end: tuple[Class, ...]
) -> str | None:
    """A hint for a property that does not start from `start`."""
    needed, inverse = class_at(ontology, prop.domain), inverse_of(ontology, prop)
    steps = other_way(ontology, start, prop, end)
    choices = [_written(steps, end)] if steps else []
    if not (steps and steps[0].prop == inverse):
        # The node may be the right one, with too general a class.
        if below(ontology, needed, start):
            choices = [f"{show(needed)} > {prop.code}"]
        elif not steps or steps[0].prop not in _kin(ontology, prop):
            narrower = [(class_at(ontology, kin.domain), kin) for kin in _kin(ontology, prop)]
            fitting = [f"{show(c)} > {p.code}" for c, p in narrower if below(ontology, c, start)]
            choices = fitting or choices
    return f"did you mean {', or '.join(choices[:2])}?" if choices else None


def repair_range(
    ontology: Ontology, start: tuple[Class, ...], prop: Property, end: tuple[Class, ...]
) -> str | None:
    """A hint for a property that does not lead to `end`."""
    inverse = inverse_of(ontology, prop)
    if inverse and composes(ontology, start, inverse, end):
        return f"did you mean {inverse.code}?"
    reach = class_at(ontology, prop.range)
    choices = [f"{prop.code} > {show(reach)}"]
    if start and not below(ontology, reach, end):
        routes = [route.steps for route in find_routes(ontology, start, end, 8)]
        onward = [steps for steps in routes if steps[0].prop == prop]
        for steps in (onward or routes)[:1]:
            choices.insert(0, " > ".join(map(str, steps)))
    return f"did you mean {', or '.join(choices)}?"


def other_way(ontology: Ontology, start: Classes, prop: Property, end: Classes) -> Steps:
    """The steps most likely meant by a property that does not start from `start`."""
    return next(_ways(ontology, start, prop, end), ())


def _ways(ontology: Ontology, start: Classes, prop: Property, end: Classes) -> Iterator[Steps]:
    reach = class_at(ontology, prop.range)
    said = () if end == reach else end  # the range itself may stand for an end left unsaid
    kin, inverse = _kin(ontology, prop), inverse_of(ontology, prop)
    for other in [inverse, *kin] if inverse else kin:
        if composes(ontology, start, other, said):
            yield (Step(other, said or class_at(ontology, other.range)),)
    if said and not ontology.fits(said, prop.range):
        routes = find_routes(ontology, start, said, 1)
        yield from (route.steps for route in routes if route.steps[-1].end == said)
    last = Step(prop, said if said and ontology.fits(said, prop.range) else reach)
    for route in usual_routes(ontology):
        for at, step in enumerate(route.steps):
            if at and step.prop == prop and below(ontology, start, route.start):
                yield (*route.steps[:at], last)
    needed = class_at(ontology, prop.domain)
    if not below(ontology, needed, start):
        for route in find_routes(ontology, start, needed, 1):
            if len(route.steps) <= 2:
                yield (*route.steps, last)


def _kin(ontology: Ontology, prop: Property) -> list[Property]:
    return [ontology.prop(code) for family in FAMILIES if prop.code in family for code in family]


def _written(steps: Sequence[Step], end: Classes) -> str:
    """The steps, without the last class unless that has to change too."""
    last = steps[-1]
    kept = not end or last.end == end
    return " > ".join([*map(str, steps[:-1]), last.code if kept else str(last)])
