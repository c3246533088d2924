"""What `--against` names: a graph, a table or a service. Each gives records to match with."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Protocol

from crmgraph.errors import CrmGraphError
from crmgraph.files import format_suffix
from crmgraph.graph.index import Index
from crmgraph.matching.authority_table import AuthorityTable
from crmgraph.matching.entries import Entry
from crmgraph.matching.inputs import Graphs
from crmgraph.matching.kinds import EntryKind
from crmgraph.matching.service import Service
from crmgraph.namespaces import as_iri
from crmgraph.rdf.read import Contexts, GraphSource
from crmgraph.report.findings import Finding
from crmgraph.sources.tables import WORKBOOK_SUFFIXES
from crmgraph.stores.connect import is_url

_TABLES = (".csv", ".tsv", ".txt", ".tab", *WORKBOOK_SUFFIXES)


class Authority(Protocol):
    findings: list[Finding]

    def records(self, kind: EntryKind, entries: Sequence[Entry]) -> Iterable[Entry]:
        """Its records of one kind: at least those that may be one of the entries."""


class AuthorityGraph:
    """A graph of the CRM or of SKOS."""

    def __init__(self, index: Index) -> None:
        self._graphs = Graphs(index, is_authority=True)
        self.findings = index.findings
        if not any(map(self._graphs.instances, ("E39", "E53", "E55"))):
            message = "the authority has no actors, places or terms of the CRM, nor SKOS concepts"
            raise CrmGraphError(message, file=index.origins[-1].file)

    def records(self, kind: EntryKind, entries: Sequence[Entry]) -> Iterable[Entry]:
        for record in kind.read(self._graphs):
            record.source = record.source or "the authority"
            yield record


def open_authority(
    against: GraphSource,
    sheet: Path | None,
    id_base: str | None,
    timeout: float,
    contexts: Contexts | None,
    allow_remote: bool,
) -> Authority:
    if id_base and not as_iri(id_base + "1"):
        hint = "give the start of an IRI, such as https://example.org/people/"
        raise CrmGraphError(f"{id_base!r} cannot go before an id", hint=hint)
    if is_url(against):
        answers = sheet and sheet.with_suffix(".answers.jsonl")
        return Service(str(against), answers, id_base, timeout)
    if isinstance(against, str | os.PathLike) and format_suffix(against) in _TABLES:
        return AuthorityTable(Path(against), id_base)
    return AuthorityGraph(Index.load(against, contexts=contexts, allow_remote=allow_remote))
