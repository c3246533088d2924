"""Reading classes and properties from RDFS or OWL files."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import CG, CRM, OWL, RDF, RDFS, XSD
from crmgraph.ontology.terms import Class, Property, Quantity, Term
from crmgraph.rdf.read import read_quads

_OF_PROPERTIES = ("subPropertyOf", "domain", "range")
_CLASS_KINDS = {RDFS + "Class", OWL + "Class", CG + "Primitive"}
_TRAITS = {
    f"{OWL}{trait.title()}Property": trait
    for trait in ("transitive", "symmetric", "asymmetric", "irreflexive")
}
_PROPERTY_KINDS = {RDF + "Property", OWL + "ObjectProperty", OWL + "DatatypeProperty", *_TRAITS}
_CODE = re.compile(r"E33_E41(?=_)|[A-Za-z]{1,4}\d+(?:\.\d+)?[a-z]?(?=_|$)")
_STRING = CRM + "E62_String"

_ValuesByProperty = dict[str, list[str]]


def local_name(iri: str) -> str:
    return re.split(r"[/#:]", iri)[-1]


def code_of(iri: str) -> str:
    """The code that a term's name starts with, or else the whole name.

    >>> code_of("http://www.cidoc-crm.org/cidoc-crm/P14.1_in_the_role_of")
    'P14.1'
    """
    name = local_name(iri)
    match = _CODE.match(name)
    return match[0] if match else name


def read_terms(path: Path) -> list[Term]:
    subjects = _read_facts(path)
    for iri, facts in list(subjects.items()):
        for other in facts[OWL + "inverseOf"]:
            if other in subjects and not subjects[other][OWL + "inverseOf"]:
                subjects[other][OWL + "inverseOf"].append(iri)
    terms = list(_terms(subjects))
    if not terms:
        hint = "give an RDFS or OWL ontology"
        raise CrmGraphError("defines no class or property", file=path, hint=hint)
    return terms


def _read_facts(path: Path) -> dict[str, _ValuesByProperty]:
    subjects: dict[str, _ValuesByProperty] = defaultdict(lambda: defaultdict(list))
    for subject, predicate, value, _ in read_quads(path):
        is_english = isinstance(value, ox.Literal) and (value.language or "en").startswith("en")
        if isinstance(subject, ox.NamedNode) and (is_english or isinstance(value, ox.NamedNode)):
            subjects[subject.value][predicate.value].append(value.value)
    return subjects


def _terms(subjects: dict[str, _ValuesByProperty]) -> Iterator[Term]:
    for iri, facts in subjects.items():
        kinds = set(facts[RDF + "type"])
        code = code_of(iri)
        label = _first(facts[RDFS + "label"]) or local_name(iri).replace("_", " ")
        label = label.removeprefix(code + " ")
        if kinds & _CLASS_KINDS or facts[RDFS + "subClassOf"]:
            yield Class(
                iri=iri,
                code=code,
                label=label,
                parents=tuple(facts[RDFS + "subClassOf"] + facts[CG + "kindOf"]),
                primitive=CG + "Primitive" in kinds,
                represents=_first(facts[CRM + "P04_represents"]),
            )
        elif kinds & _PROPERTY_KINDS or any(facts[RDFS + name] for name in _OF_PROPERTIES):
            values, subject_count = _quantities(facts, kinds)
            yield Property(
                iri=iri,
                code=code,
                label=label,
                parents=tuple(facts[RDFS + "subPropertyOf"]),
                domain=_first(facts[RDFS + "domain"]),
                range=_range(facts, kinds),
                inverse=_first(facts[OWL + "inverseOf"]),
                values=values,
                subjects=subject_count,
                traits=frozenset(_TRAITS[kind] for kind in kinds & _TRAITS.keys()),
            )


def _first(values: list[str]) -> str | None:
    return values[0] if values else None


def _range(facts: _ValuesByProperty, kinds: set[str]) -> str | None:
    stated = _first(facts[CG + "primitive"] + facts[RDFS + "range"])
    if stated is None:
        return _STRING if OWL + "DatatypeProperty" in kinds else None
    is_literal = stated in (RDFS + "Literal", RDF + "langString") or stated.startswith(XSD)
    return _STRING if is_literal else stated


def _quantities(facts: _ValuesByProperty, kinds: set[str]) -> tuple[Quantity, Quantity]:
    stated = _first(facts[CG + "quantification"]) or ""
    if match := re.fullmatch(r"(\d+),(\d+|n):(\d+),(\d+|n)", stated):
        most = [None if text == "n" else int(text) for text in (match[2], match[4])]
        return Quantity(int(match[1]), most[0]), Quantity(int(match[3]), most[1])
    return (
        Quantity(0, 1 if OWL + "FunctionalProperty" in kinds else None),
        Quantity(0, 1 if OWL + "InverseFunctionalProperty" in kinds else None),
    )
