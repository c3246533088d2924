"""What the built-in checks demand, drawn from an ontology. Both engines work from this."""

from __future__ import annotations

import hashlib
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from crmgraph.namespaces import CRM
from crmgraph.ontology import Class, Ontology, Property, Term
from crmgraph.ontology.directions import Directions, directions
from crmgraph.ontology.disjoint import DISJOINT_CLASSES
from crmgraph.ontology.limits import limits_of_one
from crmgraph.report.findings import Severity

SHAPE = "urn:crmgraph:shape:"
NO_VALUE = -1


class Check(NamedTuple):
    """A kind of shape. `component` is the SHACL constraint component that it rests on."""

    name: str
    severity: Severity
    component: str


CLASS = Check("class", "violation", "Or")
GENERAL = Check("general-class", "warning", "SPARQL")
NOT_NODE = Check("literal-for-node", "violation", "NodeKind")
NOT_LITERAL = Check("node-for-literal", "violation", "NodeKind")
DISJOINT = Check("disjoint-classes", "violation", "QualifiedMaxCount")
PC_SUBJECT = Check("pc-subject", "violation", "Node")
PC_VALUE = Check("pc-value", "violation", "Node")
PC_GENERAL_SUBJECT = Check("pc-general-subject", "warning", "Node")
PC_GENERAL_VALUE = Check("pc-general-value", "warning", "Node")
PC_KIND = Check("pc-kind", "violation", "MaxCount")
TOO_MANY = Check("too-many-values", "warning", "MaxCount")
MISSING = Check("missing-property", "warning", "MinCount")
CYCLE = Check("cycle", "violation", "SPARQL")
MUTUAL = Check("mutual-containment", "warning", "SPARQL")
SPAN = Check("time-span-order", "violation", "SPARQL")
INNER = Check("inner-bounds", "warning", "SPARQL")
OWN_SPAN = Check("own-time-span", "warning", "SPARQL")
LIFE = Check("death-before-birth", "warning", "SPARQL")
ILL_TYPED = Check("ill-typed-literal", "violation", "SPARQL")
UNKNOWN_CLASS = Check("unknown-class", "violation", "SPARQL")
UNKNOWN_PROPERTY = Check("unknown-property", "violation", "SPARQL")
OLD_CLASS = Check("old-class", "warning", "SPARQL")
OLD_PROPERTY = Check("old-property", "warning", "SPARQL")
NO_CRM = Check("no-crm-terms", "warning", "SPARQL")

INNER_BOUNDS = ("P81", "P81a", "P81b")
TERM_CHECKS = (UNKNOWN_CLASS, UNKNOWN_PROPERTY, OLD_CLASS, OLD_PROPERTY)


class FaultKind(NamedTuple):
    """A check, and the IRI of the term that it is about, if any."""

    check: Check
    term: str = ""


# For each cause, the nodes at fault, each with the value at fault or NO_VALUE, as Index numbers.
FaultsByKind = dict[FaultKind, set[tuple[int, int]]]


@dataclass(frozen=True)
class ClassRequirement:
    """A class that some properties need, and how every class stands to it."""

    cls: Class
    subjects_of: tuple[Property, ...]
    values_of: tuple[Property, ...]
    fit: frozenset[str]
    general: frozenset[str]
    misfit: frozenset[str]

    @property
    def link(self) -> Directions:
        """What leads away from a node that must have the class."""
        return Directions(
            *(tuple(p.iri for p in props) for props in (self.subjects_of, self.values_of))
        )

    def judge(self, stated: frozenset[str]) -> Check | None:
        if stated & self.fit:
            return None
        return CLASS if stated & self.misfit else GENERAL if stated & self.general else None


