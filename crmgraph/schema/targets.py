"""Which nodes of a graph each constraint is aimed at."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from crmgraph.language.model import Kind
from crmgraph.ontology import Class
from crmgraph.schema.claims import Claims, Is, Not
from crmgraph.schema.constraints import Constraint, When, beyond, constraints
from crmgraph.schema.node_shape import Slot
from crmgraph.schema.output import Prospect


@dataclass(frozen=True)
class Target:
    """The constraints on the nodes of a class that some kinds of record have."""

    cls: Class
    kinds: tuple[Kind, ...]
    constraints: tuple[Constraint, ...]


def targets(prospect: Prospect, only: Callable[[Class], object] | None = None) -> list[Target]:
    """One for each class that records have, or `only` for some of those."""
    firsts = dict.fromkeys(kind.classes[0] for kind in prospect.records)
    return [_target(cls, prospect) for cls in filter(only, firsts)]


def has_subclasses(cls: Class, prospect: Prospect) -> bool:
    """Whether the output may have nodes of a class below this one, which SHACL can count in."""
    below = prospect.ontology.descendants(cls.iri) - {cls.iri}
    return any(one.iri in below for slot in prospect.slots for one in slot.classes)


def _target(cls: Class, prospect: Prospect) -> Target:
    kinds = tuple(kind for kind in prospect.records if kind.classes[0] == cls)
    slots = [slot for slot in prospect.slots if cls in slot.classes]
    exact: Claims = (Is(cls),) if has_subclasses(cls, prospect) else ()
    common = [one for one in constraints(slots) if one != Is(cls)]
    found: list[Constraint] = [When(exact, one) if exact else one for one in common]
    stated: dict[frozenset[Slot], list[Constraint]] = {frozenset(slots): [*common, Is(cls)]}
    for guard, some in sorted(_groups(kinds, prospect).items(), key=lambda g: -len(g[1])):
        known = [one for others, said in stated.items() if set(some) <= others for one in said]
        brief = tuple(claim for claim in guard if exact or claim != Is(cls))
        more = list(beyond(known, brief, some))
        if all(slot.kind in kinds and _passes(slot, guard) for slot in some):
            stated.setdefault(frozenset(some), [one.constraint for one in more])
        found += more
    return Target(cls, kinds, tuple(dict.fromkeys(found)))


def _passes(slot: Slot, guard: Claims) -> bool:
    return all(isinstance(claim, Not) or slot.must(claim) for claim in guard)


def _groups(kinds: tuple[Kind, ...], prospect: Prospect) -> dict[Claims, list[Slot]]:
    """Guards that let records through, and the kinds that each cannot tell apart."""
    records = list(prospect.records.values())
    guards: list[Claims] = []
    for kind in kinds:
        record, known = prospect.records[kind], prospect.recognition(kind)
        signs = [claim for claim in record.signature if claim not in known]
        rivals = [other for other in records if other.may(tuple(map(Is, kind.classes)))]
        signs = [claim for claim in signs if not all(other.may((claim,)) for other in rivals)]
        # A rival that always has a mark which this kind never has is known by that mark.
        marked = (claim for other in rivals for claim in other.signature)
        unless = [Not((claim,)) for claim in dict.fromkeys(marked) if not record.may((claim,))]
        guards += [known, (*known, *signs), *([] if signs else [(*known, *unless)])]
    return {guard: [one for one in records if _may_pass(one, guard)] for guard in guards}


def _may_pass(slot: Slot, guard: Claims) -> bool:
    barred = (claim.claims for claim in guard if isinstance(claim, Not))
    return slot.may(guard) and not any(all(map(slot.must, claims)) for claims in barred)
