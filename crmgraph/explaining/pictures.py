"""The diagram of a sample record, as SVG that can share a page with others."""

from __future__ import annotations

import re

import pyoxigraph as ox

from crmgraph.explaining.record import Explanation
from crmgraph.explaining.sentences import split_line
from crmgraph.graph.walker import Walker
from crmgraph.rdf.terms import LABEL, TYPE
from crmgraph.render.graph_diagram import graph_diagram

_WIDTH = re.compile(r' width="(\d+)pt"')
_UNNEEDED = re.compile(r' (?:id|class|font-family)="[^"]*"')


def picture(sample: Explanation, graph: Walker) -> str:
    """A node has the label and classes that the whole graph gives it, whichever record did."""
    lines, numbers = sample.triples, graph.terms.numbers
    terms = {term for line in lines for term in split_line(line)[::2] if term[0] == "<"}
    said = graph.lines(numbers[term] for term in terms if term in numbers)
    lines += sorted(line for line in said if split_line(line)[1] in (LABEL, TYPE))
    quads = ox.parse("".join(lines), ox.RdfFormat.N_TRIPLES)
    svg = graph_diagram(quads, graph.ontology, record=sample.iri).svg()
    # Several pictures share the page, so they can have no ids; one font serves each.
    svg = re.sub(r"<[^<>]+>", lambda tag: _UNNEEDED.sub("", tag[0]), svg).replace(">\n<", "><")
    # It shrinks to fit the page, but not so far that it cannot be read.
    return _WIDTH.sub(lambda w: f'{w[0]} style="min-width:{int(w[1]) * 3 // 5}pt"', svg, 1)
