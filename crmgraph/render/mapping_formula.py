"""A mapping in the notation of the thesis: one formula for each thing that it says of a record."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from crmgraph.language.fields import Field, listed
from crmgraph.ontology import Ontology, Term
from crmgraph.paths.formula import tree as tree
from crmgraph.paths.formula.formula import Formula
from crmgraph.paths.link import Classes, inverse_of
from crmgraph.render.mapping_brackets import OutlineGroup, OutlineLink, brackets, chosen_kinds

if TYPE_CHECKING:
    from crmgraph.language.mapping import Mapping

_MOST_NAMED = 6
# A node with more links than this under it gets formulas of its own, as groups do in the thesis.
_MOST_OF_VALUE = 6
_MOST_NESTED = 80


@dataclass(frozen=True)
class _ChainTerm:
    """A chain with its target. `single` if the CRM would not let it be taken twice."""

    chain: tree.Chain
    target: tree.Target
    single: bool


def mapping_formula(mapping: Mapping, kind: str | None = None) -> Formula:
    """The formulas of one kind of record, or of all. A comment names the fields of each."""
    writer = _FormulaWriter(mapping.ontology)
    for one in chosen_kinds(mapping, kind):
        writer.statements(brackets(one, mapping.ontology, whole=True), one.classes)
    statements = (
        replace(s, note=listed(fields, _MOST_NAMED)) for s, fields in writer.fields.items()
    )
    return Formula(tuple(statements), ontology=mapping.ontology)


class _FormulaWriter:
    def __init__(self, ontology: Ontology) -> None:
        self.ontology = ontology
        self.fields: dict[tree.Statement, dict[Field, None]] = {}
        self._waiting: list[tuple[OutlineGroup, Classes]] = []
        self._done: set[tuple[OutlineGroup, Classes]] = set()

    def statements(self, bracket: OutlineGroup, subject: Classes) -> None:
        kept = (cls for cls in subject if not self.ontology.fits(bracket.also, cls.iri))
        subject = (*kept, *bracket.also)
        for part in _apart(replace(bracket, also=())):
            if term := self._bracket(part, subject):
                statement = tree.Statement(term.chain, self._entity(subject), term.target)
                named = (name for link in part.walk() for name in link.fields)
                self.fields.setdefault(statement, {}).update(dict.fromkeys(named))
            waiting, self._waiting = self._waiting, []
            for entry in waiting:
                if entry not in self._done:
                    self._done.add(entry)
                    self.statements(*entry)

    def _name(self, term: Term) -> str:
        return tree.spelt(term.code) if self.ontology.find(term.code) == [term] else term.iri

    def _entity(self, classes: Classes) -> tree.Entity:
        return tree.Entity(tuple(map(self._name, classes)))

    def _bracket(self, bracket: OutlineGroup, subject: Classes) -> _ChainTerm | None:
        if bracket.also:  # a formula gives a node its classes once, so this gets its own
            self._waiting.append((bracket, subject))
            return None
        return _grouped(bracket.need, self._terms(bracket.items, subject))

    def _terms(
        self, items: Iterable[OutlineLink | OutlineGroup], subject: Classes
    ) -> list[_ChainTerm]:
        terms = (
            self._link(i) if isinstance(i, OutlineLink) else self._bracket(i, subject)
            for i in items
        )
        return [term for term in terms if term]

    def _link(self, link: OutlineLink) -> _ChainTerm:
        step = link.step
        prop = (step.reverse and inverse_of(self.ontology, step.prop)) or step.prop
        term = _ChainTerm((tree.Arrow(self._name(prop)),), self._entity(step.classes), step.single)
        if sum(1 for _ in link.under.walk()) > (_MOST_OF_VALUE if link.fields else _MOST_NESTED):
            self._waiting.append((link.under, step.classes))
        elif under := self._bracket(link.under, step.classes):
            term = _ChainTerm(term.chain + under.chain, _joined("x", [term, under]), term.single)
        parts = link.on.items if link.on.need == "required" else (link.on,)
        on = self._terms(parts, ())
        return (on and _grouped("required", [term, *on])) or term


def _apart(bracket: OutlineGroup) -> Iterator[OutlineGroup]:
    """Each item of a bracket alone. A choice stays whole."""
    if bracket.need == "one_of":
        yield bracket
        return
    for item in bracket.items:
        if isinstance(item, OutlineGroup) and bracket.need == "required" and not item.also:
            yield from _apart(item)
        else:
            yield OutlineGroup(bracket.need, (item,))


def _grouped(need: tree.Need, terms: list[_ChainTerm]) -> _ChainTerm | None:
    """Terms in a bracket. Like ones become a power, as in the thesis."""
    if not terms:
        return None
    counts = Counter(terms)
    terms = [t if t.single or need == "one_of" else _raised(t, n) for t, n in counts.items()]
    if need == "one_of" and len(terms) == 1:  # the choices differ only in their fields
        need = "required"
    if need == "optional":
        target: tree.Target = tree.Boxed(_joined(",", terms))
    else:
        target = _joined("x" if need == "required" else "+", terms)
    chains = tuple(term.chain for term in terms)
    first = chains[0][0]
    wrapped = len(chains) == len(chains[0]) == 1 and isinstance(first, tree.Group)
    if need == "required" and wrapped:
        return terms[0]
    return _ChainTerm((tree.Group(need, chains),), target, any(term.single for term in terms))


def _raised(term: _ChainTerm, power: int) -> _ChainTerm:
    if power == 1:
        return term
    if len(term.chain) == 1 and term.chain[0].power == 1:
        atom = replace(term.chain[0], power=power)
    else:
        atom = tree.Group("plain", (term.chain,), power)
    return _ChainTerm((atom,), tree.Raised(term.target, power), term.single)


def _joined(operator: tree.Operator, terms: list[_ChainTerm]) -> tree.Target:
    parts: list[tree.Target] = []
    for target in (term.target for term in terms):
        same = isinstance(target, tree.Joined) and target.operator == operator == "x"
        parts += target.parts if same and isinstance(target, tree.Joined) else (target,)
    return tree.Joined(operator, tuple(parts)) if len(parts) > 1 else parts[0]
