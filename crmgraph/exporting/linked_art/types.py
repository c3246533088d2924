"""The types of Linked Art, and the CRM classes that lead to each."""

from __future__ import annotations

from functools import cache
from itertools import filterfalse

from crmgraph.graph.walker import Walker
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


def types_by_class(graph: Walker) -> list[str]:
    """The type of each term, or "" for none.

    A node with no class that the ontology knows has those that its links call for: what P2 leads
    to is a Type.
    """
    ontology = graph.ontology

    @cache
    def type_of(iri: str | None) -> str:
        codes = {term.code for term in map(ontology.get, ontology.ancestors(iri or "")) if term}
        return next((kind for code, kind in _TYPES.items() if code in codes), "")

    @cache
    def first(*kinds: str) -> str:
        return min(kinds, key=_RANKED.index)

    types = ["Literal" if text[0] == '"' else "" for text in graph.terms.texts]
    settled = bytearray(map(bool, types))
    known = {number: type_of(iri) for number, iri in graph.class_iris.items() if ontology.get(iri)}
    for node, cls in graph.pairs("a"):
        if (kind := known.get(cls)) is not None:
            types[node] = first(types[node], kind) if settled[node] else kind
            settled[node] = True
    by_code = {prop.code: prop for prop in ontology.properties}
    for number, predicate in enumerate(graph.predicates):
        if prop := by_code.get(graph.ways.codes[2 * number]):
            for ends, limit in zip(
                graph.columns(predicate), (prop.domain, prop.range), strict=True
            ):
                if kind := type_of(limit):
                    for node in filterfalse(settled.__getitem__, ends):
                        types[node] = first(types[node], kind)
    for node in graph.stated_as([SKOS + "Concept"]):
        types[node] = types[node] or "Type"
    return types
