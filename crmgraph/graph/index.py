"""A graph in memory as whole numbers, by predicate."""

from __future__ import annotations

import os
import sys
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby, islice
from operator import itemgetter
from typing import Any, NamedTuple

import pyoxigraph as ox

from crmgraph.graph.terms import Terms, text_of
from crmgraph.namespaces import RDF
from crmgraph.ontology import Class, Ontology
from crmgraph.ontology.spellings import Spelling, spelling
from crmgraph.rdf.read import Contexts, GraphSource, each_part, ntriples_opener, read_each
from crmgraph.rdf.read_ntriples import read_blocks
from crmgraph.rdf.write import LineBatch
from crmgraph.report.findings import Finding

TYPE = RDF + "type"
Pair = tuple[int, int]
_BATCH = 10_000  # lines
_LOW = 0xFFFFFFFF  # the last 32 bits of a number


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

    def count(self) -> int:
        """The number of different statements."""
        return len(set(_joined(self.values, self.subjects)))

    def add(self, subject: int, value: int, origin: int) -> None:
        self.subjects.append(subject)
        self.values.append(value)
        self.origins.append(origin)


def _joined(first: array[int], second: array[int]) -> memoryview:
    """Each pair as one number, `first << 32 | second`, which is quicker to hash and to sort."""
    halves = array("i", bytes(8 * len(first)))
    halves[::2], halves[1::2] = (second, first) if sys.byteorder == "little" else (first, second)
    return memoryview(halves).cast("B").cast("q")


