"""A mapping's constraints checked without SHACL. It must agree with pySHACL on shapes.py's shapes.

pySHACL tests a guard again for each constraint behind it, and words a result each time that one
side of an `sh:or` fails. Here a guard is tested once for each node.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

import pyoxigraph as ox

from crmgraph.graph.index import TYPE, Index
from crmgraph.namespaces import RDFS, SH, SKOS
from crmgraph.ontology import Class
from crmgraph.report.findings import Finding
from crmgraph.schema.claims import Claim, Claims, Edge, Either, Has, IriMatches, Is, Named, Not
from crmgraph.schema.constraints import Constraint, Count, Every, OneOf, When
from crmgraph.schema.output import OutputSchema
from crmgraph.schema.targets import has_subclasses, targets
from crmgraph.schema.wording import described, edge_words, words
from crmgraph.validation.crm.wording import Wording
from crmgraph.validation.findings import FaultPlace, PendingFinding

NodeTest = Callable[[int], bool]


class _Fault(NamedTuple):
    node: int
    route: tuple[Edge, ...]  # from the record to the node
    guard: Claims  # what the node was recognised by
    constraint: Constraint


NodeCheck = Callable[[int], Iterable[_Fault]]


def find_faults(
    index: Index, name: str, schema: OutputSchema, hierarchy: Iterable[tuple[str, str]]
) -> list[PendingFinding]:
    """One draft for each constraint that fails. `hierarchy` pairs each class with its parents."""
    graph = _ShapeChecker(index, schema, hierarchy)
    found: dict[str, tuple[Constraint, set[int]]] = {}
    for target in targets(schema, only=graph.instances):
        check = graph.check(target.constraints, (), ())
        for record in graph.instances(target.cls):
            for fault in check(record):
                entry = found.setdefault(_message(target.cls, fault), (fault.constraint, set()))
                entry[1].add(fault.node)
    hint = f"the mapping {name} does not write this: was the graph edited, or merged?"
    return [
        PendingFinding(
            Wording("mapping-shape", message, hint),
            "violation",
            one.edge.prop.iri if isinstance(one, Count) else None,
            ox.BlankNode(),
            f"{SH}{_component(one)}ConstraintComponent",
            [FaultPlace(node) for node in sorted(nodes)],
            rule=message,
        )
        for message, (one, nodes) in found.items()
    ]


def no_records(
    index: Index, name: str, schema: OutputSchema, hierarchy: Iterable[tuple[str, str]]
) -> list[Finding]:
    """A warning, if the graph has nothing that the mapping's shapes aim at."""
    classes = dict.fromkeys(kind.classes[0] for kind in schema.records)
    if any(map(_ShapeChecker(index, schema, hierarchy).instances, classes)):
        return []
    message = f"the shapes of {name} found no node, and so checked nothing"
    hint = f"they aim at {', '.join(map(str, classes))}; is this the graph of that mapping?"
    return [Finding(code="no-focus-node", severity="warning", message=message, hint=hint)]


def _message(cls: Class, fault: _Fault) -> str:
    where = " > ".join([str(cls), *map(edge_words, fault.route)])
    shown = tuple(one for one in fault.guard if not isinstance(one, Not) and one != Is(cls))
    if shown:
        where += f" (with {described(shown)})"
    return f"{where} {words(fault.constraint)}"


def _component(constraint: Constraint) -> str:
    if isinstance(constraint, Count):
        name = "MinCount" if constraint.least else "MaxCount"
        return f"Qualified{name}" if constraint.where else name
    return {Is: "Class", OneOf: "Xone", Either: "Or"}.get(type(constraint), "HasValue")


