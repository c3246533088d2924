"""Linked Art's JSON keys, and the JSON-LD context that follows from them."""

from __future__ import annotations

import csv
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from typing import Any

from crmgraph.files import data_folder
from crmgraph.namespaces import CRM, RDF, RDFS, SKOS, XSD

CONTEXT = "https://linked.art/ns/v1/linked-art.json"
PREFIXES = {
    "archaeo": CRM + "CRMarchaeo/",
    "crm": CRM,
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "dig": "http://www.ics.forth.gr/isl/CRMdig/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "la": "https://linked.art/ns/terms/",
    "rdf": RDF,
    "rdfs": RDFS,
    "schema": "http://schema.org/",
    "sci": "http://www.ics.forth.gr/isl/CRMsci/",
    "skos": SKOS,
    "xsd": XSD,
}
_ASSIGNED = CRM + "P177_assigned_property_of_type"
_COERCIONS: dict[str, dict[str, str]] = {
    "class": {},
    "literal": {},
    "date": {"@type": XSD + "dateTime"},
    "node": {"@type": "@id"},
    "nodes": {"@type": "@id", "@container": "@set"},
    "key": {"@type": "@vocab"},
}


@dataclass(frozen=True)
class ContextKey:
    """A key or a type. `part` means P9 in the group `event`, and P46 in `physical`."""

    name: str
    iri: str
    holds: str  # class, literal, date, node, nodes, or key
    group: str  # of a class, or of the classes under which a key has this meaning; or empty


@cache
def all_keys() -> tuple[ContextKey, ...]:
    file = data_folder("ontologies") / "extensions" / "linked-art-keys.csv"
    with open(file, encoding="utf-8", newline="") as table:
        return tuple(
            ContextKey(row["key"], PREFIXES[prefix] + name, row["holds"], row["group"])
            for row in csv.DictReader(table)
            for prefix, name in [row["term"].split(":")]
        )


def is_context(address: str) -> bool:
    return bool(re.fullmatch(r"https?://(www\.)?linked\.art/ns/v1/linked-art\.json(ld)?", address))


def context(words: Collection[str]) -> dict[str, Any]:
    """The context for a document that holds only these words. The whole is slow to apply."""
    used = [key for key in all_keys() if key.name in words]
    terms: dict[str, Any] = {"@version": 1.1, **PREFIXES, "id": "@id", "type": "@type"}
    for key in used:
        if key.holds == "class" and key.group:
            own = [one for one in used if one.group == key.group and one.holds != "class"]
            scoped = {one.name: _definition(one) for one in own}
            if "attributed_by" in scoped and "part_of" in scoped:
                # What is attributed may be `part_of`, in the sense that it has for this class.
                part_of = {"part_of": {"@id": scoped["part_of"]["@id"]}}
                assigned = {"@id": _ASSIGNED, "@type": "@vocab", "@context": part_of}
                scoped["attributed_by"]["@context"] = {"assigned_property": assigned}
            terms[key.name] = _definition(key) | {"@context": scoped}
        elif not key.group:
            terms[key.name] = _definition(key)
    return terms


def _definition(key: ContextKey) -> dict[str, Any]:
    return {"@id": key.iri, **_COERCIONS[key.holds]}
