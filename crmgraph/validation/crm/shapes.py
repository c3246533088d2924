"""The built-in checks as SHACL, written as Turtle that a person can read."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from crmgraph.namespaces import CRM, RDF, SH, XSD
from crmgraph.ontology import Term
from crmgraph.ontology.directions import Directions
from crmgraph.ontology.extensions import Extensions, with_extensions
from crmgraph.rdf.terms import quoted
from crmgraph.validation.crm import rules as checks
from crmgraph.validation.crm.rules import (
    SHAPE,
    ClassRequirement,
    CrmRules,
    FaultKind,
    slug,
)
from crmgraph.validation.crm.shapes_sparql import graph_queries
from crmgraph.validation.turtle import name, one_of, shape_block

_HEAD = f"""\
# SHACL shapes for CIDOC CRM 7.1.3, written by `crmgraph shapes`. Do not edit.
# They need no inference and no ontology. Run them without RDFS inference, which hides faults.

@prefix : <{SHAPE}> .
@prefix crm: <{CRM}> .
@prefix rdf: <{RDF}> .
@prefix sh: <{SH}> .
@prefix xsd: <{XSD}> .
"""
_DOMAINS = "Domains and ranges. A node with no class that these shapes know is not at fault."
_WHOLE_GRAPH = "Checks of the whole graph. Each runs once, and gives what is at fault as sh:value."


def shapes_text(ontology: Extensions = None, *, necessary: bool = False) -> str:
    """The shapes of the CRM and any extensions. `necessary` adds those for missing properties."""
    return CrmShapes(CrmRules(with_extensions(ontology), necessary=necessary)).text


class CrmShapes:
    """`text` is the Turtle, and `causes` says what a result of each shape in it means."""

    def __init__(self, rules: CrmRules) -> None:
        self._rules = rules
        self.causes: dict[str, FaultKind] = {}
        sections = {
            _DOMAINS: self._needs(),
            "Nodes and literals": self._kinds(),
            "Disjoint classes": self._disjoint(),
            "Property classes": self._property_classes(),
            "Quantifiers, counting both directions of a property": self._quantities(),
            _WHOLE_GRAPH: self._queries(),
        }
        blocks = [_HEAD]
        for heading, shapes in sections.items():
            blocks += [f"# {heading}\n", *shapes]
        self.text = "\n".join(blocks)

    def _shape(self, cause: FaultKind, message: str, *lines: str) -> str:
        iri = self._rules.shape_of(cause)
        self.causes[iri] = cause
        severity = ["sh:severity sh:Warning"] if cause.check.severity == "warning" else []
        said = [*lines, *severity, f"sh:message {quoted(message)}"]
        return shape_block(name(iri), said, indent="    ") + "\n"

    def _needs(self) -> Iterator[str]:
        for iri, need in self._rules.needs.items():
            if need.misfit:
                yield self._shape(
                    FaultKind(checks.CLASS, iri),
                    f"A property that this node has, or is the value of, needs {need.cls}",
                    *_targets(need.link),
                    f"sh:or {_either(checks.CLASS, need)}",
                )
                yield from _branches(checks.CLASS, need)

    def _kinds(self) -> Iterator[str]:
        for prop in self._rules.ontology.properties:
            if check := self._rules.kind_check(prop):
                literal = check == checks.NOT_LITERAL
                yield self._shape(
                    FaultKind(check, prop.iri),
                    f"The value of {prop} is a {'literal' if literal else 'node'}",
                    f"sh:targetSubjectsOf {name(prop.iri)}",
                    f"sh:path {name(prop.iri)}",
                    f"sh:nodeKind sh:{'Literal' if literal else 'BlankNodeOrIRI'}",
                )

    def _instances(self, cls: Term | str | None) -> str:
        iri = cls.iri if isinstance(cls, Term) else cls
        return _listed("sh:targetClass", self._rules.below(iri))

    def _disjoint(self) -> Iterator[str]:
        for first, second in self._rules.disjoint:
            classes = f":below-{slug(second)}"
            yield self._shape(
                FaultKind(checks.DISJOINT, first.iri),
                f"Nothing is both {first} and {second}",
                self._instances(first),
                "sh:path rdf:type",
                f"sh:qualifiedValueShape {classes}",
                "sh:qualifiedMaxCount 0",
            )
            yield _classes(classes, self._rules.below(second.iri))

    def _property_classes(self) -> Iterator[str]:
        ends: dict[str, ClassRequirement] = {}
        for cls, prop in self._rules.property_classes:
            for wrong, general, link, need in self._rules.pc_ends(prop):
                ends[need.cls.iri] = need
                end = "subject" if wrong == checks.PC_SUBJECT else "value"
                for check, plain, classes in (
                    (wrong, checks.CLASS, need.misfit),
                    (general, checks.GENERAL, need.general),
                ):
                    if classes:
                        yield self._shape(
                            FaultKind(check, cls.iri),
                            f"The {end} of {prop} is {need.cls}",
                            self._instances(cls),
                            f"sh:path {_path(link)}",
                            f"sh:node [ sh:or {_either(plain, need)} ]",
                        )
            unfit = self._rules.pc_unfit(prop)
            yield self._shape(
                FaultKind(checks.PC_KIND, cls.iri),
                f"{cls.code} takes no {self._rules.ontology.get(unfit.forward[0])}",
                self._instances(cls),
                f"sh:path {_path(unfit)}",
                "sh:maxCount 0",
            )
        for need in ends.values():
            if need.general:
                yield from _branches(checks.GENERAL, need)

    def _quantities(self) -> Iterator[str]:
        for prop in self._rules.limited:
            link = self._rules.counted(prop)
            yield self._shape(
                FaultKind(checks.TOO_MANY, prop.iri),
                f"{prop} has at most {prop.values.most} value",
                *_targets(link),
                f"sh:path {_path(link)}",
                f"sh:maxCount {prop.values.most}",
            )
        for prop in self._rules.necessary:
            yield self._shape(
                FaultKind(checks.MISSING, prop.iri),
                f"{prop} is necessary",
                self._instances(prop.domain),
                f"sh:path {_path(self._rules.link(prop, subproperties=True))}",
                f"sh:minCount {prop.values.least}",
            )

    def _queries(self) -> Iterator[str]:
        declared = (
            f'sh:declare [ sh:prefix "{prefix}" ; sh:namespace "{iri}"^^xsd:anyURI ]'
            for prefix, iri in (("crm", CRM), ("rdf", RDF), ("xsd", XSD))
        )
        yield ":prefixes " + " ;\n    ".join(declared) + " .\n"
        for cause, message, query in graph_queries(self._rules):
            constraint = name(self._rules.shape_of(cause)) + "-query"
            yield self._shape(cause, message, "sh:targetNode :graph", f"sh:sparql {constraint}")
            text = query.replace("\\", "\\\\")
            yield f'{constraint} sh:prefixes :prefixes ;\n    sh:select """\n{text}\n""" .\n'


def _listed(predicate: str, iris: Iterable[str]) -> str:
    return predicate + " " + ",\n        ".join(map(name, sorted(iris)))


def _targets(link: Directions) -> list[str]:
    sides = zip(("sh:targetSubjectsOf", "sh:targetObjectsOf"), link, strict=True)
    return [_listed(target, iris) for target, iris in sides if iris]


def _either(check: checks.Check, need: ClassRequirement) -> str:
    """A node passes if it has one of some classes, or lacks all of some others."""
    start = f":{check.name}-{slug(need.cls)}"
    return f"( {start}-has {start}-lacks )"


def _branches(check: checks.Check, need: ClassRequirement) -> Iterator[str]:
    has, lacks = need.fit, need.misfit
    if check == checks.GENERAL:
        has, lacks = need.fit | need.misfit, need.general
    for ending, classes, count in (("has", has, "MinCount 1"), ("lacks", lacks, "MaxCount 0")):
        shape = f":{check.name}-{slug(need.cls)}-{ending}"
        values = f"sh:qualifiedValueShape {shape}-classes"
        yield f"{shape} sh:path rdf:type ; {values} ; sh:qualified{count} .\n"
        yield _classes(f"{shape}-classes", classes)


def _classes(subject: str, classes: frozenset[str]) -> str:
    # A pattern, since pySHACL reads an sh:in list anew for every node, which takes hours.
    return f'{subject} sh:message "Another class" ;\n    sh:pattern {quoted(one_of(classes))} .\n'


def _path(link: Directions) -> str:
    steps = [*map(name, link.forward), *(f"[ sh:inversePath {name(i)} ]" for i in link.backward)]
    return steps[0] if len(steps) == 1 else f"[ sh:alternativePath ( {' '.join(steps)} ) ]"
