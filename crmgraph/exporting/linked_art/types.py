"""The types of Linked Art, and the CRM classes that lead to each."""

from __future__ import annotations

from functools import cache
from itertools import filterfalse

from crmgraph.exporting.links import Links
from crmgraph.graph.index import TYPE
from crmgraph.namespaces import SKOS

CONCEPTS = ("Type", "Language", "Material", "Currency", "MeasurementUnit")
ACTORS = ("Person", "Group")
EVENTS = ("Activity", "Event", "Period", "Provenance")
WORKS = ("HumanMadeObject", "Set", "VisualItem", "LinguisticObject", "DigitalObject")
ENTITIES = (*WORKS, *ACTORS, *CONCEPTS, *EVENTS, "Place")  # those that have documents

# A node takes the type of the first class that it lies under. A type with "?" is still to choose.
_TYPES = {
    "E21": "Person",
    "E74": "Group",
    "E39": "Actor?",
    "Set": "Set",
    "E78": "Set",
    "E24": "HumanMadeObject",
    "E18": "Natural?",
    "E53": "Place",
    "E56": "Language",
    "E57": "Material",
    "E98": "Currency",
    "E58": "MeasurementUnit",
    "E55": "Type",
    "E42": "Identifier",
    "E41": "Name",
    "E37": "Inscription",
    "E32": "Vocabulary",
    "E36": "VisualItem",
    "D1": "DigitalObject",
    "E33": "LinguisticObject",
    "E31": "LinguisticObject",
    "E30": "Right",
    "E89": "Information?",
    "E71": "Thing?",
    **dict.fromkeys(("E8", "E10", "E9"), "Provenance"),
    **dict.fromkeys(("E63", "E64", "E11", "E13"), "Embedded"),
    "E7": "Activity",
    "E5": "Event",
    "E3": "Condition",
    "E4": "Period",
}
_RANKED = [*dict.fromkeys(_TYPES.values()), ""]


def types_by_class(links: Links) -> list[str]:
    """The type of each term, or "" for none.

    A node with no class that the ontology knows has those that its links call for: what P2 leads
    to is a Type.
    """
    ontology, subjects, values = links.ontology, links.subjects, links.values

    @cache
    def type_of(iri: str | None) -> str:
        codes = {term.code for term in map(ontology.get, ontology.ancestors(iri or "")) if term}
        return next((kind for code, kind in _TYPES.items() if code in codes), "")

    @cache
    def first(*kinds: str) -> str:
        return min(kinds, key=_RANKED.index)

    types = ["Literal" if text[0] == '"' else "" for text in links.terms.texts]
    settled = bytearray(map(bool, types))
    known = {number: type_of(iri) for number, iri in links.classes.items() if ontology.get(iri)}
    for number in links.statements.get(TYPE, ()):
        if (kind := known.get(values[number])) is not None:
            node = subjects[number]
            types[node], settled[node] = first(types[node], kind), True
    by_code = {prop.code: prop for prop in ontology.properties}
    for predicate, numbers in links.statements.items():
        prop = by_code.get(links.codes[predicate])
        for ends, cls in ((subjects, prop.domain), (values, prop.range)) if prop else ():
            if kind := type_of(cls):
                for node in filterfalse(settled.__getitem__, ends[numbers.start : numbers.stop]):
                    types[node] = first(types[node], kind)
    for node in links.instances(SKOS + "Concept"):
        types[node] = types[node] or "Type"
    return types
