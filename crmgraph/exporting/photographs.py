"""Photographs as Dublin Core, by the rules of chapter V of the SEPIADES report (SEPIA, 2003).

The resource is the visual image. Its negatives, prints and files are values of `format`.
"""

from __future__ import annotations

from collections.abc import Collection

from crmgraph.exporting import crosswalk
from crmgraph.exporting.crosswalk import Statements
from crmgraph.exporting.resource import Resource

_WHOLE = ("P128i", "P46i")
_FUNCTIONS = {
    "P52": "owner",
    "P51": "previous owner",
    "P105": "holder of rights",
    "P109": "curator",
}
_TECHNICAL = ("polarity", "colour", "technical identification", "file format")


def is_resource(record: Resource, records: Collection[Resource]) -> bool:
    """Not an institute, an acquisition, or a physical image whose visual image has a record."""
    is_manifestation = any(image in records for image in record.follow("P65", "P165"))
    return not (is_manifestation or record.is_a("E39", "E7"))


def statements(record: Resource, records: Collection[Resource]) -> Statements:
    """An image or a collection."""
    is_collection = record.is_a("E78")
    is_image = not is_collection and record.is_a("E36")
    manifestations = record.follow("P65i", "P165i") if is_image else [record]
    if is_collection:
        manifestations = []
    faces = [record, *(node for node in record.follow("P128") if node not in records)]
    faces = [face for face in faces if face == record or record.owns(face)]
    yield from (("title", text) for text in crosswalk.titles(record))
    yield "type", "Collection" if is_collection else "Image"
    yield from (("identifier", text) for text in crosswalk.identifiers(record))
    for face in faces:
        yield from _content(face, dated=is_collection or is_image)
    for copy in manifestations:
        if text := _format(copy):
            yield "format", text
        for event in crosswalk.makings(copy) if copy != record else ():
            yield from (("contributor", name) for _, name in crosswalk.makers(event))
    for holder in (record, *manifestations):
        yield from _parties(holder)
        yield from (("rights", text) for text in crosswalk.rights(holder))
    yield from _whereabouts(record, manifestations)
    yield from crosswalk.relations(record, records)
    for other in record.follow("P140i/P141"):
        if other not in records:
            yield "relation", other.text


def _content(node: Resource, *, dated: bool) -> Statements:
    for event in crosswalk.makings(node):
        yield from crosswalk.makers(event)
        yield from (("coverage", text) for text in crosswalk.dates(event) if dated)
    for event in node.follow("P16i"):
        yield from (("coverage", f"{text} (published)") for text in crosswalk.dates(event))
    for subject in node.follow("P129"):
        yield "subject", subject.text + "".join(f" ({name})" for name in subject.texts("P71i")[:1])
    for links, role in ((("P138", "P62"), "depicted"), (("P67",), "related")):
        for topic in node.follow(*links):
            if topic.is_a("E53", "E4"):
                yield "coverage", f"{topic.text} ({role})"
            else:
                functions = ", ".join(node.qualifiers("P67.1", topic) or [role])
                yield "contributor", f"{crosswalk.name(topic)} ({functions})"
    yield from (found for found in crosswalk.notes(node) if found[0] == "description")


def _parties(node: Resource) -> Statements:
    """The names that have a function, such as owner or retoucher, and a link for it."""
    for link, function in _FUNCTIONS.items():
        for actor in node.follow(link):
            yield "contributor", f"{crosswalk.name(actor)} ({function})"
    for event in node.follow("P31i", "P16i"):
        for actor in event.follow("P14"):
            if functions := ", ".join(event.qualifiers("P14.1", actor)):
                yield "contributor", f"{crosswalk.name(actor)} ({functions})"


def _format(image: Resource) -> str:
    """Technical description, size, date and reference code, kept together in one value."""
    terms = [term.text for kind in _TECHNICAL for term in image.follow("P2") if term.typed(kind)]
    kind = ", ".join([*image.texts("P108i/P32"), *terms, *image.texts("P46/P45")])
    stated = [text for text, types in image.notes() if "dimension statement" in types]
    made = [text for event in crosswalk.makings(image) for text in crosswalk.dates(event)]
    codes = [f"No# {code}" for code in image.texts("P48")]
    parts = [kind, ", ".join(stated or crosswalk.sizes(image)), ", ".join(made), *codes]
    return "; ".join(filter(None, parts))


def _whereabouts(record: Resource, manifestations: list[Resource]) -> Statements:
    """The institute is the publisher. It and the topmost collection are the source."""
    carriers = [node for copy in manifestations for node in copy.follow("P128i")]
    waiting = [record, *manifestations, *carriers]
    seen = dict.fromkeys(waiting)
    while waiting:
        wholes = [node for node in waiting.pop(0).follow(*_WHOLE) if node not in seen]
        seen.update(dict.fromkeys(wholes))
        waiting += wholes
    for node in seen:
        if node != record and node.is_a("E78") and not node.follow("P46i"):
            yield "source", node.text
    for name in dict.fromkeys(name for node in seen for name in node.texts("P50")):
        yield "publisher", name
        yield "source", name
