"""A graph built with rdflib, then serialised: with_rdflib.py TABLE OUT."""

from __future__ import annotations

import csv
import sys
from contextlib import suppress

from plain_graph import TERMS, TRIPLES, Text
from rdflib import Graph, Literal, URIRef


def term(value: str | Text, row: dict[str, str]) -> Literal | URIRef:
    if isinstance(value, Text):
        return Literal(value.template.format_map(row), datatype=value.datatype, normalize=False)
    return URIRef(value.format_map(row))


def main(table: str, out: str) -> None:
    graph = Graph()
    triples = [(s, URIRef(p), o) for s, p, o in TRIPLES]
    with open(table, encoding="utf-8", newline="") as file:
        for cells in csv.DictReader(file):
            row = {name: cell for name, cell in cells.items() if cell}
            for s, p, o in triples:
                with suppress(KeyError):
                    graph.add((term(s, row), p, term(o, row)))
    for subject, link, value in TERMS:
        graph.add((URIRef(subject), URIRef(link), term(value, {})))
    graph.serialize(out, "nt", encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
