"""A mapping's output in the abstract: a shape for each place where nodes may stand."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from crmgraph.language.fields import FieldScope, place_of
from crmgraph.language.model import Branch, Kind, Rule
from crmgraph.ontology import Class
from crmgraph.records import fold
from crmgraph.schema.claims import (
    Claim,
    Claims,
    Edge,
    Either,
    Has,
    Is,
    Named,
    implies,
    together,
)


@dataclass(frozen=True, eq=False, kw_only=True)
class RuleEdge:
    """One rule's link from the nodes of one shape to those of another."""

    rule: Rule
    edge: Edge
    subject: NodeShape
    shape: NodeShape
    trail: tuple[Rule, ...] = ()  # the rules from the record down; none if it follows from another
    branch: Branch = ()
    always: bool = False  # it is made whenever the rule that made its subject is
    reified: bool = (
        False  # it leads to the node of a property class that stands for the rule's link
    )
    certain: bool = True  # it is made whenever its rule says something
    number: int = 0  # its place among its subject's links

    @cached_property
    def place(self) -> FieldScope:
        return place_of(self.trail)


@dataclass(frozen=True)
class Choice:
    """A `one_of` that is made once for a node, and what each alternative is sure to say."""

    rule: Rule
    options: tuple[Claims, ...]


@dataclass(eq=False, kw_only=True)
class NodeShape:
    """The nodes, or the literals, that some rules make for one subject.

    For `{path: P102 > E35, from: title}` it is "the titles of a record": `classes` is {E35}, `many`
    is false unless the field repeats, `pattern` matches IRIs that end in `/title`, and `sure` says
    that each is an E35 with a P190. `incoming` has the P102, and `links` the P190.
    """

    kind: Kind | None = None  # they are the records of this kind
    many: bool = False  # one subject may have several
    shared: bool = False  # they belong to no one subject
    extensible: bool = False  # any rule of any record may say anything more of them
    pattern: str | None = None  # matches the IRIs of those that their subject owns
    samples: set[str] = field(default_factory=set)  # the ends of some of those IRIs
    overlaps: set[NodeShape] = field(
        default_factory=set
    )  # its siblings that may make the same nodes
    classes: set[Class] = field(default_factory=set)  # all that they may have
    labels: set[str] | None = field(default_factory=set)  # folded, and IRIs; None if unknown
    terms: bool = False  # they may be listed terms
    open: set[Edge] = field(default_factory=set)  # other shapes' rules may add such links

    sure: list[Claims] = field(default_factory=list)  # one of these holds of each node
    incoming: list[RuleEdge] = field(default_factory=list)
    links: dict[Edge, list[RuleEdge]] = field(default_factory=dict)
    reifications: dict[Rule, RuleEdge] = field(default_factory=dict)  # the links that are `reified`
    choices: list[Choice] = field(default_factory=list)
    groups: list[tuple[Rule, Claims]] = field(default_factory=list)  # all said, or none

    def closed(self, edge: Edge) -> bool:
        """Whether all the links of this kind are among its own."""
        return not self.extensible and edge not in self.open

    def below(self, edge: Edge) -> list[NodeShape]:
        return list(dict.fromkeys(use.shape for use in self.links.get(edge, ())))

    def walk(self) -> Iterator[NodeShape]:
        """This shape and every one under it. One with several links to it comes once for each."""
        yield self
        for edge in self.links:
            for shape in self.below(edge):
                yield from shape.walk()

    def must(self, claim: Claim) -> bool:
        """Whether the claim is true of every node here."""
        return bool(self.sure) and all(implies(known, claim) for known in self.sure)

    def may(self, claims: Claims, without: Collection[Rule] = ()) -> bool:
        """Whether the claims can be true of a node here, if some rules say nothing."""
        return all(self._may(claim, without) for claim in claims)

    def _may(self, claim: Claim, without: Collection[Rule]) -> bool:
        if isinstance(claim, Is):
            return claim.cls in self.classes
        if isinstance(claim, Named):
            named = self.labels is None or (claim.iri or fold(claim.text)) in self.labels
            return named and (self.terms or claim.iri is None)
        if isinstance(claim, Either):
            return any(self.may(option, without) for option in claim.options)
        if isinstance(claim, Has) and self.closed(claim.edge):
            uses = (use for use in self.links.get(claim.edge, ()) if use.rule not in without)
            return any(use.shape.may(claim.where, without) for use in uses)
        return True

    @cached_property
    def signature(self) -> Claims:
        """What its nodes are known by: their classes, and the constants that name or type them."""
        return tuple(claim for claim in distinguishing(together(self.sure)) if self.must(claim))

    def most(self, edge: Edge, where: Claims = ()) -> int | None:
        """How many such values one node can have. None if there is no limit."""
        if not self.closed(edge):
            return None
        shapes = [shape for shape in self.below(edge) if shape.may(where)]
        if any(shape.many for shape in shapes):
            return None
        branches = []
        for shape in shapes:
            first, *others = (use.branch for use in self.links[edge] if use.shape is shape)
            branches.append(tuple(taken for taken in first if all(taken in b for b in others)))
        return _most(branches)


def distinguishing(claims: Claims) -> Claims:
    """Those of the claims that can serve to tell a node from its neighbours."""
    found: list[Claim] = []
    for claim in claims:
        if isinstance(claim, Is | Named):
            found.append(claim)
        elif isinstance(claim, Has):
            found += (Has(claim.edge, (one,)) for one in claim.where if isinstance(one, Named))
    return tuple(found)


def _most(branches: list[Branch]) -> int:
    """How many of the branches can be taken at once."""
    choices: dict[Rule, dict[int, list[Branch]]] = defaultdict(lambda: defaultdict(list))
    for (choice, number), *rest in filter(None, branches):
        choices[choice][number].append(tuple(rest))
    return branches.count(()) + sum(max(map(_most, one.values())) for one in choices.values())
