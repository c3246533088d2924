"""The records of a graph as simple Dublin Core, in the XML that OAI-PMH calls oai_dc."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import IO
from xml.sax.saxutils import escape

from crmgraph.errors import CrmGraphError
from crmgraph.exporting import crosswalk, photographs
from crmgraph.exporting.resource import Resource
from crmgraph.graph.walker import Walker
from crmgraph.language import Mapping
from crmgraph.records import NOT_XML
from crmgraph.schema.output import OutputSchema

ELEMENTS = (
    *("title", "creator", "subject", "description", "publisher", "contributor", "date", "type"),
    *("format", "identifier", "source", "language", "relation", "coverage", "rights"),
)
_OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
_START = f"""  <oai_dc:dc xmlns:oai_dc="{_OAI_DC}"
      xmlns:dc="http://purl.org/dc/elements/1.1/"
      xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xsi:schemaLocation="{_OAI_DC} {_OAI_DC[:-1]}.xsd">
"""


def dublin_core(graph: Walker, given: OutputSchema | None) -> list[dict[str, list[str]]]:
    """The records of one mapping, or else those of every built-in one, in the order of IRIs."""
    found: dict[Resource, Mapping] = {}
    for schema in [given] if given else _built_in(graph):
        for kind in schema.records:
            criteria = schema.identification(kind)
            nodes = (Resource(graph, n) for n in graph.stated_as([kind.classes[0].iri]))
            found.update((node, schema.mapping) for node in nodes if node.meets(*criteria))
    if not found:
        whose = f"the mapping {given.mapping.name}" if given else "a built-in mapping"
        hint = "give the mapping that made the graph: -m"
        raise CrmGraphError(f"the graph has no record of {whose}", hint=hint)
    photos = {node for node, mapping in found.items() if mapping.crosswalk == "photographs"}
    exported = set(found) - {
        photo for photo in photos if not photographs.is_resource(photo, photos)
    }
    exported.update(thing for record in found for thing in crosswalk.documented(record))
    return [
        _gathered((photographs if node in photos else crosswalk).statements(node, exported))
        for node in sorted(exported, key=lambda node: node.iri)
    ]


def _built_in(graph: Walker) -> Iterator[OutputSchema]:
    """The mappings whose names occur in the graph's IRIs. The rest need not be read."""
    names = Mapping.names()
    named = re.compile(f"[/#:]({'|'.join(names)})(?=/)").findall
    met = {name for text in graph.terms.texts if text[0] == "<" for name in named(text)}
    return (OutputSchema(Mapping.load(name)) for name in names if name in met)


def _gathered(statements: crosswalk.Statements) -> dict[str, list[str]]:
    record: dict[str, dict[str, None]] = {element: {} for element in ELEMENTS}
    for element, text in statements:
        record[element][text] = None
    return {element: list(texts) for element, texts in record.items()}


def write_oai_dc(records: Iterable[dict[str, list[str]]], out: IO[bytes]) -> None:
    """Each record declares its namespaces, so that it can be cut out and served as it is."""
    out.write(b'<?xml version="1.0" encoding="UTF-8"?>\n<records>\n')
    for record in records:
        lines = (
            f"    <dc:{element}>{_text(text)}</dc:{element}>\n"
            for element, texts in record.items()
            for text in texts
        )
        out.write(f"{_START}{''.join(lines)}  </oai_dc:dc>\n".encode())
    out.write(b"</records>\n")


def _text(text: str) -> str:
    return escape(NOT_XML.sub("\ufffd", text), {"\r": "&#13;"})