class CrmRules:
    def __init__(self, ontology: Ontology, *, necessary: bool = False) -> None:
        self.ontology = ontology
        self.classes = [cls for cls in ontology.classes if not cls.primitive]
        self._by_iri = {cls.iri: cls for cls in self.classes}
        self._necessary = necessary
        self.crm = Ontology.load()

    def below(self, iri: str | None) -> frozenset[str]:
        return self.ontology.descendants(iri or "")

    def link(self, prop: Property, *, subproperties: bool = False) -> Directions:
        """A property in both directions."""
        return directions(self.ontology, prop, subproperties=subproperties)

    def coded(self, code: str, *, subproperties: bool = False) -> Directions:
        return self.link(self.crm.prop(code), subproperties=subproperties)

    @cached_property
    def needs(self) -> dict[str, ClassRequirement]:
        """Every class that is a domain or a range."""
        subjects, values = defaultdict(list), defaultdict(list)
        for prop in self.ontology.properties:
            subjects[prop.domain].append(prop)
            values[prop.range].append(prop)
        # A class below one that was not loaded may be anything else besides.
        whole = frozenset(cls.iri for cls in self.classes if not self.ontology.unloaded(cls.iri))
        needs = {}
        for cls in self.classes:
            if subjects[cls.iri] or values[cls.iri]:
                fit = self.below(cls.iri)
                general = (self.ontology.ancestors(cls.iri) & whole) - fit
                uses = tuple(subjects[cls.iri]), tuple(values[cls.iri])
                needs[cls.iri] = ClassRequirement(cls, *uses, fit, general, whole - fit - general)
        return needs

    def kind_check(self, prop: Property) -> Check | None:
        """The check that a property's values are nodes, or that they are literals."""
        reach = self.ontology.get(prop.range)
        if not isinstance(reach, Class):
            return None
        return NOT_LITERAL if reach.primitive else NOT_NODE

    @cached_property
    def literal_properties(self) -> tuple[str, ...]:
        return tuple(p.iri for p in self.ontology.properties if self.kind_check(p) == NOT_LITERAL)

    @cached_property
    def disjoint(self) -> list[tuple[Class, Class]]:
        return [(self.crm.cls(a), self.crm.cls(b)) for a, b in DISJOINT_CLASSES]

    @cached_property
    def property_classes(self) -> list[tuple[Class, Property]]:
        """Each class such as PC14, with the property that it stands for."""
        pairs = ((cls, self.ontology.get(cls.represents)) for cls in self.classes)
        return [(cls, prop) for cls, prop in pairs if isinstance(prop, Property)]

    def pc_ends(self, prop: Property) -> list[tuple[Check, Check, Directions, ClassRequirement]]:
        """For each end of a property class: its violation, its warning, its link and its class."""
        ends = (
            (PC_SUBJECT, PC_GENERAL_SUBJECT, "P01", prop.domain),
            (PC_VALUE, PC_GENERAL_VALUE, "P02", prop.range),
        )
        return [
            (wrong, general, self.coded(code), self.needs[needed])
            for wrong, general, code, needed in ends
            if needed in self.needs
        ]

    def pc_unfit(self, prop: Property) -> Directions:
        """The link to a value that a property class cannot have: P02 for a text, else P03."""
        return self.coded("P02" if self.kind_check(prop) == NOT_LITERAL else "P03")

    @cached_property
    def limited(self) -> list[Property]:
        return [prop for prop in self.ontology.properties if prop.values.most is not None]

    def counted(self, prop: Property) -> Directions:
        """A limited property in both directions, with those that count towards its limit."""
        links = [self.link(one) for one in (prop, *self._sharing(prop))]
        forward, backward = ({iri for link in links for iri in link[way]} for way in (0, 1))
        return Directions(tuple(sorted(forward)), tuple(sorted(backward)))

    def _sharing(self, prop: Property) -> list[Property]:
        lower = map(self.ontology.prop, sorted(self.below(prop.iri) - {prop.iri}))
        return [one for one in lower if prop in limits_of_one(self.ontology, one)]

    def drop_implied(self, faults: FaultsByKind) -> None:
        """Two productions are two beginnings of existence too. Only the first is worth saying."""
        for prop in self.limited:
            if nodes := faults.get(cause := FaultKind(TOO_MANY, prop.iri)):
                lower = (
                    faults.get(FaultKind(TOO_MANY, one.iri), ()) for one in self._sharing(prop)
                )
                nodes.difference_update(*lower)
                if not nodes:
                    del faults[cause]

    @cached_property
    def necessary(self) -> list[Property]:
        """On request, the properties that every instance of their domain has."""
        return [
            prop
            for prop in self.ontology.properties
            if self._necessary and prop.values.least and prop.domain in self._by_iri
            if "transitive" not in prop.traits  # everything falls within itself
        ]

    @cached_property
    def hierarchies(self) -> list[tuple[Check, Property, Directions]]:
        """Part-of properties, which allow no cycle, and "falls within", where one is a doubt."""
        found: list[tuple[Check, Property, Directions]] = []
        temporal = self.crm["E2"].iri  # the domain of "before" and "after"
        for prop in self.ontology.properties:
            if "transitive" not in prop.traits or prop.backwards or prop.domain == temporal:
                continue
            if "asymmetric" in prop.traits:
                found.append((CYCLE, prop, self.link(prop, subproperties=True)))
            elif prop.iri.startswith(CRM):
                found.append((MUTUAL, prop, self.link(prop)))
        return found

    def shape_of(self, cause: FaultKind) -> str:
        """The IRI of the shape that defines a cause."""
        term = self.ontology.get(cause.term)
        if term is None or cause.check in (*TERM_CHECKS, ILL_TYPED):
            return SHAPE + cause.check.name
        return f"{SHAPE}{cause.check.name}-{slug(term)}"


def slug(term: Term) -> str:
    """A short name for a term that no other has, fit for a Turtle prefixed name."""
    if Ontology.load().get(term.iri):
        return term.code
    letters = "".join(c for c in term.code if c.isascii() and c.isalnum())
    return f"{letters}-{hashlib.sha256(term.iri.encode()).hexdigest()[:8]}"