class _ShapeChecker:
    def __init__(
        self, index: Index, schema: OutputSchema, hierarchy: Iterable[tuple[str, str]]
    ) -> None:
        self._index = index
        self._below: dict[str, list[str]] = defaultdict(list)
        for low, high in hierarchy:
            self._below[high].append(low)
        self._ambiguous = cache(lambda cls: has_subclasses(cls, schema))
        self._links = cache(self._read_links)
        self._test = cache(self._compile)
        self.instances = cache(self._instances)

    def _read_links(self, predicate: str, reverse: bool) -> dict[int, set[int]]:
        found: dict[int, set[int]] = defaultdict(set)
        ends = ([], [predicate]) if reverse else ([predicate], [])
        for node, value in self._index.links(*ends):
            found[node].add(value)
        return dict(found)

    def _having(self, predicate: str, term: ox.NamedNode | ox.Literal) -> set[int]:
        return self._links(predicate, True).get(self._index.terms.numbers.get(str(term), -1), set())

    def _instances(self, cls: Class) -> set[int]:
        """The nodes of a class or of one below it."""
        classes = [cls.iri]
        for iri in classes:
            classes += (low for low in self._below.get(iri, ()) if low not in classes)
        return set[int]().union(*(self._having(TYPE, ox.NamedNode(iri)) for iri in classes))

    def _all(self, claims: Claims) -> NodeTest:
        tests = [self._test(claim) for claim in claims]
        return tests[0] if len(tests) == 1 else lambda node: all(test(node) for test in tests)

    def _compile(self, claim: Claim) -> NodeTest:
        terms = self._index.terms
        match claim:
            case Is(cls) if self._ambiguous(cls):
                return self._having(TYPE, ox.NamedNode(cls.iri)).__contains__
            case Is(cls):
                return self.instances(cls).__contains__
            case Named(_, iri) if iri:
                return {self._index.named(iri)}.__contains__
            case Named(text):
                named = self._having(RDFS + "label", ox.Literal(text))
                return (named | self._having(SKOS + "altLabel", ox.Literal(text))).__contains__
            case IriMatches(pattern):
                search = re.compile(pattern).search
                return lambda node: (
                    (terms.is_iri(node) or terms.is_literal(node))
                    and bool(search(terms.value(node)))
                )
            case Has(edge, where):
                links, test = self._links(edge.prop.iri, edge.reverse), self._all(where)
                return lambda node: any(map(test, links.get(node, ())))
            case Either(options):
                tests = [self._all(option) for option in options]
                return lambda node: any(test(node) for test in tests)
            case Not(claims):
                test = self._all(claims)
                return lambda node: not test(node)
        raise AssertionError(claim)

    def _holds(self, constraint: Count | OneOf | Claim) -> NodeTest:
        match constraint:
            case Count(edge, where, least, most):
                links, test = self._links(edge.prop.iri, edge.reverse), self._all(where)

                def counted(node: int) -> bool:
                    values = links.get(node, ())
                    count = sum(map(test, values)) if where else len(values)
                    return least <= count and (most is None or count <= most)

                return counted
            case OneOf(options, required):
                tests = [self._all(option) for option in options]
                return lambda node: required <= sum(test(node) for test in tests) <= 1
            case Is(cls):
                return self.instances(cls).__contains__
        return self._test(constraint)

    def check(
        self, constraints: Iterable[Constraint], route: tuple[Edge, ...], guard: Claims
    ) -> NodeCheck:
        """A function that gives a node's faults, and those of the nodes under it."""
        plain: list[tuple[NodeTest, Constraint]] = []
        by_edge: dict[Edge, list[Constraint]] = defaultdict(list)
        by_guard: dict[Claims, list[Constraint]] = defaultdict(list)
        for one in constraints:
            if isinstance(one, Every):
                by_edge[one.edge].append(one.constraint)
            elif isinstance(one, When):
                by_guard[one.guard].append(one.constraint)
            else:
                plain.append((self._holds(one), one))
        under = [
            (self._links(edge.prop.iri, edge.reverse), self.check(some, (*route, edge), ()))
            for edge, some in by_edge.items()
        ]
        guarded = [
            (self._all(claims), self.check(some, route, (*guard, *claims)))
            for claims, some in by_guard.items()
        ]

        def faults(node: int) -> Iterator[_Fault]:
            for holds, constraint in plain:
                if not holds(node):
                    yield _Fault(node, route, guard, constraint)
            for links, check in under:
                for value in links.get(node, ()):
                    yield from check(value)
            for passes, check in guarded:
                if passes(node):
                    yield from check(node)

        return faults
