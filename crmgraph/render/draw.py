"""The diagrams that belong to no object of ours: a graph's, and the class hierarchy's."""

from __future__ import annotations

from crmgraph.ontology.extensions import Extensions, for_graph, for_text, with_extensions
from crmgraph.rdf.read import Contexts, GraphSource, read_quads, vocabulary_of
from crmgraph.render.diagram import Diagram
from crmgraph.render.graph_diagram import graph_diagram
from crmgraph.render.notation_diagram import hierarchy_diagram


def draw_graph(
    source: GraphSource,
    *,
    record: str | None = None,
    depth: int | None = None,
    ontology: Extensions = None,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
) -> Diagram:
    """One record of an RDF file or an rdflib graph, found by its IRI, identifier or label.

    With no `record` or `depth`, a small graph is drawn whole; of a large one, the fullest record.
    """
    quads = list(read_quads(source, contexts=contexts, allow_remote=allow_remote))
    terms = for_graph(with_extensions(ontology), vocabulary_of(quads))
    name = None if record is None else str(record)  # a URIRef is not equal to its text
    return graph_diagram(quads, terms, record=name, depth=depth)


def draw_hierarchy(cls: str, *, depth: int | None = None, ontology: Extensions = None) -> Diagram:
    """Everything above a class, and `depth` levels below it (two unless said).

    >>> [box.title for box in draw_hierarchy("Actor").boxes]
    ['E1 CRM Entity', 'E21 Person', 'E39 Actor', 'E74 Group', 'E77 Persistent Item']
    """
    known = for_text(with_extensions(ontology), cls)
    return hierarchy_diagram(known, known.cls(cls), 2 if depth is None else depth)
