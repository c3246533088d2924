"""A graph in memory as whole numbers, by predicate."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pyoxigraph as ox

from crmgraph.namespaces import RDF, RDFS
from crmgraph.ontology import Class, Ontology
from crmgraph.ontology.spellings import Spelling, spelling
from crmgraph.rdf.read import Contexts, GraphSource, read_each
from crmgraph.report.findings import Finding

TYPE = RDF + "type"
Pair = tuple[int, int]

_LABELS = (
    RDFS + "label",
    "http://www.w3.org/2004/02/skos/core#prefLabel",
    "http://www.cidoc-crm.org/cidoc-crm/P190_has_symbolic_content",
    RDF + "value",
)


class Origin(NamedTuple):
    """Where a statement was read. `graph` is a pyoxigraph graph name."""

    file: str | None
    graph: Any


@dataclass
class Rows:
    """The statements of one predicate, as parallel columns. One may come twice."""

    subjects: array[int] = field(default_factory=lambda: array("i"))
    values: array[int] = field(default_factory=lambda: array("i"))
    origins: array[int] = field(default_factory=lambda: array("i"))

    def __iter__(self) -> Iterator[tuple[int, int, int]]:
        return zip(self.subjects, self.values, self.origins, strict=True)

    def __len__(self) -> int:
        return len(self.subjects)

    def pairs(self) -> Iterator[Pair]:
        return zip(self.subjects, self.values, strict=True)

    def add(self, subject: int, value: int, origin: int) -> None:
        self.subjects.append(subject)
        self.values.append(value)
        self.origins.append(origin)


class Index:
    """`terms[n]` is the pyoxigraph term numbered n. Origin 0 is the default graph of no file."""

    def __init__(self) -> None:
        self.terms: list[Any] = []
        self.numbers: dict[Any, int] = {}
        self.origins = [Origin(None, ox.DefaultGraph())]
        self.by_predicate: dict[str, Rows] = {}
        self.findings: list[Finding] = []  # what reading left out

    @classmethod
    def load(
        cls, source: GraphSource, *, contexts: Contexts | None = None, allow_remote: bool = False
    ) -> Index:
        index = cls()
        for file, quads in read_each(
            source, contexts=contexts, allow_remote=allow_remote, findings=index.findings
        ):
            index._read(quads, file)
        return index

    def _read(self, quads: Iterable[ox.Quad], file: str | None) -> None:
        # Nearly all the time of a validation is spent here, hence no calls that can be spared.
        numbers, terms = self.numbers, self.terms
        number = numbers.setdefault
        columns: dict[Any, Any] = {}
        origins: dict[Any, int] = {}
        last_graph, origin, fresh = None, 0, len(terms)
        for quad in quads:
            graph = quad.graph_name
            if graph != last_graph:
                if graph not in origins:
                    origins[graph] = len(self.origins)
                    self.origins.append(Origin(file, graph))
                last_graph, origin = graph, origins[graph]
            predicate = quad.predicate
            adders = columns.get(predicate)
            if adders is None:
                rows = self.writable(predicate.value)
                adders = rows.subjects.append, rows.values.append, rows.origins.append
                columns[predicate] = adders
            term: Any = quad.subject
            subject = number(term, fresh)
            if subject == fresh:
                terms.append(term)
                fresh += 1
            term = quad.object
            value = number(term, fresh)
            if value == fresh:
                terms.append(term)
                fresh += 1
            adders[0](subject)
            adders[1](value)
            adders[2](origin)

    def number(self, term: Any) -> int:
        """The number of a term, which is given one if it has none."""
        found = self.numbers.setdefault(term, len(self.terms))
        if found == len(self.terms):
            self.terms.append(term)
        return found

    def named(self, iri: str) -> int:
        return self.number(ox.NamedNode(iri))

    def rows(self, predicate: str | None) -> Rows:
        return self.by_predicate.get(predicate or "") or Rows()

    def writable(self, predicate: str) -> Rows:
        return self.by_predicate.setdefault(predicate, Rows())

    def links(self, forward: Iterable[str], backward: Iterable[str]) -> Iterator[Pair]:
        """The pairs that some predicates state, and those that others state in reverse."""
        for predicate in forward:
            yield from self.rows(predicate).pairs()
        for predicate in backward:
            rows = self.rows(predicate)
            yield from zip(rows.values, rows.subjects, strict=True)

    def is_literal(self, number: int) -> bool:
        return type(self.terms[number]) is ox.Literal

    def classes(self) -> dict[int, str]:
        """The IRI of each class that something is stated to have, by its number."""
        stated = ((number, self.terms[number]) for number in sorted(set(self.rows(TYPE).values)))
        return {number: term.value for number, term in stated if type(term) is ox.NamedNode}

    def vocabulary(self) -> list[str]:
        """The IRIs of the properties and classes in use."""
        return [*self.by_predicate, *self.classes().values()]

    def count(self) -> int:
        """The number of different triples, whatever graphs they are in."""
        return sum(len(set(rows.pairs())) for rows in self.by_predicate.values())

    def labels(self, nodes: set[int]) -> dict[int, str]:
        found: dict[int, str] = {}
        for predicate in _LABELS if nodes else ():
            for node, value in self.rows(predicate).pairs():
                if node in nodes and self.is_literal(value):
                    found.setdefault(node, self.terms[value].value)
        return found

    def quads(self, *, merge: bool = False) -> Iterator[ox.Quad]:
        """Each statement once, with those of one graph and of one subject together."""
        terms = self.terms
        predicates = sorted(self.by_predicate, key=lambda iri: (iri != TYPE, iri))
        named = [ox.NamedNode(iri) for iri in predicates]
        names = list(dict.fromkeys(origin.graph for origin in self.origins))
        places = {name: at for at, name in enumerate(names)}
        graph_of = [0 if merge else places[origin.graph] for origin in self.origins]
        # One number for a statement sorts faster, and is smaller, than a tuple.
        keys: dict[int, list[int]] = defaultdict(list)
        for at, iri in enumerate(predicates):
            for subject, value, origin in self.by_predicate[iri]:
                keys[graph_of[origin]].append(subject << 64 | at << 32 | value)
        for graph in sorted(keys):
            name, last = names[graph], None
            for key in sorted(keys.pop(graph)):
                if key != last:
                    last, predicate, value = key, named[key >> 32 & 0xFFFFFFFF], key & 0xFFFFFFFF
                    yield ox.Quad(terms[key >> 64], predicate, terms[value], name)

    def add_successors(self, ontology: Ontology) -> list[Spelling]:
        """Say in today's terms, as well, whatever is said in older ones, and return those."""
        found = []
        for predicate, rows in list(self.by_predicate.items()):
            if (old := spelling(predicate, ontology)) and not old.is_class and old.successors:
                found.append(old)
                for heir in old.successors:
                    target = self.writable(heir.iri)
                    for row in rows:
                        target.add(*row)
        heirs = {}
        for number, iri in self.classes().items():
            if (old := spelling(iri, ontology)) and old.is_class and old.successors:
                found.append(old)
                heirs[number] = [self.named(t.iri) for t in old.successors if isinstance(t, Class)]
        types = self.rows(TYPE)
        for node, stated, origin in list(types) if heirs else ():
            for cls in heirs.get(stated, ()):
                types.add(node, cls, origin)
        return found
