"""Reading a formula against the ontology: the direction of each property, and every fault."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import CRM
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.paths.formula import tree as tree
from crmgraph.paths.formula.counts import too_many
from crmgraph.paths.formula.signs import wrong_signs
from crmgraph.paths.formula.targets import Targets, ways_to_match
from crmgraph.paths.formula.terms import THESIS_NUMBERS, FormulaTerms, note
from crmgraph.paths.link import (
    Classes,
    below,
    class_at,
    composes,
    inverse_of,
    is_literal,
    limits,
    show,
)
from crmgraph.paths.path_reader import fault
from crmgraph.paths.steps import check_step
from crmgraph.report.findings import Finding

MOST_FAULTS = 100
_MOST_LINKS = 5000  # what follows a bracket follows each item, so links can outnumber properties


@dataclass(eq=False)
class ResolvedNode:
    """`classes` is empty where a fault left it unknown. One not `stated` may still be narrowed."""

    classes: Classes
    stated: bool = True


@dataclass(frozen=True, eq=False)
class ResolvedLink:
    """One property of a formula. A property of a property has a `base` to stand on."""

    slot: int
    prop: Property
    start: ResolvedNode
    end: ResolvedNode
    need: tree.Need
    power: int
    base: ResolvedLink | None = None


@dataclass
class Reading:
    source: ResolvedNode
    links: list[ResolvedLink] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    @property
    def faults(self) -> int:
        return sum(found.severity == "violation" for found in self.findings)

    def paths(self) -> list[str]:
        """The links as paths, each going on for as long as the next starts where it ends."""
        paths: list[str] = []
        last = None
        for link in self.links:
            step = f" > {link.prop.code} > {show(link.end.classes)}"
            if link.start is last:
                paths[-1] += step
            else:
                paths.append(show(link.start.classes) + step)
            last = link.end
        return paths


@dataclass(frozen=True)
class _FormulaPlace:
    """Where a property stands: what it starts from, and the brackets since the last property."""

    starts: tuple[ResolvedNode, ...]
    need: tree.Need = "required"
    power: int = 1
    innermost: tree.Need = "required"
    nearby: tuple[
        ResolvedLink, ...
    ] = ()  # links that a .1 property here could stand on, nearest first
    beside: tuple[ResolvedLink, ...] = ()  # those written right before or after


def read_statement(statement: tree.Statement, terms: FormulaTerms) -> Reading:
    """The first reading with no fault, or else that from left to right with the fewest."""
    source = terms.classes(statement.source)
    best = None
    for chain, targets in ways_to_match(statement, terms):
        walk = _Walk(terms, targets, Reading(ResolvedNode(source)))
        walk.chain(chain, _FormulaPlace((walk.reading.source,)), 0)
        reading = walk.reading
        reading.links.sort(key=lambda link: link.slot)
        reading.findings += targets.remarks(complete=not reading.faults)
        as_written = chain is statement.chain
        if not reading.faults:
            reading.findings += dict.fromkeys(_remarks(statement, chain, targets, reading, terms))
            return reading
        if as_written and (best is None or reading.faults < best.faults):
            best = reading
    assert best is not None
    places = tree.arrow_places(statement.chain)
    best.findings += dict.fromkeys(too_many(terms.ontology, best.links, places))
    return best


def _remarks(
    statement: tree.Statement,
    chain: tree.Chain,
    targets: Targets,
    reading: Reading,
    terms: FormulaTerms,
) -> Iterator[Finding]:
    """Those on a reading that composes."""
    places = tree.arrow_places(chain)
    yield from too_many(terms.ontology, reading.links, places)
    if statement.target:
        yield from wrong_signs(statement.target, targets.slots(), places)
    if chain is not statement.chain:
        said = "read from right to left: a bracket follows the property that is written after it"
        yield Finding(code="direction", severity="info", message=said)


def _size(chain: tree.Chain) -> int:
    return sum(1 for _ in tree.last_arrows(chain))


def _backwards(ontology: Ontology, prop: Property) -> Property | None:
    """The inverse; for an extension's link that declares none, a stand-in."""
    if prop.inverse or prop.iri.startswith(CRM) or is_literal(class_at(ontology, prop.range)):
        return inverse_of(ontology, prop)
    return replace(
        prop, code=f"^{prop.code}", values=prop.subjects, domain=prop.range, range=prop.domain
    )


