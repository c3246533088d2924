"""Constraints as SHACL Core."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING
from urllib.parse import quote

from crmgraph.namespaces import PREFIXES, SH, SKOS
from crmgraph.rdf.terms import quoted, sparql_iri, turtle_iri
from crmgraph.schema.claims import (
    Claim,
    Claims,
    Edge,
    Either,
    Has,
    IriMatches,
    Is,
    Named,
    Not,
)
from crmgraph.schema.constraints import Constraint, Count, Every, OneOf, When
from crmgraph.schema.output import OutputSchema
from crmgraph.schema.targets import ShapeTarget, has_subclasses, targets
from crmgraph.schema.wording import conditional, demand, described, edge_words, words
from crmgraph.validation.crm.rules import SHAPE
from crmgraph.validation.mapping.turtle import Document, Shape, TurtleValue

if TYPE_CHECKING:
    from crmgraph.language import Mapping

TurtlePairs = list[tuple[str, TurtleValue]]

_LABELS = "[ sh:alternativePath ( rdfs:label skos:altLabel ) ]"  # a name may have other spellings
_DEEPEST = 14  # shapes inside one another, below the one with the target. pySHACL refuses more.


def shapes_text(mapping: Mapping) -> str:
    """The shapes, in Turtle, that the output of a checked mapping satisfies, whatever its base.

    >>> from crmgraph import Mapping
    >>> text = "{name: m, record: {class: E22}, required: [{path: P45 > E57, from: material}]}"
    >>> "must have exactly 1 P45 consists of" in shapes_text(Mapping.parse(text))
    True
    """
    schema = OutputSchema(mapping)
    writer = _ShapesWriter(schema)
    shapes = [shape for one in targets(schema) for shape in writer.target(one)]
    blocks = Document(shapes).blocks()
    prefixes = {"": f"{SHAPE}{quote(mapping.name, safe='')}:", "sh": SH, "skos": SKOS, **PREFIXES}
    head = [
        f"# What the output of the mapping {mapping.name!a} satisfies, in SHACL Core.",
        "# Written by `crmgraph shapes`; change the mapping rather than this file.",
        "",
        *(f"@prefix {prefix}: <{iri}> ." for prefix, iri in prefixes.items()),
    ]
    return "\n\n".join(["\n".join(head), *blocks]) + "\n"


def _path(edge: Edge) -> str:
    link = turtle_iri(edge.prop.iri)
    return f"[ sh:inversePath {link} ]" if edge.reverse else link


def _property(path: str, pairs: Iterable[tuple[str, TurtleValue]], about: str) -> tuple[str, Shape]:
    return "sh:property", Shape((("sh:path", path), *pairs), about)


class _ShapesWriter:
    def __init__(self, schema: OutputSchema) -> None:
        self._ambiguous = cache(lambda cls: has_subclasses(cls, schema))

    def target(self, target: ShapeTarget) -> list[Shape]:
        names = [kind.name for kind in target.kinds]
        about = " ".join(names) if len(names) < 4 else target.cls.code
        aim = ("sh:targetClass", sparql_iri(target.cls.iri))
        shallow = (one for one in target.constraints if _depth(one) <= _DEEPEST)
        return self._shapes([aim], shallow, about, reported=True)

    def _shapes(
        self, start: TurtlePairs, constraints: Iterable[Constraint], about: str, *, reported: bool
    ) -> list[Shape]:
        """Shapes that each begin with `start`. Only those that are `reported` need a message."""
        pairs: TurtlePairs = []
        by_edge: dict[Edge, list[Count | Every]] = defaultdict(list)
        by_guard: dict[tuple[Claims, object], list[Constraint]] = defaultdict(list)
        logic: list[tuple[TurtlePairs, str]] = []
        for one in constraints:
            if isinstance(one, Count | Every):
                by_edge[one.edge].append(one)
            elif isinstance(one, When):
                by_guard[one.guard, _topic(one.constraint) if reported else None].append(
                    one.constraint
                )
            elif isinstance(one, OneOf):
                logic.append(([self._one_of(one)], words(one)))
            elif isinstance(one, Either):
                logic.append((self._claim(one), words(one)))
            elif isinstance(one, Is):
                pairs.append(("sh:class", sparql_iri(one.cls.iri)))
            else:
                pairs += self._claim(one)
        for edge, some in by_edge.items():
            pairs += self._links(edge, some, reported=reported)
        for (guard, _), guarded in by_guard.items():
            (inner,) = self._shapes([], guarded, demand(guarded[0]), reported=False)
            said = ("sh:or", (*self._exemptions(guard), _alone(inner)))
            logic.append(([said], conditional(guard, guarded)))
        apart = []
        for ((key, value),), text in logic:
            message = ("sh:message", quoted(text))
            if not reported:
                pairs.append((key, value))
            elif isinstance(value, Shape):
                pairs.append((key, Shape((*value.pairs, message), text)))
            else:
                apart.append(
                    Shape((*start, (key, value), message), f"{about} {key.removeprefix('sh:')}")
                )
        return [Shape((*start, *pairs), about), *apart] if pairs else apart

    def _links(
        self, edge: Edge, some: list[Count | Every], *, reported: bool
    ) -> Iterator[tuple[str, TurtleValue]]:
        counts: dict[Claims, Count] = {}
        for one in some:
            if isinstance(one, Count):
                old = counts.get(one.where, one)
                most = min((n for n in (old.most, one.most) if n is not None), default=None)
                counts[one.where] = Count(edge, one.where, max(old.least, one.least), most)
        for count in sorted(counts.values(), key=lambda count: bool(count.where)):
            message = [("sh:message", quoted(words(count)))] if reported else []
            yield _property(_path(edge), [*self._count(count), *message], demand(count))
        if inner := [one.constraint for one in some if isinstance(one, Every)]:
            about = f"values of {edge_words(edge)}"
            shapes = self._shapes([("sh:path", _path(edge))], inner, about, reported=reported)
            yield from (("sh:property", shape) for shape in shapes)

    def _count(self, count: Count) -> TurtlePairs:
        pairs: TurtlePairs = []
        least, most = "sh:minCount", "sh:maxCount"
        if count.where:
            pairs.append(("sh:qualifiedValueShape", self._shape(count.where)))
            least, most = "sh:qualifiedMinCount", "sh:qualifiedMaxCount"
        if count.least:
            pairs.append((least, str(count.least)))
        if count.most is not None:
            pairs.append((most, str(count.most)))
        return pairs

    def _one_of(self, choice: OneOf) -> tuple[str, TurtleValue]:
        options = tuple(map(self._shape, choice.options))
        none = () if choice.required else (self._shape((Not((Either(choice.options),)),)),)
        return "sh:xone", (*options, *none)

    def _exemptions(self, guard: Claims) -> list[Shape]:
        """The ways not to pass a guard. Those that are a bare link are tested at once."""
        unless = [claim.claims for claim in guard if isinstance(claim, Not)]
        links = tuple(one for one in unless if _is_link(one))
        rest = tuple(claim for claim in guard if not isinstance(claim, Not))
        exempt = [*([(Not(rest),)] if rest else []), *(one for one in unless if one not in links)]
        exempt += [(Either(links),)] if len(links) > 1 else links
        return [self._shape(one) for one in exempt]

    def _shape(self, claims: Claims) -> Shape:
        pairs = [pair for claim in claims for pair in self._claim(claim)]
        return _alone(Shape(tuple(pairs), described(claims)))

    def _claim(self, claim: Claim) -> TurtlePairs:
        about = described((claim,))
        match claim:
            case Is(cls) if self._ambiguous(cls):
                return [_property("rdf:type", [("sh:hasValue", sparql_iri(cls.iri))], about)]
            case Is(cls):
                return [("sh:class", sparql_iri(cls.iri))]
            case Named(_, iri) if iri:
                return [("sh:in", f"( {sparql_iri(iri)} )")]
            case Named(text):
                return [_property(_LABELS, [("sh:hasValue", quoted(text))], about)]
            case IriMatches(pattern):
                return [("sh:pattern", quoted(pattern))]
            case Has(edge, (Named(text, iri),)):
                path = _path(edge) if iri else f"( {_path(edge)} {_LABELS} )"
                return [
                    _property(
                        path, [("sh:hasValue", sparql_iri(iri) if iri else quoted(text))], about
                    )
                ]
            case Has(edge, where):
                return [_property(_path(edge), self._count(Count(edge, where, 1)), about)]
            case Either(options) if all(map(_is_link, options)):
                paths = " ".join(_path(one.edge) for (one,) in options if isinstance(one, Has))
                path = f"[ sh:alternativePath ( {paths} ) ]"
                return [_property(path, [("sh:minCount", "1")], about)]
            case Either(options):
                return [("sh:or", tuple(map(self._shape, options)))]
            case Not(claims):
                return [("sh:not", self._shape(claims))]
        raise AssertionError(claim)


def _depth(part: Constraint | Claim | Claims) -> int:
    """How many shapes it nests, at most."""
    match part:
        case Every(_, inner):
            return 1 + _depth(inner)
        case When(guard, inner):
            return 1 + max(1 + _depth(guard), _depth(inner))
        case Count(_, where) | Has(_, where):
            return 2 + _depth(where) if where else 1
        case OneOf(options):
            return 3 + max(map(_depth, options))
        case Either(options):
            return 1 + max(map(_depth, options))
        case Not(claims):
            return 1 + _depth(claims)
        case tuple():
            return max(map(_depth, part), default=0)
    return 1


def _is_link(claims: Claims) -> bool:
    return len(claims) == 1 and isinstance(claims[0], Has) and not claims[0].where


def _topic(constraint: Constraint) -> object:
    """Guarded constraints with one topic share a shape, and so a message."""
    return constraint.edge if isinstance(constraint, Every) else constraint


def _alone(shape: Shape) -> Shape:
    """A node shape that only holds a property shape can be that property shape."""
    ((key, value), *others) = shape.pairs
    return value if key == "sh:property" and not others and isinstance(value, Shape) else shape
