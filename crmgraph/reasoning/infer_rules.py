"""What `infer` concludes, and the fast way to conclude it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from crmgraph.graph.index import TYPE, Index, Pair
from crmgraph.ontology import Class, Ontology, Property

# The CRM's shortcuts: two steps of a "rich" path, and the "poor" property that follows.
SHORTCUTS = (
    ("P34i", "P35", "P44"),
    ("P39i", "P40", "P43"),
    ("P41i", "P42", "P2"),
    ("P140i", "P37", "P1"),
    ("P24i", "P22", "P51"),
    ("P24i", "P23", "P51"),
    ("P30i", "P28", "P49"),
    ("P30i", "P29", "P49"),
    ("P25i", "P26", "P53"),
    ("P25i", "P27", "P53"),
    ("P65", "P138", "P62"),
    ("P104", "P75i", "P105"),
    ("P144i", "P143", "P107"),
    ("P98i", "P96", "P152"),
    ("P98i", "P97", "P152"),
    ("P16", "P2", "P125"),
    ("P1", "P139", "P1"),
    ("P7", "P156i", "P8"),
    ("P89", "P168", "P171"),
    ("P89i", "P168", "P172"),
    ("P196", "P166i", "P195i"),
)

PairsByProperty = dict[str, set[Pair]]


def crm_iri(code: str) -> str:
    return Ontology.load()[code].iri


def property_classes(ontology: Ontology) -> Iterator[tuple[Class, Property, str]]:
    """Each class such as PC14, its plain property, and the IRI that leads to its value."""
    for cls in ontology.classes:
        if isinstance(prop := ontology.get(cls.represents), Property):
            reach = ontology.get(prop.range)
            yield (
                cls,
                prop,
                crm_iri("P03" if isinstance(reach, Class) and reach.primitive else "P02"),
            )


def closure(index: Index, ontology: Ontology) -> PairsByProperty:
    """All that holds, stated or not, of rdf:type and of each property that the rules touch."""
    return _Closure(index, ontology).run()


class _Closure:
    def __init__(self, index: Index, ontology: Ontology) -> None:
        self.index, self.ontology = index, ontology
        self.facts: PairsByProperty = defaultdict(set)
        self.implied = cache(self._implied)
        self._inverses = defaultdict(set)
        for prop in ontology.properties:
            for other in (prop.inverse, "symmetric" in prop.traits and prop.iri):
                if other:
                    self._inverses[prop.iri].add(other)
                    self._inverses[other].add(prop.iri)

    def _implied(self, iri: str) -> set[tuple[str, bool]]:
        """Each property that a statement also gives, and whether in reverse."""
        seen, waiting = {(iri, False)}, [(iri, False)]
        while waiting:
            here, turned = waiting.pop()
            steps = {(above, turned) for above in self.ontology.ancestors(here)}
            steps |= {(other, not turned) for other in self._inverses[here]}
            waiting += steps - seen
            seen |= steps
        return seen

    def add(self, iri: str, pairs: Iterable[Pair]) -> bool:
        """Add statements with their superproperties and inverses. Was any new?"""
        fresh = set(pairs) - self.facts[iri]
        is_node = self.index.terms.is_node
        reverse = {(b, a) for a, b in fresh if is_node(b)}
        for other, turned in self.implied(iri) if fresh else ():
            self.facts[other] |= reverse if turned else fresh
        return bool(fresh)

    def run(self) -> PairsByProperty:
        for iri, rows in list(self.index.by_predicate.items()):
            if isinstance(self.ontology.get(iri), Property) or iri in self._inverses:
                self.add(iri, rows.pairs())
        self._add_superclasses()
        # No rule gives a class, but each of these may feed the others.
        sizes: dict[str, int] = {}
        while any([self._add_plain(), self._add_shortcuts(), self._add_transitive(sizes)]):
            pass
        return {iri: pairs for iri, pairs in self.facts.items() if pairs}

    def _add_superclasses(self) -> None:
        above = {
            number: [self.index.named(iri) for iri in sorted(self.ontology.ancestors(cls))]
            for number, cls in self.index.classes().items()
        }
        stated = self.index.rows(TYPE).pairs()
        self.facts[TYPE] |= {(node, high) for node, cls in stated for high in above.get(cls, ())}

    def _add_plain(self) -> bool:
        subjects, grew = _by_subject(self.facts[crm_iri("P01")]), False
        for cls, prop, link in property_classes(self.ontology) if subjects else ():
            number, typed, terms = self.index.named(cls.iri), self.facts[TYPE], self.index.terms
            pairs = [
                (subject, value)
                for node, value in self.facts[link]
                if (node, number) in typed
                for subject in subjects.get(node, ())
                if terms.is_node(subject)
            ]
            grew |= self.add(prop.iri, pairs)
        return grew

    def _add_shortcuts(self) -> bool:
        grew = False
        for first, second, short in (map(crm_iri, codes) for codes in SHORTCUTS):
            if self.facts[first] and (onward := _by_subject(self.facts[second])):
                pairs = [(a, c) for a, b in self.facts[first] for c in onward.get(b, ())]
                grew |= self.add(short, pairs)
        return grew

    def _add_transitive(self, sizes: dict[str, int]) -> bool:
        """`sizes` has how many statements each property had when it was last closed."""
        grew = False
        for prop in self.ontology.properties:
            if "transitive" in prop.traits and len(self.facts[prop.iri]) != sizes.get(prop.iri, 0):
                grew |= self.add(prop.iri, _reachable(_by_subject(self.facts[prop.iri])))
                sizes[prop.iri] = len(self.facts[prop.iri])
        return grew


def _by_subject(pairs: set[Pair]) -> dict[int, set[int]]:
    found = defaultdict(set)
    for subject, value in pairs:
        found[subject].add(value)
    return dict(found)


def _reachable(onward: dict[int, set[int]]) -> Iterator[Pair]:
    done: dict[int, set[int]] = {}
    for start, first in onward.items():
        seen, waiting = set(first), list(first)
        while waiting:
            node = waiting.pop()
            if node in done:
                seen |= done[node]
            elif node in onward:
                fresh = onward[node] - seen
                seen |= fresh
                waiting += fresh
        done[start] = seen
        yield from ((start, node) for node in seen)
