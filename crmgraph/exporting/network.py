"""A graph for network analysis: all of it, or the actors whom shared events connect."""

from __future__ import annotations

from collections import defaultdict
from itertools import combinations
from typing import IO, Any

import networkx as nx
import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import CRM, RDF, RDFS
from crmgraph.ontology import Ontology
from crmgraph.ontology.extensions import Extensions, with_extensions
from crmgraph.querying.ask import QuestionRunner
from crmgraph.rdf.read import Contexts
from crmgraph.rdf.terms import prefixed
from crmgraph.records import NOT_XML
from crmgraph.sparql.text import KNOWN_PREFIXES, QueryText
from crmgraph.sparql.values import Row, to_text
from crmgraph.stores.backend import Backend
from crmgraph.stores.connect import Source, connect

_ATTRIBUTES = {RDF + "type": "class", RDFS + "label": "label"}
_PRESENT = """SELECT DISTINCT ?event ?actor ?label ?class WHERE {
  { ?event any:P11 ?actor }
  UNION { ?event any:P12 ?actor . ?actor a ?kind FILTER(?kind IN (any:E39)) }
  OPTIONAL { ?actor rdfs:label ?label }
  OPTIONAL { ?actor a ?class }
}"""


def to_networkx(
    source: Source,
    *,
    actors: bool = False,
    ontology: Extensions = None,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
) -> nx.Graph[str]:
    """Any source that `query` takes, as a MultiDiGraph whose nodes are IRIs.

    A node has `label`, `class` and its other literals as attributes, and an edge has `property`
    and `label`. With `actors`, the result is instead a Graph of the actors, each with its number
    of `events`; an edge's `weight` is how many of them the two share.
    """
    crm = with_extensions(ontology)
    with connect(source, contexts=contexts, allow_remote=allow_remote) as backend:
        return _actors(backend, crm) if actors else _whole(backend, crm)


def write_graphml(network: nx.Graph[str], out: IO[bytes]) -> None:
    """Write a network, first replacing in it the characters that XML cannot hold."""
    for _, attributes in network.nodes(data=True):
        for name, value in attributes.items():
            if isinstance(value, str):
                attributes[name] = NOT_XML.sub("\ufffd", value)
    nx.write_graphml(network, out)


def _whole(backend: Backend, ontology: Ontology) -> nx.Graph[str]:
    rows = _all_rows(backend, "SELECT DISTINCT ?s ?p ?o { ?s ?p ?o }")
    values: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    links = []
    for subject, predicate, value in rows:
        iri = to_text(predicate)
        attributes = values[to_text(subject)]
        if iri == RDF + "type":
            attributes["class"].add(_short(to_text(value)))
        elif isinstance(value, ox.Literal):
            attributes[_ATTRIBUTES.get(iri) or _short(iri)].add(value.value)
        else:
            links.append((to_text(subject), to_text(value), iri))
    network: nx.MultiDiGraph[str] = nx.MultiDiGraph()
    for node in sorted(values.keys() | {end for _, end, _ in links}):
        network.add_node(node)
        network.nodes[node].update(_joined(node, values[node]))
    # A key is the edge's id in GraphML, which must be unique in the whole file.
    for key, (start, end, iri) in enumerate(sorted(links)):
        term = ontology.get(iri)
        network.add_edge(
            start, end, key, property=_short(iri), label=term.label if term else _short(iri)
        )
    return network


def _actors(backend: Backend, ontology: Ontology) -> nx.Graph[str]:
    present: dict[str, set[str]] = defaultdict(set)
    values: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for event, actor, label, cls in _all_rows(
        backend, QuestionRunner(backend, ontology).vocabulary.expand(_PRESENT)
    ):
        present[to_text(event)].add(to_text(actor))
        attributes = values[to_text(actor)]
        if label is not None:
            attributes["label"].add(to_text(label))
        if cls is not None:
            attributes["class"].add(_short(to_text(cls)))
    network: nx.Graph[str] = nx.Graph()
    network.add_nodes_from(
        (node, _joined(node, values[node]) | {"events": 0}) for node in sorted(values)
    )
    for group in sorted(map(sorted, present.values())):
        for node in group:
            network.nodes[node]["events"] += 1
        for one, other in combinations(group, 2):
            shared = network.get_edge_data(one, other, {"weight": 0})["weight"]
            network.add_edge(one, other, weight=shared + 1)
    return network


def _all_rows(backend: Backend, text: str) -> list[Row]:
    answer = backend.run(QueryText(text))
    for finding in answer.findings:  # half a network would mislead
        raise CrmGraphError(finding.message, file=finding.file, hint="raise the limit")
    return answer.rows


def _joined(node: str, values: dict[str, set[str]]) -> dict[str, Any]:
    return {"label": node} | {name: " | ".join(sorted(values[name])) for name in sorted(values)}


def _short(iri: str) -> str:
    """A CRM term by its local name, and any other with its prefix or in full."""
    return iri.removeprefix(CRM) if iri.startswith(CRM) else prefixed(iri, KNOWN_PREFIXES) or iri
