"""The report of `crmgraph check FILE.x3ml`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from crmgraph.errors import CrmGraphError, place
from crmgraph.files import StrPath
from crmgraph.ontology import Class, Property
from crmgraph.ontology.extensions import Extensions
from crmgraph.paths.link import below, class_at, is_literal, limits, show
from crmgraph.paths.steps import check_step, doubt_classes
from crmgraph.paths.x3ml.read import X3mlEntity, X3mlLink, read_x3ml
from crmgraph.paths.x3ml.terms import MERGE, NodeKind, X3mlTerms
from crmgraph.report.checking import CheckingReport
from crmgraph.report.findings import Finding

_EXAMPLES = 20


class X3mlReport(CheckingReport):
    title = "X3ML check"

    def __init__(self, findings: Iterable[Finding], mappings: int, steps: int) -> None:
        super().__init__(findings)
        self._counts = {"mappings": mappings, "steps": steps}

    def summary(self) -> dict[str, Any]:
        return {**super().summary(), **self._counts}


def check_x3ml(path: StrPath, ontology: Extensions = None) -> CheckingReport:
    """Every step of an X3ML mapping that breaks the CRM, with its line and a repair."""
    read = read_x3ml(path)
    terms = X3mlTerms(read, ontology)
    for fault in read.faults:
        terms.add("x3ml-syntax", "violation", fault.line or 0, fault.message, fault.hint)
    for entity in read.entities():
        _check_classes(terms, entity)
        _check_generator(terms, entity)
        for link in entity.links:
            _check_link(terms, entity, link)
    steps = sum(len(entity.links) for entity in read.entities())
    return X3mlReport(_grouped(terms.findings), len(read.domains), steps)


def _check_classes(terms: X3mlTerms, entity: X3mlEntity) -> None:
    classes = terms.kind(entity).classes
    if pair := terms.ontology.disjoint(classes):
        message = f"nothing is both {pair[0]} and {pair[1]}"
        hint = f"make two nodes of {show(classes)}, and link them"
        terms.add("disjoint", "violation", entity.line, message, hint)
    elif doubt := doubt_classes(terms.ontology, classes):
        terms.add("unlikely-class", "warning", entity.line, doubt.message, doubt.hint)


def _check_generator(terms: X3mlTerms, entity: X3mlEntity, *, needs_node: bool = False) -> None:
    """The generator alone decides whether the engine writes a text or a node."""
    kind, types = terms.kind(entity), " and ".join(name.text for name in entity.types)
    is_node = needs_node or kind.classes or entity.links  # an unknown type may be a datatype
    if kind.is_literal and entity.product == "node":
        message = f"the generator {entity.generator} makes a node, but {types} is a literal"
        terms.add("generator", "warning", entity.line, message, "use the generator Literal")
    elif is_node and not kind.is_literal and entity.product == "text":
        message = f"the generator {entity.generator} makes a literal, not a node of {types}"
        hint = "make the node with UUID or a URI generator, and the text with a label_generator"
        terms.add("generator", "warning", entity.line, message, hint)


def _check_link(terms: X3mlTerms, subject: X3mlEntity, link: X3mlLink) -> None:
    line, start, end = link.relationship.line, terms.kind(subject), terms.kind(link.end)
    if link.relationship.text == MERGE:
        return
    found = terms.look_up(link.relationship, Property)
    if start.is_literal:
        message = f"{link.relationship.text} starts from a literal value"
        terms.add("domain", "violation", line, message, "end the path at the literal")
    elif len(found) == 1:  # a retired property with several successors is only reported as such
        _check_step(terms, line, start, found[0], end)
        reach = terms.ontology.get(found[0].range)
        if isinstance(reach, Class) and not reach.primitive:
            _check_generator(terms, link.end, needs_node=True)


def _check_step(
    terms: X3mlTerms, line: int, start: NodeKind, prop: Property, end: NodeKind
) -> None:
    ontology = terms.ontology
    real = limits(ontology, start.classes, prop, end.classes)
    (range_,) = class_at(ontology, real.range)
    if ontology.get(real.range) and range_.primitive != end.is_literal:
        if end.is_literal:
            message = f"{prop.code} leads to {range_}, not to a literal value"
            hint = f"make a node of {range_.code}, and give it the text as its label"
        else:
            message = f"{prop.code} leads to a literal value, not to a node"
            hint = "use the type rdfs:Literal and the generator Literal"
        terms.add("range", "violation", line, message, hint)
    sides = [("domain", start, real.domain)]
    sides += [] if end.is_literal or range_.primitive else [("range", end, real.range)]
    for side, node, limit in sides:
        needed = ontology.get(limit)
        if not isinstance(needed, Class) or ontology.fits(node.classes, limit):
            continue
        unloaded = any(ontology.unloaded(cls.iri) for cls in node.classes)
        if (node.is_open or unloaded) and not ontology.disjoint((*node.classes, needed)):
            continue
        verb = "starts from" if side == "domain" else "leads to"
        if below(ontology, (needed,), node.classes):
            message = f"{prop.code} {verb} {needed}, and {show(node.classes)} is more general"
            terms.add("general-class", "warning", line, message, f"make the node an {needed.code}")
        else:
            message = f"{prop.code} {verb} {needed}, not {show(node.classes)}"
            hint = _repair(terms, start, prop, end, side) or ""
            if not hint or (side == "domain" and not ontology.disjoint((*node.classes, needed))):
                hint = f"give the node the class {needed.code} too" + (
                    f", or {hint}" if hint else ""
                )
            terms.add(side, "violation", line, message, hint)


def _repair(
    terms: X3mlTerms, start: NodeKind, prop: Property, end: NodeKind, side: str
) -> str | None:
    fits = terms.ontology.fits(start.classes, prop.domain)
    begin = start.classes if side == "domain" or fits else class_at(terms.ontology, prop.domain)
    try:
        check_step(terms.ontology, begin, prop, () if is_literal(end.classes) else end.classes)
    except CrmGraphError as error:
        return error.hint
    return None


def _grouped(findings: list[Finding]) -> Iterator[Finding]:
    """Violations stand one by one. Of the others, each message stands once, with its lines."""
    same: dict[Finding, list[Finding]] = defaultdict(list)
    for found in sorted(dict.fromkeys(findings), key=lambda one: one.line or 0):
        same[found if found.severity == "violation" else replace(found, line=None)].append(found)
    for first, *others in same.values():
        places = tuple(place(one.file, one.line) for one in others[:_EXAMPLES])
        yield replace(first, count=1 + len(others), examples=places)
