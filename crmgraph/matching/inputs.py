"""The graphs that are matched or merged, read as one."""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property

from crmgraph.graph.index import TYPE, Index
from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker
from crmgraph.namespaces import CRM, OWL, SKOS
from crmgraph.ontology import Ontology
from crmgraph.ontology.extensions import for_graph
from crmgraph.ontology.spellings import spelling
from crmgraph.values.addresses import usual_address

SAME_AS = OWL + "sameAs"
CONCEPT = SKOS + "Concept"
_NAME_TEXTS = "any:P190|label"


class Graphs:
    """Several graphs read as one, which knows where each node came from."""

    def __init__(
        self, index: Index, ontology: Ontology | None = None, *, is_authority: bool = False
    ) -> None:
        self.index, self.is_authority = index, is_authority
        self.ontology = for_graph(ontology or Ontology.load(), index.vocabulary())
        self.walker = Walker(self.in_current_terms(index), self.ontology)

    def in_current_terms(self, index: Index) -> Index:
        """A copy that also says in today's terms what is said in older ones."""
        current = index.copy()
        current.add_successors(self.ontology)
        return current

    @cached_property
    def homes(self) -> dict[int, int]:
        """For each node with a class, the first of the index's origins that gives it one."""
        rows = self.index.rows(TYPE)
        return dict(zip(reversed(rows.subjects), reversed(rows.origins), strict=True))

    def home(self, node: int) -> int:
        """The same for any node: one with no class is at home where it is first named."""
        return self.homes[node] if node in self.homes else self._mentions.get(node, 0)

    def rank(self, node: int) -> int:
        """Ranks a node by the first input that has it. The named graphs of one file rank alike."""
        return self._ranks[self.home(node)]

    def source(self, node: int) -> str:
        """The name of that input's file, or else the host in the node's IRI."""
        file = self._sources[self.home(node)]
        return file or self.index.terms.value(node).partition("://")[2].partition("/")[0]

    def node(self, iri: str) -> int | None:
        """The node that an IRI stands for, which is another if an earlier merge retired it.

        None if the graphs have no such IRI, or only say that something is the same as it.
        """
        number = self.index.terms.numbers.get(f"<{iri}>")
        if number is None or number in self.homes:
            return number
        return self._retired.get(number, number if number in self._mentions else None)

    def entry_fields(
        self, node: int, label: str = ""
    ) -> tuple[str, str, list[str], frozenset[str], str, int, int, bool]:
        """The fields of `Entry`, in order. `label` serves if the node has no name."""
        graph = self.walker
        iri = graph.terms.value(node)
        names = graph.texts(node, "label|altLabel")
        for name in graph.follow(node, "any:P1"):
            if graph.terms.is_literal(name):
                names.append(graph.terms.value(name))
            elif name not in graph.instances("E42"):
                names += graph.texts(name, _NAME_TEXTS)
        label = name_of(graph, node) or label
        names = list(dict.fromkeys(filter(None, [label, *sorted(names)])))
        return (
            iri,
            label,
            names,
            self.ids(node),
            self.source(node),
            self.rank(node),
            self.uses[node],
            self.is_authority,
        )

    def ids(self, node: int) -> frozenset[str]:
        iris = [self.index.terms.value(node), *self._equivalents.get(node, ())]
        return frozenset(map(usual_address, iris))

    def label(self, iri: str) -> str:
        node = self.node(iri)
        return "" if node is None else name_of(self.walker, node)

    def predicates(self, step: str) -> list[str]:
        """Those of the index by which a step may be stated, in any version of the CRM."""
        graph = self.walker
        current = {graph.predicates[way // 2] for way in graph.ways[step]}

        def is_older(predicate: str) -> bool:
            old = spelling(predicate, self.ontology)
            return old is not None and any(term.iri in current for term in old.successors)

        return [iri for iri in self.index.by_predicate if iri in current or is_older(iri)]

    def named(self, nodes: Iterable[int]) -> list[int]:
        """Those with an IRI, since a sheet cannot name a blank node."""
        return sorted(filter(self.index.terms.is_iri, nodes))

    def instances(self, code: str) -> set[int]:
        """A concept of an authority may be a person or a place as well as a term."""
        found = self.walker.instances(code)
        return found | self.walker.stated_as([CONCEPT]) if self.is_authority else found

    @cached_property
    def _sources(self) -> list[str]:
        return [os.path.basename(origin.file or "") for origin in self.index.origins]

    @cached_property
    def _ranks(self) -> list[int]:
        first: dict[str | int, int] = {}
        origins = enumerate(self.index.origins)
        return [first.setdefault(origin.file or number, number) for number, origin in origins]

    @cached_property
    def uses(self) -> Counter[int]:
        """How many links lead to each node. A role node only repeats its link."""
        uses: Counter[int] = Counter()
        for predicate in self.index.by_predicate.keys() - {TYPE, SAME_AS, CRM + "P02_has_range"}:
            values = self.index.rows(predicate).values
            if values and not self.index.is_literal(values[0]):
                uses.update(values)
        return uses

    @cached_property
    def _equivalents(self) -> dict[int, list[str]]:
        found, terms = defaultdict(list), self.index.terms
        for node, other in self.walker.pairs("equivalent|^equivalent"):
            found[node].append(terms.value(other))
        return found

    @cached_property
    def _retired(self) -> dict[int, int]:
        pairs = self.index.rows(SAME_AS).pairs()
        return {old: new for old, new in pairs if old not in self.homes and new in self.homes}

    @cached_property
    def _mentions(self) -> dict[int, int]:
        """The first origin of each IRI that has no class, and is used for more than a link."""
        texts = self.index.terms.texts
        bare = {n for n, text in enumerate(texts) if text[0] == "<" and n not in self.homes}
        found: dict[int, int] = {}
        for predicate in self.index.by_predicate.keys() - {TYPE, SAME_AS, SKOS + "exactMatch"}:
            rows = self.index.rows(predicate)
            for column in (rows.subjects, rows.values):
                if not bare.isdisjoint(column):
                    for node, origin in zip(column, rows.origins, strict=True):
                        if node in bare and origin < found.get(node, origin + 1):
                            found[node] = origin
        return found
