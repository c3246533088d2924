"""The built-in checks as set operations on an Index. The shapes define what they must find."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain

from crmgraph.graph.index import TYPE, Index, Pair
from crmgraph.ontology import Class, Property
from crmgraph.ontology.directions import Directions
from crmgraph.ontology.spellings import is_crm, is_current, spelling
from crmgraph.validation.crm import rules as checks
from crmgraph.validation.crm.literals import FORMS, seconds
from crmgraph.validation.crm.rules import NO_VALUE, CrmRules, FaultKind, FaultsByKind

_Found = Iterator[tuple[FaultKind, Iterable[Pair]]]
_NO_CLASS: frozenset[str] = frozenset()
_LITERAL = frozenset({"a literal"})  # stands where a node has its classes


def find_faults(index: Index, rules: CrmRules) -> FaultsByKind:
    graph = _CrmChecker(index, rules)
    faults: FaultsByKind = {}
    for check in (
        graph.terms,
        graph.classes,
        graph.kinds,
        graph.disjoint,
        graph.property_classes,
        graph.quantities,
        graph.cycles,
        graph.literals,
        graph.times,
    ):
        for cause, pairs in check():
            if found := set(pairs):
                faults.setdefault(cause, set()).update(found)
    return faults


def stated_classes(index: Index) -> list[frozenset[str]]:
    """The IRIs of each term's classes, by its number. Nodes of the same classes share one set."""
    alone = {number: frozenset({iri}) for number, iri in index.classes().items()}
    joined = cache(frozenset[str].union)
    stated = [_LITERAL if text[0] == '"' else _NO_CLASS for text in index.terms.texts]
    for node, cls in index.rows(TYPE).pairs():
        if more := alone.get(cls):
            stated[node] = joined(stated[node], more) if stated[node] else more
    return stated


def term_users(index: Index, cause: FaultKind) -> Iterator[Pair]:
    """The statements that use the class or property of one of the TERM_CHECKS."""
    if cause.check in (checks.UNKNOWN_PROPERTY, checks.OLD_PROPERTY):
        return index.rows(cause.term).pairs()
    cls = index.named(cause.term)
    return (pair for pair in index.rows(TYPE).pairs() if pair[1] == cls)


def _alone(nodes: Iterable[int]) -> Iterator[Pair]:
    return ((node, NO_VALUE) for node in nodes)


