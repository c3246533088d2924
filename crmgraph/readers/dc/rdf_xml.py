"""The statements of an RDF/XML document, with their lines.

Exports often break the letter of RDF/XML (`about` with no prefix, spaces in IRIs), which a strict
parser would refuse whole.
"""

from __future__ import annotations

from itertools import count
from urllib.parse import urljoin

from crmgraph.readers.dc.labels import dc_prefixes
from crmgraph.readers.dc.rdf import RDF, RdfResource, RdfStatement, Resources
from crmgraph.readers.xml.trees import Tag, attribute_name, flowed

_SYNTAX = {"", "@about", "@ID", "@nodeID", "@resource", "@parseType", "@datatype", "@lang", "@base"}
_DC = "http://purl.org/dc/terms/"


def describe(root: Tag, inherited: dict[str, str]) -> Resources:
    reader = _RdfXmlReader()
    for tag in root.tags():
        reader.node(tag, inherited | root.attributes)
    return reader.resources


class _RdfXmlReader:
    def __init__(self) -> None:
        self.resources: Resources = {}
        self._blanks = count()

    def node(self, tag: Tag, scope: dict[str, str]) -> str:
        """Note what a node element says, and return its resource's name."""
        scope = scope | tag.attributes
        iri = tag.get("about") or (tag.get("ID") and f"#{tag.get('ID')}")
        name = self._name(iri, tag, scope)
        statements = self.resources.setdefault(name, RdfResource(tag.line)).statements
        if tag.local != "Description":
            namespace, _, local = _split(tag.name, scope)
            statements.append(RdfStatement(RDF, "rdf", "type", resource=namespace + local))
        self._properties(name, tag, scope, tag.tags())
        return name

    def _name(self, iri: str, tag: Tag, scope: dict[str, str]) -> str:
        if not iri:
            return f"_:{tag.get('nodeID') or next(self._blanks)}"
        try:
            return iri if "://" in iri else urljoin(scope.get("xml:base", ""), iri)
        except ValueError:
            return iri

    def _properties(self, name: str, tag: Tag, scope: dict[str, str], tags: list[Tag]) -> None:
        for written, value in tag.attributes.items():
            if attribute_name(written) not in _SYNTAX:
                said = RdfStatement(
                    *_split(written, scope),
                    flowed(value),
                    lang=scope.get("xml:lang"),
                    line=tag.line,
                )
                self.resources.setdefault(name, RdfResource(tag.line)).statements.append(said)
        for child in tags:
            found = self._property(child, scope | child.attributes)
            self.resources.setdefault(name, RdfResource(tag.line)).statements += found

    def _property(self, tag: Tag, scope: dict[str, str]) -> list[RdfStatement]:
        namespace, prefix, local = _split(tag.name, scope)
        inner, kind = tag.tags(), tag.get("parseType")
        own_text = any(isinstance(run, str) and not run.isspace() for run in tag.content)
        described = any(attribute_name(name) not in _SYNTAX for name in tag.attributes)
        if inner and not own_text and kind not in ("Resource", "Literal"):
            names = [self.node(child, scope) for child in inner]
        elif kind == "Resource" or tag.get("resource") or tag.get("nodeID") or described:
            names = [self._name(tag.get("resource"), tag, scope)]
            self._properties(names[0], tag, scope, inner if kind == "Resource" else [])
            if own_text:
                said = RdfStatement(RDF, "rdf", "value", tag.text, lang=scope.get("xml:lang"))
                self.resources.setdefault(names[0], RdfResource(tag.line)).statements.append(said)
        else:
            lang, datatype = scope.get("xml:lang") or None, tag.get("datatype")
            return [
                RdfStatement(namespace, prefix, local, tag.text, None, lang, datatype, tag.line)
            ]
        return [
            RdfStatement(namespace, prefix, local, resource=name, line=tag.line) for name in names
        ]


def _split(written: str, scope: dict[str, str]) -> tuple[str, str, str]:
    """A name's namespace, prefix and local part."""
    prefix, _, local = written.rpartition(":")
    namespace = scope.get(f"xmlns:{prefix}" if prefix else "xmlns")
    if namespace is None:
        namespace = RDF if prefix == "rdf" else _DC if prefix in dc_prefixes({}) else ""
    return namespace, prefix, local