def _may_qualify(item: tree.Chain) -> bool:
    first = item[0]
    if isinstance(first, tree.Arrow):
        return "." in first.name or first.name in THESIS_NUMBERS
    return all(map(_may_qualify, first.items))


class _Walk:
    def __init__(self, terms: FormulaTerms, targets: Targets, reading: Reading) -> None:
        self.ontology = terms.ontology
        self.terms = terms
        self.targets = targets
        self.reading = reading

    def chain(self, chain: tree.Chain, place: _FormulaPlace, slot: int) -> tuple[ResolvedNode, ...]:
        """Read a chain, and return the nodes at which it ends."""
        for atom in chain:
            made = len(self.reading.links)
            here = replace(place, power=place.power * atom.power)
            if isinstance(atom, tree.Arrow):
                ends = self.arrow(atom, here, slot)
            else:
                ends = self.group(atom, here, slot)
            slot += _size((atom,))
            arriving = tuple(link for link in self.reading.links[made:] if link.end in ends)
            place = _FormulaPlace(ends, nearby=arriving)
        return place.starts

    def group(self, group: tree.Group, place: _FormulaPlace, slot: int) -> tuple[ResolvedNode, ...]:
        need = "required" if group.bracket == "plain" else group.bracket
        place = replace(place, need=tree.nested(place.need, need), innermost=need)
        slots = [slot]
        for item in group.items:
            slots.append(slots[-1] + _size(item))
        firsts: dict[int, list[ResolvedLink]] = {}
        ends: list[ResolvedNode] = []
        # A property of a property is read after the one it stands on, wherever it is written.
        for at, item in sorted(enumerate(group.items), key=lambda pair: _may_qualify(pair[1])):
            made, here = len(self.reading.links), place
            if _may_qualify(item) and len(group.items) > 1:
                order = sorted(firsts, key=lambda other: (abs(other - at), other))
                nearby = tuple(link for other in order for link in firsts[other])
                beside = (*firsts.get(at - 1, ()), *firsts.get(at + 1, ()))
                here = replace(place, nearby=nearby + place.nearby, beside=beside)
            reached = self.chain(item, here, slots[at])
            links = self.reading.links[made:]
            firsts[at] = [link for link in links if link.start in place.starts]
            if not (links and links[0].base):
                ends += reached
        return tuple(ends) or (ResolvedNode(()),)

    def arrow(self, arrow: tree.Arrow, place: _FormulaPlace, slot: int) -> tuple[ResolvedNode, ...]:
        wanted = self.targets.choices(slot)
        goes_on = self.reading.faults + self.terms.faults < MOST_FAULTS
        if len(self.reading.links) + len(place.starts) > _MOST_LINKS:
            error = CrmGraphError(f"the formula has more than {_MOST_LINKS:,} links")
            self._add(fault("too-large", error))
            goes_on = False
        named = self.terms.properties(arrow.name) if goes_on else ()
        end = ResolvedNode(wanted[0], stated=True)
        if named and not self._qualify(arrow, named[0], place, slot, end):
            for start in place.starts:
                self._link(arrow, named, replace(place, starts=(start,)), slot, end)
        self.targets.take(slot, end.classes, place.power)
        return (end,)

    def _qualify(
        self, arrow: tree.Arrow, prop: Property, place: _FormulaPlace, slot: int, end: ResolvedNode
    ) -> bool:
        """Read a property as standing on another, if it does."""
        ontology, start = self.ontology, place.starts[0].classes
        own_number = arrow.name in THESIS_NUMBERS
        owner = ontology.get(prop.domain)
        is_dotted = isinstance(owner, Class) and owner.represents
        if not (own_number or is_dotted) or (is_dotted and ontology.fits(start, prop.domain)):
            return False
        for base in place.beside if own_number else place.nearby:
            cls, dotted = ontology.property_class(base.prop) or (None, None)
            if own_number and base.prop.code.removesuffix("i") not in THESIS_NUMBERS[arrow.name]:
                continue
            if cls is None or dotted is None or not (own_number or dotted == prop):
                continue
            if own_number:
                wanted = self.targets.choices(slot)
                if not any(composes(ontology, (cls,), dotted, goal) for goal in wanted) and any(
                    composes(ontology, start, way, wanted[0]) for way in self._ways(prop)
                ):
                    return False  # the target shows that today's property is meant
                said = f"{arrow.name} stands beside {base.prop.code}, so it is read as {dotted}"
                self._add(note("thesis-number", f"{said}, not as today's {prop}", arrow.name))
            on = _FormulaPlace((ResolvedNode((cls,)),), place.innermost, nearby=(base,))
            self._link(arrow, (dotted,), on, slot, end, base)
            return True
        if own_number or not isinstance(owner, Class):
            return False
        code = ontology.prop(owner.represents or "").code
        if not self.reading.faults:  # else its base may be there, and at fault itself
            message = f"{prop.code} is a property of {code}, which does not stand beside it"
            hint = f"write <{tree.spelt(code)}, {arrow.name}>"
            self._add(fault("no-base-property", CrmGraphError(message, hint=hint), prop.code))
        return True

    def _ways(self, *named: Property) -> list[Property]:
        """Forwards, then backwards. A name that is already an inverse has been given its way."""
        inverses = [_backwards(self.ontology, prop) for prop in named if not prop.backwards]
        return [*named, *filter(None, inverses)]

    def _fitting(
        self, start: ResolvedNode, ways: Sequence[Property], wanted: Sequence[Classes]
    ) -> Iterator[tuple[Classes, Property, Classes]]:
        for end in wanted:
            for prop in ways:
                if composes(self.ontology, start.classes, prop, end):
                    yield start.classes, prop, end
            for prop in () if start.stated else ways:
                needed = class_at(self.ontology, prop.domain)
                narrower = below(self.ontology, needed, start.classes)
                if narrower and composes(self.ontology, needed, prop, end):
                    yield needed, prop, end

    def _link(
        self,
        arrow: tree.Arrow,
        named: Sequence[Property],
        place: _FormulaPlace,
        slot: int,
        end: ResolvedNode,
        base: ResolvedLink | None = None,
    ) -> None:
        ontology, (start,), ways = self.ontology, place.starts, self._ways(*named)
        wanted = self.targets.choices(slot)
        fit = next(self._fitting(start, ways, wanted), None)
        if fit is None:
            self._refuse(start.classes, ways, wanted[0])
            return
        start.classes, prop, goal = fit
        end.stated = bool(goal)
        end.classes = goal or class_at(ontology, limits(ontology, start.classes, prop, ()).range)
        if not (start.classes or goal):
            end.classes = ()  # the direction cannot be known
        inverse = _backwards(ontology, prop)
        if start.classes and prop not in named:
            self._add(note("direction", f"{arrow.name} is read backwards, as {prop}", prop.code))
        elif fit[0] and inverse and inverse in ways and composes(ontology, fit[0], inverse, goal):
            said = f"{arrow.name} fits both ways, and is read forwards, as {prop}"
            self._add(note("direction", said, prop.code))
        self.reading.links.append(
            ResolvedLink(slot, prop, start, end, place.need, place.power, base)
        )

    def _refuse(self, start: Classes, ways: Sequence[Property], end: Classes) -> None:
        """Say why it fails forwards and, if it can at least start backwards, why that fails."""
        prop = ways[0]
        found = self._fault(start, prop, end)
        inverse = _backwards(self.ontology, prop)
        starting = [way for way in ways if composes(self.ontology, start, way, ())]
        if inverse and starting == [inverse]:
            back = self._fault(start, inverse, end)
            found = replace(back, message=f"{found.message}, and backwards {back.message}")
        self._add(found)

    def _fault(self, start: Classes, prop: Property, end: Classes) -> Finding:
        try:
            check_step(self.ontology, start, prop, end)
        except CrmGraphError as error:
            return fault("does-not-compose", error, prop.code)
        raise AssertionError(f"{prop.code} was thought not to compose")

    def _add(self, found: Finding) -> None:
        if found not in self.reading.findings:
            self.reading.findings.append(found)
