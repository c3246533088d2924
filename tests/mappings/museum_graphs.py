"""Asking a museum mapping's graph what stands at the end of a path, in SPARQL."""

import re
from functools import cache, cached_property

import pyoxigraph as ox

import crmgraph
from crmgraph.ontology import Ontology

BASE = "https://example.org/"
LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>"

_load = cache(crmgraph.Mapping.load)


class Mapped:
    """One conversion, and one of its records."""

    def __init__(self, source, mapping=None, *, record="", private=False):
        mapping = mapping and _load(mapping)
        self.result = crmgraph.convert(source, mapping, base=BASE, include_private=private)
        self.report = self.result.report
        self.record = record

    @cached_property
    def _store(self):
        store = ox.Store()
        store.load(self.result.graph.serialize(format="nt"), ox.RdfFormat.N_TRIPLES)
        return store

    def rows(self, path, *branches, record=None):
        """For each node at the end of `path`, the texts that the branches lead to."""
        lines = _patterns(f"<{BASE}{record or self.record}>", path, "?node")
        for number, branch in enumerate(branches):
            end = f"?end{number}"
            lines += _patterns("?node", branch, end) if branch else [f"BIND(?node AS {end})"]
            lines += [
                f"OPTIONAL {{ {end} {LABEL} {end}label }}",
                f"BIND(STR(COALESCE({end}label, {end})) AS ?text{number})",
            ]
        columns = " ".join(f"?text{number}" for number in range(len(branches)))
        answer = self._store.query(f"SELECT {columns} {{ {' '.join(lines)} }}")
        return sorted(tuple(text.value for text in row) for row in answer)

    def at(self, path, *, record=None):
        """The labels or literals at the end of a path."""
        return [text for (text,) in self.rows(path, "", record=record)]

    def count(self, what):
        return {name: row[what] for name, row in self.report.fields.items() if row[what]}

    def codes(self):
        return {finding.code for finding in self.report.findings}

    def text(self):
        """Every term of the graph, IRIs included, in lower case."""
        return "\n".join(str(term) for triple in self.result.graph for term in triple).lower()


def _patterns(start, path, end):
    """Triple patterns for steps such as `P43[height] > E54 > P90`.

    A class is checked. `[text]` keeps the nodes of that type, and `note[text]` is a typed note.
    """
    ontology, lines, node = Ontology.load(), [], start
    path = re.sub(r"note(\[.*?\])", r"P01i\1 > P03", path)
    steps = [re.fullmatch(r"(.+?)(?:\[(.*)\])?", step).groups() for step in path.split(" > ")]
    last = max(number for number, (code, _) in enumerate(steps) if "P" in code[:2] != "PC")
    for number, (code, kind) in enumerate(steps):
        if not re.match(r"F?P\d", code):
            lines.append(f"{node} a <{ontology.cls(code).iri}> .")
            continue
        subject, node = node, end if number == last else f"{end}step{number}"
        lines.append(f"{subject} <{ontology.prop(code).iri}> {node} .")
        if kind:
            typed = ontology.prop("P3.1" if code == "P01i" else "P2").iri
            lines.append(f'{node} <{typed}>/{LABEL} "{kind}" .')
    return lines


def as_list(expected):
    return [expected] if isinstance(expected, str) else sorted(expected)
