"""Statements between rdflib and pyoxigraph, with literals kept as written."""

from __future__ import annotations

import hashlib
import logging
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import pyoxigraph as ox
import rdflib
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID

from crmgraph.errors import CrmGraphError
from crmgraph.memory import no_collections
from crmgraph.namespaces import PREFIXES, XSD


def from_rdflib(graph: rdflib.Graph) -> Iterator[ox.Quad]:
    """The statements of a graph, or of all the graphs of a dataset."""
    if not isinstance(graph, rdflib.ConjunctiveGraph):
        for triple in graph:
            yield _quad(triple)
        return
    for part in list(graph.store.contexts()):
        # A ConjunctiveGraph calls its default graph by a blank node.
        is_default = part.identifier == DATASET_DEFAULT_GRAPH_ID or (
            isinstance(part.identifier, rdflib.BNode) and not isinstance(graph, rdflib.Dataset)
        )
        for triple in rdflib.Graph(graph.store, part.identifier):
            yield _quad(triple if is_default else (*triple, part.identifier))


def _quad(terms: tuple[Any, ...]) -> ox.Quad:
    try:
        return ox.Quad(*map(ox_term, terms))
    except (ValueError, TypeError) as error:
        statement = " ".join(repr(str(term)) for term in terms)
        message = f"the graph holds a statement that is not RDF: {statement}: {error}"
        raise CrmGraphError(message, hint="repair or remove it") from error


def ox_term(term: Any) -> Any:
    if isinstance(term, rdflib.URIRef):
        return ox.NamedNode(term)
    if isinstance(term, rdflib.Literal):
        datatype = ox.NamedNode(term.datatype) if term.datatype else None
        return ox.Literal(str(term), datatype=datatype, language=term.language)
    if not isinstance(term, rdflib.BNode):
        raise TypeError(f"{type(term).__name__} is not an RDF term")
    try:
        return ox.BlankNode(term)
    except ValueError:
        return ox.BlankNode("b" + hashlib.sha256(term.encode()).hexdigest()[:32])


@contextmanager
def silenced(logger: str) -> Iterator[None]:
    def refuse(record: logging.LogRecord) -> bool:
        return False

    logging.getLogger(logger).addFilter(refuse)
    try:
        yield
    finally:
        logging.getLogger(logger).removeFilter(refuse)


@contextmanager
def quiet_literals() -> Iterator[None]:
    """Stop rdflib from logging a traceback for each BCE date or ill-typed literal."""
    with silenced("rdflib.term"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Parsing weird boolean")
        yield


def rdflib_term(term: object) -> rdflib.term.Identifier:
    if isinstance(term, ox.NamedNode):
        return rdflib.URIRef(term.value)
    if isinstance(term, ox.BlankNode):
        return rdflib.BNode(term.value)
    if not isinstance(term, ox.Literal):
        hint = "write the result to a file instead"
        raise CrmGraphError(f"rdflib cannot hold the triple term <<( {term} )>>", hint=hint)
    if term.language or term.datatype.value == XSD + "string":
        return rdflib.Literal(term.value, lang=term.language)
    return rdflib.Literal(term.value, datatype=term.datatype.value, normalize=False)


def to_rdflib(quads: Iterable[ox.Quad], *, merge: bool = False) -> rdflib.Graph:
    """A Graph; or, if any statement is in a named graph and `merge` is not set, a Dataset.

    The Dataset's default graph is the union of all, so that a plain query sees everything.
    """
    graph = rdflib.Graph(identifier=DATASET_DEFAULT_GRAPH_ID, bind_namespaces="core")
    named: dict[object, rdflib.Graph] = {}
    made: dict[object, rdflib.term.Identifier] = {}

    def shared(term: object) -> rdflib.term.Identifier:
        found = made.get(term)
        if found is None:
            found = made[term] = rdflib_term(term)
        return found

    with quiet_literals(), no_collections():  # its indexes are many small dicts
        for subject, predicate, value, name in quads:
            target = graph
            if not merge and not isinstance(name, ox.DefaultGraph):
                if name not in named:
                    named[name] = rdflib.Graph(graph.store, shared(name))
                target = named[name]
            target.add((shared(subject), shared(predicate), shared(value)))
    if named:
        graph = rdflib.Dataset(graph.store, default_union=True)
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    return graph
