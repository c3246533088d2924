"""Which nodes of a graph each constraint is aimed at."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from crmgraph.language.model import Kind
from crmgraph.ontology import Class
from crmgraph.schema.claims import Claims, Is, Not
from crmgraph.schema.constraints import Constraint, When, beyond, constraints
from crmgraph.schema.node_shape import NodeShape
from crmgraph.schema.output import OutputSchema


@dataclass(frozen=True)
class ShapeTarget:
    """The constraints on the nodes of a class that some kinds of record have."""

    cls: Class
    kinds: tuple[Kind, ...]
    constraints: tuple[Constraint, ...]


def targets(
    schema: OutputSchema, only: Callable[[Class], object] | None = None
) -> list[ShapeTarget]:
    """One for each class that records have, or `only` for some of those."""
    firsts = dict.fromkeys(kind.classes[0] for kind in schema.records)
    return [_target(cls, schema) for cls in filter(only, firsts)]


def has_subclasses(cls: Class, schema: OutputSchema) -> bool:
    """Whether the output may have nodes of a class below this one, which SHACL can count in."""
    below = schema.ontology.descendants(cls.iri) - {cls.iri}
    return any(one.iri in below for shape in schema.shapes for one in shape.classes)


def _target(cls: Class, schema: OutputSchema) -> ShapeTarget:
    kinds = tuple(kind for kind in schema.records if kind.classes[0] == cls)
    shapes = [shape for shape in schema.shapes if cls in shape.classes]
    exact: Claims = (Is(cls),) if has_subclasses(cls, schema) else ()
    common = [one for one in constraints(shapes) if one != Is(cls)]
    found: list[Constraint] = [When(exact, one) if exact else one for one in common]
    stated: dict[frozenset[NodeShape], list[Constraint]] = {frozenset(shapes): [*common, Is(cls)]}
    for guard, some in sorted(_groups(kinds, schema).items(), key=lambda g: -len(g[1])):
        known = [one for others, said in stated.items() if set(some) <= others for one in said]
        brief = tuple(claim for claim in guard if exact or claim != Is(cls))
        more = list(beyond(known, brief, some))
        if all(shape.kind in kinds and _passes(shape, guard) for shape in some):
            stated.setdefault(frozenset(some), [one.constraint for one in more])
        found += more
    return ShapeTarget(cls, kinds, tuple(dict.fromkeys(found)))


def _passes(shape: NodeShape, guard: Claims) -> bool:
    return all(isinstance(claim, Not) or shape.must(claim) for claim in guard)


def _groups(kinds: tuple[Kind, ...], schema: OutputSchema) -> dict[Claims, list[NodeShape]]:
    """Guards that let records through, and the kinds that each cannot tell apart."""
    records = list(schema.records.values())
    guards: list[Claims] = []
    for kind in kinds:
        record, known = schema.records[kind], schema.recognition(kind)
        criteria = [claim for claim in record.signature if claim not in known]
        rivals = [other for other in records if other.may(tuple(map(Is, kind.classes)))]
        criteria = [claim for claim in criteria if not all(other.may((claim,)) for other in rivals)]
        # A rival that always has a mark which this kind never has is known by that mark.
        marked = (claim for other in rivals for claim in other.signature)
        unless = [Not((claim,)) for claim in dict.fromkeys(marked) if not record.may((claim,))]
        guards += [known, (*known, *criteria), *([] if criteria else [(*known, *unless)])]
    return {guard: [one for one in records if _may_pass(one, guard)] for guard in guards}


def _may_pass(shape: NodeShape, guard: Claims) -> bool:
    barred = (claim.claims for claim in guard if isinstance(claim, Not))
    return shape.may(guard) and not any(all(map(shape.must, claims)) for claims in barred)
