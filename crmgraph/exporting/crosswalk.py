"""From the shared CRM patterns to the fifteen elements of Dublin Core."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from crmgraph.exporting.resource import Resource
from crmgraph.language.meaning.labels import is_default_label
from crmgraph.namespaces import POSITION
from crmgraph.records import fold
from crmgraph.values.registry import get_parser

Statements = Iterator[tuple[str, str]]  # an element, and one of its values

MAKING = ("P108i", "P94i", "P95i", "P92i")
_DCMI = {
    "E78": "Collection",
    "E19": "PhysicalObject",
    "E36": "Image",
    "E33": "Text",
    "E31": "Text",
    "E29": "Model",
    "E7": "Event",
    "E39": "Party",
    "E53": "Place",
}
# Kinds of type that do not say what a thing is.
_TECHNICAL = ("colour metric", "colour palette", "compression", "encoding", "scale", "shape")
_BOOKKEEPING = ("status", "record status", "script", "mode")
# The types of note that belong in each element. Other notes are left out.
_NOTES = {
    "title": "title alternative",
    "creator": "creator",
    "contributor": "contributor",
    "subject": "subject",
    "description": "description abstract tableOfContents summary scopeAndContent",
    "publisher": "publisher",
    "date": "date created issued available modified valid "
    "dateAccepted dateCopyrighted dateSubmitted",
    "type": "type",
    "format": "format extent medium materialStatement dimensionStatement physicalDescription",
    "identifier": "identifier bibliographicCitation",
    "source": "source",
    "language": "language",
    "relation": "relation conformsTo relatedWork",
    "coverage": "coverage spatial temporal",
    "rights": "rights accessRights license rightsHolder copyright copyrightStatement "
    "conditionsOfAccess",
}
# Relations, with the words that the CIMI guide puts before their values.
_RELATIONS = {
    "IsPartOf": ("P46i", "P106i", "P128i", "P9i", "P89", "P148i"),
    "HasPart": ("P46", "P106", "P9", "P89i", "P148"),
    "IsReferencedBy": ("P67i", "P70i"),
    "References": ("P70",),
}
_LIKENESS = {
    "version": ("IsVersionOf", "HasVersion"),
    "format": ("IsFormatOf", "HasFormat"),
    "replacement": ("Replaces", "IsReplacedBy"),
}
_WORDS = (*_RELATIONS, *(word for pair in _LIKENESS.values() for word in pair))
_WORDS += ("IsBasedOn", "IsBasisFor", "Requires", "IsRequiredBy")
_TERMS = {fold(word): word for word in _WORDS}
_ELEMENT_OF = {fold(name): element for element, names in _NOTES.items() for name in names.split()}


def statements(record: Resource, records: Collection[Resource]) -> Statements:
    """A record as Dublin Core. It names other `records` by IRI, and anything else by label."""
    faces = [record, *(node for node in record.follow("P128") if node not in records)]
    yield from (("title", text) for text in titles(record))
    for event in makings(record):
        yield from makers(event)
        yield from (("date", text) for text in dates(event))
        yield from (("format", text) for text in event.texts("P32"))
    yield from _associates(record, records)
    yield from _types(record)
    yield from (("identifier", text) for text in identifiers(record))
    yield from _physical(record)
    for face in faces:
        yield from _content(face, records)
        yield from notes(face)
    yield from (("rights", text) for text in rights(record))
    yield from (("source", f"{name} (owner)") for name in record.texts("P52"))
    yield from (("source", f"{name} (keeper)") for name in record.texts("P50"))
    yield from relations(record, records)


def documented(record: Resource) -> list[Resource]:
    """What a document describes as a whole and has no record: the fonds of a finding aid."""
    return [thing for thing in record.follow("P70") if record.owns(thing)]


def titles(record: Resource) -> list[str]:
    """The primary title first."""
    names = [node for node in record.follow("P102", "P1") if not node.is_a("E42")]
    names.sort(key=lambda node: node.text != record.text)
    return [node.text for node in names]


def identifiers(record: Resource) -> list[str]:
    """The IRI comes first: it is the key by which other records refer to this one."""
    return [record.iri, *(node.text for node in record.follow("P48", "P1") if node.is_a("E42"))]


def makings(record: Resource) -> list[Resource]:
    if record.is_a("E7"):
        return [record]
    if (found := record.follow(*MAKING)) or record.is_a("E71", "E39"):
        return found
    return record.follow("P12i")  # nothing made a natural object, but somebody collected it


def makers(event: Resource) -> Statements:
    for actor in event.follow("P14"):
        for role in event.qualifiers("P14.1", actor) or ["creator"]:
            plain = role.casefold() in ("creator", "contributor")
            element = role.casefold() if plain else "creator"
            yield element, name(actor) if plain else f"{name(actor)} ({role})"
    for claim in event.follow("P140i", "P141i"):
        for actor in (node for node in claim.follow("P141") if node.is_a("E39")):
            words = (text for text in claim.texts("P2") if text[:1].isalpha() and attribution(text))
            yield "creator", f"{next(words, 'attributed to')} {name(actor)}"
    yield from (("creator", text) for text, types in event.notes() if "attribution" in types)


def _associates(record: Resource, records: Collection[Resource]) -> Statements:
    """Those who are tied to it and did not make it. Subjects that are linked so are notes too."""
    for text, types in record.notes():
        named = re.fullmatch(r".+ \((.+)\)", text) if "role" in types else None
        if named and _meaning(named[1]) not in ("depicted", "subject", "publisher"):
            yield "contributor", text  # a donor, owner or patron has no element of their own
    for claim in record.follow("P140i"):
        if claim.typed("subject", "coverage"):
            continue
        roles = ", ".join(text for text in claim.texts("P2") if text.casefold() != "contributor")
        for actor in claim.follow("P141"):
            if actor.is_a("E39") and actor not in records:
                yield "contributor", f"{name(actor)} ({roles})" if roles else name(actor)


def _meaning(role: str) -> str | None:
    return next((value["meaning"] for value in get_parser("role")(role)), None)


def attribution(text: str) -> bool:
    return any("relation" in parts for parts in get_parser("attribution")(text))


def name(actor: Resource) -> str:
    """With the life dates, which tell namesakes apart."""
    born, died = (next(iter(actor.texts(f"{link}/P4")), "") for link in ("P98i", "P100i"))
    years = all(re.fullmatch(r"(c(a?\. ?|irca ))?\d{3,4}\??|", text) for text in (born, died))
    return f"{actor.text}, {born}-{died}" if years and (born or died) else actor.text


def dates(event: Resource) -> list[str]:
    """Where several dates make one span, each of them."""
    found = []
    for span in event.follow("P4"):
        each = span.text.split("; ")
        found += each if set(each) <= set(span.texts("P3")) else [span.text]
    return found


def rights(record: Resource) -> list[str]:
    """Each right by its label, or by its notes where the label only says whose it is."""
    found = []
    for right in record.follow("P104"):
        is_unnamed = is_default_label(right.text, right.iri.rpartition("/")[2], record.text)
        found += right.texts("P3") if is_unnamed else [right.text]
        found += (f"{name} (rights holder)" for name in right.texts("P75i"))
    return found


def notes(node: Resource) -> Statements:
    for text, types in node.notes():
        for kind in map(fold, types or ["description"]):
            if kind in _TERMS:
                yield "relation", f"{_TERMS[kind]} {text}"
            elif kind in _ELEMENT_OF:
                yield _ELEMENT_OF[kind], text
                break


def relations(record: Resource, records: Collection[Resource]) -> Statements:
    def said(word: str, other: Resource) -> Statements:
        if other not in records:  # the content of a record's object stands for that record
            owners = (carrier for carrier in other.follow("P128i") if carrier.owns(other))
            other = next(owners, other)
        is_hidden = other.follow("P65", "P165") and other not in records  # a photograph's print
        if other in records or not (is_hidden or record.owns(other)):
            yield "relation", f"{word} {other.iri if other in records else other.text}"

    for word, links in _RELATIONS.items():
        for other in record.follow(*links):
            yield from said(word, other)
    for side, link in enumerate(("P130", "P130i")):
        for other in record.follow(link):
            kinds = (_LIKENESS.get(kind) for kind in record.qualifiers("P130.1", other))
            yield from said(next(filter(None, kinds), ("IsBasedOn", "IsBasisFor"))[side], other)
    for other in record.follow("P140i/P141"):
        if other in records:
            yield "relation", other.iri


def _types(record: Resource) -> Statements:
    """The DCMI term for its class comes first, unless it has one among its own types."""
    own = record.follow("P2")
    if not any(node.iri.startswith("http://purl.org/dc/dcmitype/") for node in own):
        yield from [("type", term) for code, term in _DCMI.items() if record.is_a(code)][:1]
    for node in own:
        if kind := next(filter(node.typed, _TECHNICAL), None):
            yield "format", f"{kind}: {node.text}"
        elif not node.typed(*_BOOKKEEPING):
            yield "type", node.text


def _physical(record: Resource) -> Statements:
    """Materials and dimensions, where no statement gives them in the cataloguer's words."""
    stated = {kind for _, types in record.notes() for kind in types}
    if stated.isdisjoint({"material statement", "medium"}):
        yield from (("format", text) for text in record.texts("P45"))
    if stated.isdisjoint({"dimension statement", "extent"}):
        yield from (("format", text) for text in sizes(record))


def sizes(thing: Resource) -> list[str]:
    found = []
    for size in thing.follow("P43"):
        if size.typed(POSITION):
            continue
        amount = " ".join(size.texts("P90", "P91")) if size.follow("P91") else size.text
        found.append((size.texts("P3"), size.texts("P2"), amount))
    return [" ".join([*part, *kind, amount]) for part, kind, amount in sorted(found)]


def _content(node: Resource, records: Collection[Resource]) -> Statements:
    for topic in node.follow("P129", "P62", "P138", "P67"):
        if topic in records:
            yield "relation", f"References {topic.iri}"
        elif topic.is_a("E53", "E4", "E52"):
            yield "coverage", topic.text
        elif topic in node.follow("P67") and not topic.is_a("E39", "E55"):
            yield "relation", f"References {topic.text}"
        elif {"dedicatee", "recipient"}.isdisjoint(map(_meaning, node.qualifiers("P67.1", topic))):
            yield "subject", name(topic)
    for event in node.follow("P16i"):
        if event.typed("publishing"):
            yield from (("publisher", actor.text) for actor in event.follow("P14"))
            yield from (("date", text) for text in dates(event))
    for language in node.follow("P72", "P106/P72"):
        yield "language", next(iter(language.texts("P1")), language.text)
