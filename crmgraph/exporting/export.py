"""Exporting a graph as records: a table of a mapping's fields, or Dublin Core."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from typing import Any, Literal

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.exporting.oai_dc import ELEMENTS, Ask, dublin_core
from crmgraph.exporting.result import SUFFIXES, Export
from crmgraph.exporting.table import IRI, TableQuery
from crmgraph.files import StrPath
from crmgraph.graph.index import Index
from crmgraph.language import Mapping
from crmgraph.rdf.read import Contexts, is_store, read_quads, sources
from crmgraph.report.findings import Finding
from crmgraph.schema.output import OutputSchema
from crmgraph.sparql.text import QueryText
from crmgraph.sparql.values import Row
from crmgraph.stores.connect import Source, connect, is_url


def export(
    source: Source,
    *,
    to: Literal["table", "dc", "linked-art"] = "table",
    mapping: Mapping | StrPath | None = None,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
) -> Export:
    """Read records out of any source that `query` takes.

    A `table` has a row for each record of `mapping` and a column for each of its fields. `dc` is
    simple Dublin Core for the records of `mapping`, or else for those of every built-in one.
    `linked-art` is a document for each object, person, place and concept, and needs no mapping.

    >>> import crmgraph
    >>> mapping = Mapping.parse("{name: m, record: {class: E22}, optional: [{use: date, from: d}]}")
    >>> graph = crmgraph.convert([{"d": "c.1830–41"}], mapping).graph
    >>> [row["d"] for row in export(graph, mapping=mapping)]
    ['c.1830–41']
    >>> [record["date"] for record in export(graph, to="dc", mapping=mapping)]
    [['c.1830–41']]
    """
    if to not in (*SUFFIXES, "linked-art"):
        raise CrmGraphError(f"unknown format {to!r}", hint="choose table, dc or linked-art")
    if to == "linked-art":
        from crmgraph.exporting.linked_art.result import LinkedArt

        parts: list[Any] = [source] if isinstance(source, ox.Store) else sources(source)
        if any(map(is_url, parts)):
            hint = "save its graph to a file first"
            raise CrmGraphError("Linked Art is not made from an endpoint", hint=hint)
        index = Index.load(parts, contexts=contexts, allow_remote=allow_remote)
        return LinkedArt(index, None if mapping is None else _schema(mapping).mapping.ontology)
    if to == "table":
        schema = _schema(mapping)
        table = TableQuery(schema)
        with _asking(source, table.properties, contexts, allow_remote) as ask:
            return _table(schema, table, ask)
    given = None if mapping is None else _schema(mapping)
    with _asking(source, None, contexts, allow_remote) as ask:
        records = dublin_core(ask, given)
    return Export(format=to, columns=ELEMENTS, _records=records)


def table_sparql(mapping: Mapping | StrPath | None) -> str:
    return TableQuery(_schema(mapping)).sparql


def _schema(mapping: Mapping | StrPath | None) -> OutputSchema:
    if mapping is None:
        raise CrmGraphError("a table needs a mapping", hint="give the one that made the graph: -m")
    return OutputSchema(
        (mapping if isinstance(mapping, Mapping) else Mapping.load(mapping)).sound()
    )


def _table(schema: OutputSchema, table: TableQuery, ask: Ask) -> Export:
    name, findings = schema.mapping.name, []
    answers = map(ask, table.queries())
    if not (records := next(answers)):
        table = TableQuery(schema, by_iri=False)
        answers = map(ask, table.queries())
        records = next(answers)
        message = f"no IRI is that of a record of {name}, so records were found by their class"
        hint = "check that this mapping made the graph"
        findings.append(Finding(code="other-iris", severity="warning", message=message, hint=hint))
    if not records:
        hint = "give the mapping that made the graph"
        raise CrmGraphError(f"the graph has no record of the mapping {name}", hint=hint)
    rows = table.read(chain(records, chain.from_iterable(answers)))
    if joined := [column for column in table.joined if any(row.get(column) for row in rows)]:
        message = "some fields share a column, as the graph does not tell them apart"
        findings.append(
            Finding(code="joined-fields", severity="info", message=message, examples=tuple(joined))
        )
    columns = tuple(rows[0]) if rows else (IRI,)
    return Export(
        format="table", columns=columns, _records=rows, sparql=table.sparql, findings=findings
    )


@contextmanager
def _asking(
    source: Source, only: set[str] | None, contexts: Contexts | None, allow_remote: bool
) -> Iterator[Ask]:
    """Open a source. Of files, `only` some properties may be kept."""
    parts = [] if isinstance(source, ox.Store) else sources(source)
    if only and parts and not any(is_url(part) or is_store(part) for part in parts):
        wanted = set(map(ox.NamedNode, only))
        quads = read_quads(parts, contexts=contexts, allow_remote=allow_remote)
        source = ox.Store()
        source.bulk_extend(_in_default_graph(q) for q in quads if q.predicate in wanted)
    elif parts:
        source = parts
    with connect(source, contexts=contexts, allow_remote=allow_remote) as backend:

        def ask(sparql: str) -> list[Row]:
            answer = backend.run(QueryText(sparql))
            for finding in answer.findings:  # part of an answer would lose values in silence
                if finding.code != "repeated-rows":
                    raise CrmGraphError(finding.message, file=finding.file, hint=finding.hint)
            return answer.rows

        yield ask


def _in_default_graph(quad: ox.Quad) -> ox.Quad:
    if isinstance(quad.graph_name, ox.DefaultGraph):
        return quad
    return ox.Quad(quad.subject, quad.predicate, quad.object)
