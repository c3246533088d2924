"""One graph from several, in which what the sheet of matches calls the same is one node."""

from __future__ import annotations

import os
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

import pyoxigraph as ox

from crmgraph.errors import counted
from crmgraph.files import StrPath
from crmgraph.graph.index import Index, Origin
from crmgraph.graph.result import GraphResult
from crmgraph.matching.decisions import Decisions
from crmgraph.matching.inputs import Graphs
from crmgraph.matching.joining import Joining
from crmgraph.matching.match import Matches
from crmgraph.matching.sheet import SAME, MatchSheet
from crmgraph.rdf.read import Contexts, GraphSource, each_part, sources
from crmgraph.rdf.write import output_format
from crmgraph.report.findings import Finding, Report
from crmgraph.stores.datasets import graph_name, named_after
from crmgraph.validation.crm.native import find_faults
from crmgraph.validation.crm.rules import CrmRules, FaultKind
from crmgraph.values.addresses import authority_id


class MergeReport(Report):
    title = "Merge"

    def __init__(self, findings: list[Finding], figures: dict[str, int]) -> None:
        super().__init__(findings)
        self._figures = figures

    def summary(self) -> dict[str, Any]:
        return dict(self._figures)


class MergedGraph(GraphResult):
    """A graph that `merge` made, and the `report` of what was done."""

    def __init__(self, index: Index, report: Report, named: list[Origin]) -> None:
        super().__init__(index, report)
        self._named = named

    def save(self, path: StrPath | None) -> None:
        """Write the format that the extension names. None writes N-Quads to standard output.

        In TriG and N-Quads, each statement is in the named graph of its source.
        """
        index = Index()
        index.terms, index.by_predicate = self._index.terms, self._index.by_predicate
        has_graphs = output_format(path) in (ox.RdfFormat.TRIG, ox.RdfFormat.N_QUADS)
        index.origins = self._named if has_graphs else self._index.origins
        GraphResult(index, self.report).save(path)


def merge(
    graph: GraphSource,
    *,
    matches: Matches | StrPath,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
) -> MergedGraph:
    """Join the nodes that are marked "same", in a sheet of matches or in what `match` returned.

    A merged node keeps the IRI that it has in the first graph, and its other IRIs are
    `owl:sameAs` it. It has one birth and one death.

    >>> import rdflib, crmgraph
    >>> turtle = '''@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
    ...     <urn:a:1> a crm:E21_Person ; crm:P1_is_identified_by "Marrow, Edith, 1871-1950" .
    ...     <urn:b:7> a crm:E21_Person ; crm:P1_is_identified_by "E. Marrow (1871-1950)" .'''
    >>> both = rdflib.Graph().parse(data=turtle)
    >>> merged = merge(both, matches=crmgraph.match(both)).graph
    >>> print(merged.value(rdflib.URIRef("urn:b:7"), rdflib.OWL.sameAs))
    urn:a:1
    """
    sheet = _sheet(matches)
    parts = sources(graph)
    graphs = Graphs(Index.load(parts, contexts=contexts, allow_remote=allow_remote))
    decisions = Decisions(sheet, graphs)
    groups, links = _nodes_and_links(decisions, graphs)
    joined = Joining(graphs, groups, links)
    while spoilers := list(_spoilers(graphs, groups, joined)):
        for group, fault in spoilers:
            _warn_of(group, fault, decisions, graphs)
        groups = [group for group in groups if all(group is not one for one, _ in spoilers)]
        joined = Joining(graphs, groups, links)
    findings = [*graphs.index.findings, *decisions.findings, *joined.findings]
    if asked := sum(not row.decision for row in sheet.rows):
        message = f"the sheet has {counted(asked, 'open question')}, and those pairs stay apart"
        findings.append(Finding(code="questions", severity="info", message=message))
    figures = {
        "nodes_joined": sum(map(len, groups)),
        "merged_nodes": len(groups),
        "authority_links": joined.links,
        "triples": joined.index.count(),
    }
    return MergedGraph(joined.index, MergeReport(findings, figures), _named(graphs.index, parts))


def _sheet(matches: Matches | StrPath) -> MatchSheet:
    if isinstance(matches, Matches):
        return MatchSheet(matches.rows)
    return MatchSheet.read_existing(Path(matches))


def _nodes_and_links(
    decisions: Decisions, graphs: Graphs
) -> tuple[list[list[int]], list[tuple[int, str]]]:
    """The groups of nodes, each with its keeper first; and the links to authorities."""

    def rank(node: int) -> tuple[int, bool, str]:
        iri = graphs.index.terms.value(node)
        return graphs.rank(node), authority_id(iri) is None, iri

    groups: list[list[int]] = []
    links: list[tuple[int, str]] = []
    for members in decisions.groups:
        nodes = sorted((node for node in map(graphs.node, members) if node is not None), key=rank)
        if len(nodes) > 1:
            groups.append(nodes)
        records = [iri for iri in members if graphs.node(iri) is None and decisions.is_record(iri)]
        links += product(nodes[:1], records)
    return groups, links


def _spoilers(
    graphs: Graphs, groups: list[list[int]], joined: Joining
) -> Iterator[tuple[list[int], FaultKind]]:
    """The groups whose joining breaks a rule of the CRM, as by putting a term under itself."""

    def violations(index: Index) -> set[tuple[FaultKind, int]]:
        faults = find_faults(graphs.in_current_terms(index), CrmRules(graphs.ontology))
        return {
            (kind, joined.kept.get(node, node))
            for kind, pairs in faults.items()
            if kind.check.severity == "violation"
            for pair in pairs
            for node in pair
        }

    keepers = {group[0]: group for group in groups}
    faults = (
        {fault for fault in violations(joined.index) if fault[1] in keepers} if groups else set()
    )
    if faults:
        new = {node: kind for kind, node in sorted(faults - violations(graphs.index))}
        yield from ((keepers[node], kind) for node, kind in new.items())


def _warn_of(group: list[int], fault: FaultKind, decisions: Decisions, graphs: Graphs) -> None:
    rows = (row for row in decisions.sheet.rows if row.decision == SAME)
    row = next(row for row in rows if {graphs.node(row.left), graphs.node(row.right)} & set(group))
    message = f"{row} stay apart, as joining them would fail the check `{fault.check.name}`"
    decisions.warn(row, "not-merged", message, "correct the graphs, or mark the row different")


def _named(index: Index, parts: list[Any]) -> list[Origin]:
    """The origins, with a graph named after its file or folder for each that had none."""
    names: dict[str | None, ox.NamedNode] = {}
    taken = {origin.graph for origin in index.origins}
    for number, part in enumerate(parts, 1):
        if name := named_after(part):
            name = ox.NamedNode(f"{name.value}-{number}") if name in taken else name
            taken.add(name)
            names |= dict.fromkeys(map(os.fspath, each_part(part)), name)  # type: ignore[arg-type]
    return [
        origin._replace(graph=names.get(origin.file) or graph_name(f"source-{number}"))
        if number and isinstance(origin.graph, ox.DefaultGraph)
        else origin
        for number, origin in enumerate(index.origins)
    ]
