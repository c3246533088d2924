"""What each cause is called, and how to repair it."""

from __future__ import annotations

from typing import NamedTuple

from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import XSD
from crmgraph.ontology import Class, Ontology, Property, Term
from crmgraph.ontology.history import later_version
from crmgraph.ontology.load import local_name
from crmgraph.ontology.spellings import Spelling, named_by_words, spelling
from crmgraph.ontology.terms import namespace_of
from crmgraph.paths.link import Classes
from crmgraph.validation.crm import rules as checks
from crmgraph.validation.crm.literals import FORMS
from crmgraph.validation.crm.rules import Check, CrmRules, FaultKind

MIGRATE = "`crmgraph migrate` rewrites it"


class Wording(NamedTuple):
    code: str
    message: str
    hint: str


def both(terms: tuple[Term, ...]) -> str:
    return " and ".join(map(str, terms))


def class_words(
    ontology: Ontology, check: Check, prop: Property, end: str, sides: tuple[Classes, Classes]
) -> Wording:
    """For the "domain" or "range" `end` of a statement whose two sides have these classes."""
    from crmgraph.paths.steps import check_step

    start, reach = sides
    is_domain = end == "domain"
    needed = ontology.get(prop.domain if is_domain else prop.range)
    stated, role = (start, "subject") if is_domain else (reach, "value")
    rule = f"{prop} {'starts from' if is_domain else 'leads to'} {needed}"
    if check == checks.GENERAL:
        hint = f"state that the {role} is {needed}, if it is"
        return Wording(
            check.name, f"{rule}, but the {role} is only stated to be {both(stated)}", hint
        )
    repair = f"correct the class of the {role}"
    # An acquisition that is also a transfer of custody is common; a place that is a person is not.
    event = Ontology.load()["E5"]
    if needed and all(ontology.is_a(cls, event) for cls in (needed, *stated)):
        repair += f", or add {needed.code} if the event was both"
    hint = f"use another property, or {repair}"
    try:
        check_step(
            ontology, start if is_domain or ontology.fits(start, prop.domain) else (), prop, reach
        )
    except CrmGraphError as error:
        hint = f"{error.hint} Or else {repair}" if error.hint else hint
    return Wording(end, f"{rule}, not {both(stated)}", hint)


def pc_words(rules: CrmRules, cause: FaultKind, stated: Classes) -> Wording:
    cls, prop = next(pair for pair in rules.property_classes if pair[0].iri == cause.term)
    if cause.check == checks.PC_KIND:
        links = ["P02 has range", "P03 has range literal"]
        kind = "a node"
        if rules.kind_check(prop) == checks.NOT_LITERAL:
            links, kind = links[::-1], "a literal"
        message = f"{cls.code} has {links[1]}, but the value of {prop} is {kind}"
        return Wording("property-class", message, f"use {links[0]}")
    is_subject = cause.check in (checks.PC_SUBJECT, checks.PC_GENERAL_SUBJECT)
    link, needed = ("P01", prop.domain) if is_subject else ("P02", prop.range)
    wanted = rules.ontology.get(needed)
    rule = f"{cls.code} stands for {prop}, so its {link} leads to {wanted}"
    if cause.check.severity == "warning":
        message = f"{rule}, but that node is only stated to be {both(stated)}"
        return Wording(checks.GENERAL.name, message, f"state that it is {wanted}, if it is")
    hint = f"P01 leads to the subject of {prop.code}, and P02 to its value"
    return Wording("property-class", f"{rule}, not {both(stated)}", hint)


def literal_words(predicate: str, datatype: str, ontology: Ontology) -> Wording:
    name, kind = ontology.get(predicate) or predicate, "xsd:" + datatype.removeprefix(XSD)
    hint = f"write it like {FORMS[datatype][1]}, or give it the datatype that it really has"
    return Wording(checks.ILL_TYPED.name, f"a value of {name} is not a valid {kind}", hint)


def unknown_hint(old: Spelling, kind: type[Term]) -> str:
    near = [*Ontology.load().suggest(old.name, kind), *named_by_words(old)]
    usable = [t for t in near if isinstance(t, kind) and not getattr(t, "primitive", False)]
    names = list(dict.fromkeys(local_name(term.iri) for term in usable))[:3]
    if names:
        return f"did you mean {' or '.join(names)}?"
    return "terms of an extension belong in a namespace of their own"