class Index:
    """`terms[n]` is the pyoxigraph term numbered n. Origin 0 is the default graph of no file."""

    def __init__(self) -> None:
        self.terms = Terms()
        self.origins = [Origin(None, ox.DefaultGraph())]
        self.by_predicate: dict[str, Rows] = {}
        self.findings: list[Finding] = []  # what reading left out

    @classmethod
    def load(
        cls, source: GraphSource, *, contexts: Contexts | None = None, allow_remote: bool = False
    ) -> Index:
        index, parts = cls(), each_part(source)
        streams = read_each(
            parts, contexts=contexts, allow_remote=allow_remote, findings=index.findings
        )
        for part, (file, quads) in zip(parts, streams, strict=True):
            origins: dict[Any, int] = {}
            path = file or getattr(part, "_ntriples", None)  # that of a result of `convert`
            done = index._read_lines(path, file, origins, alone=len(parts) == 1) if path else 0
            if done is not None:
                index._read(islice(quads, done, None), file, origins)
        return index

    @classmethod
    def of(cls, quads: Iterable[ox.Quad]) -> Index:
        index = cls()
        index._read(quads, None, {})
        return index

    def _read_lines(
        self, path: str, file: str | None, origins: dict[Any, int], *, alone: bool
    ) -> int | None:
        """Read N-Triples the quick way. If that stops short of the end, return how many it read."""
        if not (reopen := ntriples_opener(path)):
            return 0
        done = 0
        for block in read_blocks(reopen, os.path.getsize(path), blank_nodes=alone):
            if block is None:
                return done
            numbers = self.terms.number_texts(block.texts)
            for predicate, places in block.ends.items():
                ends, rows = (
                    array("i", [numbers[n] for n in places]),
                    self.writable(predicate[1:-1]),
                )
                rows.subjects += ends[::2]
                rows.values += ends[1::2]
                origin = self._origin(file, ox.DefaultGraph(), origins)
                rows.origins += array("i", [origin]) * (len(ends) // 2)
                done += len(ends) // 2
        return None

    def _origin(self, file: str | None, graph: Any, origins: dict[Any, int]) -> int:
        if graph not in origins:
            origins[graph] = len(self.origins)
            self.origins.append(Origin(file, graph))
        return origins[graph]

    def _read(self, quads: Iterable[ox.Quad], file: str | None, origins: dict[Any, int]) -> None:
        # This runs for every statement, hence no calls that can be spared.
        number, texts = self.terms.numbers.setdefault, self.terms.texts
        columns: dict[Any, Any] = {}
        last_graph, last_subject, subject, origin, fresh = None, None, 0, 0, len(texts)
        for quad in quads:
            if (graph := quad.graph_name) != last_graph:
                last_graph, origin = graph, self._origin(file, graph, origins)
            predicate = quad.predicate
            adders = columns.get(predicate)
            if adders is None:
                rows = self.writable(predicate.value)
                adders = rows.subjects.append, rows.values.append, rows.origins.append
                columns[predicate] = adders
            if (term := quad.subject) != last_subject:
                last_subject, subject = term, number(text := str(term), fresh)
                if subject == fresh:
                    texts.append(text)
                    fresh += 1
            value = number(text := text_of(quad.object), fresh)
            if value == fresh:
                texts.append(text)
                fresh += 1
            adders[0](subject)
            adders[1](value)
            adders[2](origin)

    def copy(self) -> Index:
        """With statements of its own, and the same terms."""
        other = Index()
        other.terms, other.origins = self.terms, list(self.origins)
        for predicate, rows in self.by_predicate.items():
            other.by_predicate[predicate] = Rows(rows.subjects[:], rows.values[:], rows.origins[:])
        return other

    def number(self, term: Any) -> int:
        return self.terms.number(term)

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
        return self.terms.is_literal(number)

    def classes(self) -> dict[int, str]:
        """The IRI of each class that something is stated to have, by its number."""
        stated = sorted(set(self.rows(TYPE).values))
        return {number: self.terms.value(number) for number in stated if self.terms.is_iri(number)}

    def vocabulary(self) -> list[str]:
        """The IRIs of the properties and classes in use."""
        return [*self.by_predicate, *self.classes().values()]

    def count(self) -> int:
        """The number of different triples, whatever graphs they are in."""
        return sum(rows.count() for rows in self.by_predicate.values())

    def turn_round(self, predicate: str, inverse: str) -> None:
        """State by `inverse`, from the other end, whatever `predicate` states of two nodes."""
        for subject, value, origin in self.by_predicate.pop(predicate, Rows()):
            if self.terms.is_node(value):
                self.writable(inverse).add(value, subject, origin)
            else:
                self.writable(predicate).add(subject, value, origin)

    def release(self) -> None:
        """Free all that a `Walker` does not need. The index is of no use afterwards."""
        self.by_predicate.clear()
        self.terms.numbers.clear()

    def quads(self, *, merge: bool = False) -> Iterator[ox.Quad]:
        """Each statement once, with those of one graph and of one subject together."""
        terms, predicates = list(self.terms), list(map(ox.NamedNode, self._predicates()))
        for name, keys in self._sorted(merge):
            for key in keys:
                yield ox.Quad(
                    terms[key >> 64], predicates[key >> 32 & _LOW], terms[key & _LOW], name
                )

    def lines(self, *, merge: bool = False) -> Iterator[tuple[Any, list[LineBatch]]]:
        """The same as each graph's name with its N-Triples lines, which is far quicker."""
        texts, predicates = self.terms.texts, self._predicates()

        def batch(keys: list[int], start: int) -> list[str]:
            return [
                f"{texts[key >> 64]} <{predicates[key >> 32 & _LOW]}> {texts[key & _LOW]} .\n"
                for key in keys[start : start + _BATCH]
            ]

        for name, keys in self._sorted(merge):
            yield name, [partial(batch, keys, start) for start in range(0, len(keys), _BATCH)]

    def _predicates(self) -> list[str]:
        return sorted(self.by_predicate, key=lambda iri: (iri != TYPE, iri))

    def _sorted(self, merge: bool) -> Iterator[tuple[Any, list[int]]]:
        """Each graph's statements, each as one number, which sorts faster than a tuple."""
        names = list(dict.fromkeys(origin.graph for origin in self.origins))
        places = {name: at for at, name in enumerate(names)}
        graph_of = [0 if merge else places[origin.graph] for origin in self.origins]
        keys: dict[int, list[int]] = defaultdict(list)
        for at, iri in enumerate(self._predicates()):
            for subject, value, origin in self.by_predicate[iri]:
                keys[graph_of[origin]].append(subject << 64 | at << 32 | value)
        for graph in sorted(keys):
            yield names[graph], list(map(itemgetter(0), groupby(sorted(keys.pop(graph)))))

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