class _CrmChecker:
    def __init__(self, index: Index, rules: CrmRules) -> None:
        self.index, self.rules = index, rules
        self.stated = stated_classes(index)
        self.members: dict[frozenset[str], list[int]] = defaultdict(list)
        for node, classes in enumerate(self.stated):
            if classes and classes is not _LITERAL:
                self.members[classes].append(node)
        self._met = cache(self._classes_at)

    def _column(self, iri: str, *, values: bool) -> Sequence[int]:
        return self.index.rows(iri).values if values else self.index.rows(iri).subjects

    def _classes_at(self, iri: str, *, values: bool) -> set[frozenset[str]]:
        """The sets of classes at one end of a property: few, however many nodes have them."""
        stated = self.stated
        return {stated[node] for node in self._column(iri, values=values)}

    def instances(self, iri: str | None) -> set[int]:
        below = self.rules.below(iri)
        return {n for classes, nodes in self.members.items() if classes & below for n in nodes}

    def terms(self) -> _Found:
        ontology = self.rules.ontology
        classes, predicates = list(self.index.classes().values()), list(self.index.by_predicate)
        for kind, iris, old_check, unknown_check in (
            (Class, classes, checks.OLD_CLASS, checks.UNKNOWN_CLASS),
            (Property, predicates, checks.OLD_PROPERTY, checks.UNKNOWN_PROPERTY),
        ):
            for iri in filter(is_crm, iris):
                term = ontology.get(iri)
                if not (isinstance(term, kind) and is_current(term)):
                    old = spelling(iri, ontology)
                    known = old and old.status != "unknown" and old.is_class == (kind is Class)
                    cause = FaultKind(old_check if known else unknown_check, iri)
                    yield cause, term_users(self.index, cause)
        if not any(is_crm(iri) or ontology.get(iri) for iri in classes + predicates):
            yield FaultKind(checks.NO_CRM), _alone([NO_VALUE])

    def classes(self) -> _Found:
        for iri, need in self.rules.needs.items():
            for values, props in ((False, need.subjects_of), (True, need.values_of)):
                for prop in props:
                    for classes in self._met(prop.iri, values=values) - {_NO_CLASS, _LITERAL}:
                        if check := need.judge(classes):
                            column = self._column(prop.iri, values=values)
                            wrong = (node for node in column if self.stated[node] == classes)
                            yield FaultKind(check, iri), _alone(wrong)

    def kinds(self) -> _Found:
        for prop in self.rules.ontology.properties:
            rows, check = self.index.rows(prop.iri), self.rules.kind_check(prop)
            if check and rows:
                met = self._met(prop.iri, values=True)
                if wrong := met - {_LITERAL} if check == checks.NOT_LITERAL else met & {_LITERAL}:
                    pairs = (pair for pair in rows.pairs() if self.stated[pair[1]] in wrong)
                    yield FaultKind(check, prop.iri), pairs

    def disjoint(self) -> _Found:
        for first, second in self.rules.disjoint:
            these, those = self.rules.below(first.iri), self.rules.below(second.iri)
            for classes, nodes in self.members.items():
                if classes & these and classes & those:
                    yield FaultKind(checks.DISJOINT, first.iri), _alone(nodes)

    def property_classes(self) -> _Found:
        for cls, prop in self.rules.property_classes:
            if not (nodes := self.instances(cls.iri)):
                continue
            for wrong, general, link, need in self.rules.pc_ends(prop):
                verdicts = {classes: need.judge(classes) for classes in self.members}
                for node, end in self.index.links(*link):
                    if node in nodes and (verdict := verdicts.get(self.stated[end])):
                        check = wrong if verdict == checks.CLASS else general
                        yield FaultKind(check, cls.iri), [(node, end)]
            unfit = (node for node, _ in self.index.links(*self.rules.pc_unfit(prop)))
            yield FaultKind(checks.PC_KIND, cls.iri), _alone(nodes.intersection(unfit))

    def _counts(self, link: Directions) -> Counter[int]:
        return Counter(node for node, _ in set(self.index.links(*link)))

    def quantities(self) -> _Found:
        for prop in self.rules.limited:
            link, most = self.rules.counted(prop), prop.values.most or 0
            starts = [self._column(iri, values=False) for iri in link.forward]
            starts += (self._column(iri, values=True) for iri in link.backward)
            if most and len(set(chain(*starts))) == sum(map(len, starts)):  # each has one
                continue
            many = (node for node, count in self._counts(link).items() if count > most)
            yield FaultKind(checks.TOO_MANY, prop.iri), _alone(many)
        for prop in self.rules.necessary:
            counts = self._counts(self.rules.link(prop, subproperties=True))
            few = (n for n in self.instances(prop.domain) if counts[n] < prop.values.least)
            yield FaultKind(checks.MISSING, prop.iri), _alone(few)

    def cycles(self) -> _Found:
        for check, prop, link in self.rules.hierarchies:
            edges = set(self.index.links(*link))
            if check == checks.CYCLE:
                yield FaultKind(check, prop.iri), _alone(a for a, b in edges if a == b)
            yield FaultKind(check, prop.iri), _alone(_on_cycles(edges))

    def literals(self) -> _Found:
        terms, form = self.index.terms, cache(re.compile)
        typed = [n for n, text in enumerate(terms.texts) if text[-1] == ">" and text[0] == '"']
        datatypes = ((n, terms.texts[n].rpartition("<")[2][:-1]) for n in typed)
        wrong = {
            number
            for number, datatype in datatypes
            if datatype in FORMS and not form(FORMS[datatype][0]).fullmatch(terms.value(number))
        }
        for predicate, rows in self.index.by_predicate.items() if wrong else ():
            yield FaultKind(checks.ILL_TYPED, predicate), (p for p in rows.pairs() if p[1] in wrong)

    def times(self) -> _Found:
        """Where there are rival dates, the earliest begin is held against the latest end."""
        begins, ends = self._bounds("P82a", end=False), self._bounds("P82b", end=True)
        yield FaultKind(checks.SPAN), _alone(_out_of_order(begins, ends))
        yield FaultKind(checks.INNER), _alone(self._outside(begins, ends))
        spans, events = (self.instances(self.rules.crm[code].iri) for code in ("E52", "E2"))
        loops = {a for a, b in self.index.links(*self.rules.coded("P4")) if a == b}
        yield FaultKind(checks.OWN_SPAN), _alone(loops | (spans & events))
        deaths = self._reach("P93i", "P82b", "P82", end=True)
        if deaths:
            births = self._reach("P92i", "P82a", "P82", end=False)
            yield FaultKind(checks.LIFE), _alone(_out_of_order(births, deaths))

    def _outside(self, begins: dict[int, int], ends: dict[int, int]) -> Iterator[int]:
        """The time-spans that are ongoing before they can have begun, or after they are over."""
        for code in checks.INNER_BOUNDS:
            yield from _out_of_order(begins, self._bounds(code, end=True))
            yield from _out_of_order(self._bounds(code, end=False), ends)

    def _bounds(self, *codes: str, end: bool, of: set[int] | None = None) -> dict[int, int]:
        pairs = list(self.index.links([self.rules.crm[code].iri for code in codes], ()))
        pairs = pairs if of is None else [pair for pair in pairs if pair[0] in of]
        literals = filter(self.index.is_literal, {value for _, value in pairs})
        times = {value: seconds(self.index.terms.value(value), end=end) for value in literals}
        return _outermost(pairs, {v: t for v, t in times.items() if t is not None}, end=end)

    def _reach(self, code: str, *bounds: str, end: bool) -> dict[int, int]:
        """The bound of each thing's event, from those of the events' time-spans."""
        pairs = list(self.index.links(*self.rules.coded(code, subproperties=True)))
        events = {event for _, event in pairs}
        dated = [pair for pair in self.index.links(*self.rules.coded("P4")) if pair[0] in events]
        spans = self._bounds(*bounds, end=end, of={span for _, span in dated})
        return _outermost(pairs, _outermost(dated, spans, end=end), end=end)


def _outermost(pairs: Iterable[Pair], times: dict[int, int], *, end: bool) -> dict[int, int]:
    found: dict[int, int] = {}
    choose = max if end else min
    for node, value in pairs:
        if (time := times.get(value)) is not None:
            found[node] = choose(time, found.get(node, time))
    return found


def _out_of_order(begins: dict[int, int], ends: dict[int, int]) -> Iterator[int]:
    return (node for node, begin in begins.items() if node in ends and ends[node] <= begin)


def _on_cycles(edges: set[Pair]) -> Iterator[int]:
    """The nodes that lie on a cycle through some other node."""
    # Hierarchies are shallow: a few rounds of pruning their tops and leaves leave nothing.
    for _ in range(8):
        inner = {a for a, _ in edges} & {b for _, b in edges}
        edges = {(a, b) for a, b in edges if a != b and a in inner and b in inner}
    if edges:
        import networkx

        for nodes in networkx.strongly_connected_components(networkx.DiGraph(list(edges))):
            if len(nodes) > 1:
                yield from nodes