def old_words(old: Spelling) -> Wording:
    """For a term of another version of the CRM, or of an extension."""
    if old.status == "later":
        message = f"{old.name} is a term of CRM {later_version(old.name)}, which is after 7.1.3"
        return Wording("later-term", message, "its statements were not checked")
    if old.status == "moved":
        kind = "classes" if old.is_class else "properties"
        title = old.extension.title if old.extension else "CRM 7.1.3"
        message = f"{title.split()[0]} {kind} are in the namespace {namespace_of(old.iri)}"
        hint = f"they were checked as {title}; `crmgraph migrate` rewrites them"
        return Wording("old-namespace", message, hint)
    if old.status == "renamed":
        message = f"{old.name} is now {local_name(old.successors[0].iri)}"
        return Wording("renamed-term", message, f"it was checked as that; {MIGRATE}")
    if old.successors:
        message = f"{old.name} is retired in favour of {both(old.successors)}"
        return Wording("retired-term", message, f"it was checked as that; {MIGRATE}")
    if old.entry:
        return Wording(
            "retired-term", f"{old.name} is retired, with no successor", old.entry.remark
        )
    message = f"{old.name} has no place in the RDF form of CRM 7.1.3"
    return Wording("retired-term", message, "write a primitive value as a literal, never as a node")


def _undefined_words(ontology: Ontology, cause: FaultKind, old: Spelling | None) -> Wording:
    """For a term that an extension lacks."""
    noun, kind = ("class", Class) if cause.check == checks.OLD_CLASS else ("property", Property)
    extension, name = old.extension if old else None, local_name(cause.term)
    namespace = extension.namespace if extension else namespace_of(cause.term)
    own = Ontology(term for term in ontology.terms if term.namespace == namespace)
    hint = "if it is from another version, give that with --ontology"
    if near := [local_name(term.iri) for term in own.suggest(name, kind)]:
        hint = f"did you mean {' or '.join(near)}? Or, {hint}"
    owner = extension.title if extension else f"the extension {namespace}"
    return Wording("unknown-extension-term", f"{owner} has no {noun} {name}", hint)


def term_words(ontology: Ontology, cause: FaultKind) -> Wording:
    old, is_class = spelling(cause.term, ontology), cause.check == checks.UNKNOWN_CLASS
    if cause.check.severity == "warning":
        known = old and old.status != "unknown"
        return old_words(old) if old and known else _undefined_words(ontology, cause, old)
    used, other = ("class", "property") if is_class else ("property", "class")
    if old and old.status == "unknown":
        hint = unknown_hint(old, Class if is_class else Property)
        return Wording("unknown-term", f"the CRM never had a {used} {old.name}", hint)
    message = f"{local_name(cause.term)} is a {other}, but is used as a {used}"
    return Wording(
        "unknown-term", message, "a class follows rdf:type, and a property links two things"
    )


def plain_words(rules: CrmRules, cause: FaultKind) -> Wording:
    """For the causes whose wording depends on nothing in the graph."""
    term = rules.ontology.get(cause.term)
    prop = term if isinstance(term, Property) else Property(iri="", code="", label="")
    reach = rules.ontology.get(prop.range)
    text = "P190 has symbolic content" if prop.range in rules.below(rules.crm["E90"].iri) else None
    pair = next((pair for pair in rules.disjoint if pair[0] == term), ())
    message, hint = {
        checks.NOT_NODE: (
            f"{term} leads to a node of {reach}, not to a literal",
            f"make a node for the value, and give it the text as {text or 'rdfs:label'}",
        ),
        checks.NOT_LITERAL: (
            f"{term} leads to a literal, not to a node",
            "write the value itself in place of the node",
        ),
        checks.DISJOINT: (
            f"a node is both {both(pair)}, which nothing can be",
            "if two things share one IRI, give each its own; else remove the wrong class",
        ),
        checks.TOO_MANY: (
            f"{term} has more than {prop.values.most} value",
            "keep them if they are rival opinions; else merge them, or split the node",
        ),
        checks.MISSING: (
            f"{rules.ontology.get(prop.domain)} lacks {term}, of which it has"
            f" at least {prop.values.least} by the CRM",
            "add it if it is known",
        ),
        checks.CYCLE: (
            f"{term} forms a cycle, in which a thing is above or part of itself",
            "remove or reverse one of the links",
        ),
        checks.MUTUAL: (
            f"{term} forms a cycle, in which different things contain each other",
            "unless they have the very same extent, remove or reverse one of the links",
        ),
        checks.SPAN: (
            "a time-span ends before it begins",
            "swap or correct P82a and P82b; years BCE are negative, and 500 BCE is -0499",
        ),
        checks.INNER: (
            "a time-span is ongoing (P81) before its earliest begin or after its latest end (P82)",
            "P82a and P82b are the outer bounds, and P81a and P81b lie between them",
        ),
        checks.OWN_SPAN: (
            "one node is both an event or period and a time-span",
            "give the time-span an IRI of its own, and link to it with P4",
        ),
        checks.LIFE: (
            "a death comes before the birth, or an end of existence before the beginning",
            "correct the dates of the two events",
        ),
        checks.NO_CRM: (
            "the graph uses no CRM term, so none of the CRM's rules could be checked",
            "the namespace is http://www.cidoc-crm.org/cidoc-crm/; load extensions with --ontology",
        ),
    }[cause.check]
    return Wording(cause.check.name, message, hint)
