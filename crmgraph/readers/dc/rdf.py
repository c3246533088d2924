"""Dublin Core in RDF: which resources are the records, and how the others hang from them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from crmgraph.errors import CrmGraphError
from crmgraph.readers import limits
from crmgraph.readers.dc.access import is_hidden, mark
from crmgraph.readers.dc.labels import (
    Label,
    foreign_name,
    is_dc_namespace,
    is_relator_namespace,
    read_label,
)
from crmgraph.readers.dc.record import finished
from crmgraph.readers.source import Item, Source
from crmgraph.records import Broken, Node

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
_DCMI_TYPE = "http://purl.org/dc/dcmitype/"
# What gives a resource its text.
_NAMING = ("value", "prefLabel", "label", "providedLabel", "name", "title")
_STANDS_FOR = ("aggregatedCHO", "proxyFor")
_MEMBER = re.compile(r"li|_\d+|first|rest")
_DEPTH = 4  # how far the description of a value is followed


@dataclass(frozen=True)
class RdfStatement:
    """A property of a resource, and its value: a text, or the IRI or blank name of a resource."""

    namespace: str
    prefix: str
    local: str
    text: str = ""
    resource: str | None = None
    lang: str | None = None
    datatype: str = ""
    line: int | None = None

    @property
    def label(self) -> Label | None:
        if is_relator_namespace(self.namespace):
            return Label("contributor", self.local)
        return read_label(f"dc.{self.local}") if is_dc_namespace(self.namespace) else None

    @property
    def is_member(self) -> bool:
        return self.namespace == RDF and bool(_MEMBER.fullmatch(self.local))


@dataclass
class RdfResource:
    line: int | None
    statements: list[RdfStatement] = field(default_factory=list)


Resources = dict[str, RdfResource]  # by IRI; the name of a blank node starts with "_:"


def no_dublin_core() -> CrmGraphError:
    hint = "for a CRM graph, try `validate --plausible` or `query`"
    return CrmGraphError("this RDF does not use Dublin Core", hint=hint)


def rdf_records(resources: Resources, source: Source) -> Iterator[Item]:
    builder = _DescriptionBuilder(resources)
    for name in builder.records:
        try:
            yield finished(builder.record(name))
        except CrmGraphError as error:
            yield Broken(error.message, resources[name].line, error.hint)
    for name, resource in resources.items():
        if name not in builder.used and resource.statements:
            message = "statements about a resource that belongs to no record are not read"
            hint = "give it a Dublin Core title, or link a record to it"
            found = source.finding("rdf-outside-records", message, line=resource.line, hint=hint)
            yield replace(found, count=len(resource.statements))


class _DescriptionBuilder:
    def __init__(self, resources: Resources) -> None:
        self.resources = resources
        self.used: set[str] = set()
        self.left = 0
        links = [(name, s) for name, r in resources.items() for s in r.statements if s.resource]
        # Europeana's aggregations and proxies say more about the object that they point to.
        self.stand_ins: dict[str, list[str]] = {}
        for name, link in links:
            if link.local in _STANDS_FOR and link.resource:
                names = self.stand_ins.setdefault(link.resource, [])
                if name not in (link.resource, *names):  # a proxy may have the object's own IRI
                    names.append(name)
        aside = {name for names in self.stand_ins.values() for name in names}
        values = {link.resource for name, link in links if link.resource != name}
        chosen = (name for name in resources if name not in aside and self._is_record(name, values))
        self.records = dict.fromkeys(chosen)

    def _is_record(self, name: str, values: set[str | None]) -> bool:
        terms = {label.term for s in self.resources[name].statements if (label := s.label)}
        if name in self.stand_ins:
            return True
        if name not in values:
            return bool(terms)
        return not name.startswith("_:") and bool(terms & {"title", "identifier"})

    def record(self, name: str) -> Node:
        record = Node("dc")
        record.line = self.resources[name].line
        if name and not name.startswith("_:"):
            record.identity = name
            record.add(Node("@uri", name))
        self.left = limits.VALUES
        for subject in (name, *self.stand_ins.get(name, ())):
            self.used.add(subject)
            for statement in self.resources[subject].statements:
                # A stand-in's class and its link to the record are not about the object.
                if statement.resource == name and statement.local in _STANDS_FOR:
                    continue
                if subject == name or not (
                    statement.resource == name or statement.namespace == RDF
                ):
                    self._add(record, statement, (name, subject))
        return record

    def _add(self, node: Node, statement: RdfStatement, path: tuple[str, ...]) -> None:
        label = statement.label or Label(foreign_name(statement.prefix, statement.local))
        if (statement.namespace, statement.local) == (RDF, "type") and statement.resource:
            is_term = statement.resource.startswith(_DCMI_TYPE)
            node.add(Node("type" if is_term else "rdf:type", statement.resource))
            return
        for value in self._members(statement):
            self.left -= 1
            if self.left < 0:
                raise limits.exceeded("the record", limits.VALUES, "values")
            if value.resource is None:
                scheme = value.datatype if is_dc_namespace(value.datatype) else ""
                made = label.value(value.text, value.line, scheme=scheme)
                made.lang = value.lang
            else:
                made = self._described(label, value.resource, value.line, path)
            if made.text or (made.fields and value.resource):
                node.add(made)

    def _members(self, statement: RdfStatement) -> Iterator[RdfStatement]:
        """The value itself, or what it holds if it is a bag, a sequence or a list."""
        waiting, seen = [statement], set()
        while waiting:
            value = waiting.pop()
            resource = self.resources.get(value.resource) if value.resource else None
            members = [s for s in resource.statements if s.is_member] if resource else []
            if members and value.resource and value.resource not in seen:
                seen.add(value.resource)
                self.used.add(value.resource)
                waiting += reversed(members)
            elif not members and value.resource != f"{RDF}nil":
                yield value

    def _is_hidden(self, name: str) -> bool:
        flags = Node("dc")
        for statement in self.resources[name].statements if name in self.resources else ():
            flags.add(Node(statement.local, statement.text))
        return is_hidden(flags)

    def _described(self, label: Label, name: str, line: int | None, path: tuple[str, ...]) -> Node:
        """A resource as a value: its name as the text, and the rest of its description inside."""
        statements = list(self.resources[name].statements) if name in self.resources else []
        named = (s for local in _NAMING for s in statements if s.local == local and s.text)
        naming = next(named, None)
        member_of = next((s for s in statements if s.local == "memberOf"), None)
        scheme = member_of and (member_of.resource or member_of.text)
        uri = "" if name.startswith("_:") else name
        made = label.value(naming.text if naming else "", line, scheme=scheme or "", uri=uri)
        made.lang = naming.lang if naming else None
        if name not in self.records and name not in path and len(path) < _DEPTH + 2:
            self.used.add(name)
            for statement in statements:
                if statement is not naming and statement is not member_of:
                    self._add(made, statement, (*path, name))
        elif self._is_hidden(name):  # its title is this value's text
            mark(made)
        return made
