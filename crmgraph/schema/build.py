"""Following a mapping's rules with no record, to find the shapes of the nodes that they make.

tests/schema/test_shapes_random.py holds the result against the engine's output.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from crmgraph.language import iris
from crmgraph.language.meaning import suffixes
from crmgraph.language.meaning.firing import (
    always_exists,
    certain,
    is_picked,
    live,
    may_hold_silently,
    multiplies,
    stands_alone,
)
from crmgraph.language.meaning.nodes import node_per_value, refers, reification, role_needs_actor
from crmgraph.language.model import Branch, Kind, Rule, RuleStep, Values
from crmgraph.language.selectors import plain
from crmgraph.ontology import Class
from crmgraph.records import fold
from crmgraph.schema.claims import Claims, Edge, Has, Is, Named, either, together
from crmgraph.schema.node_shape import Choice, NodeShape, RuleEdge
from crmgraph.schema.suffix_patterns import DIGEST, SuffixPattern, as_patterns, fixed, samples

if TYPE_CHECKING:
    from crmgraph.language import Mapping


@dataclass(frozen=True, kw_only=True)
class _Position:
    shape: NodeShape
    trail: tuple[Rule, ...] = ()
    repeated: bool = False  # a rule here may run more than once for one node of the shape
    merging: bool = False  # several rows or values describe one node, and so all that it owns
    always: bool = True
    branch: Branch = ()
    suffix: tuple[SuffixPattern, ...] = ()  # of the IRI of a node that is made here
    source: tuple[object, ...] = ()  # equal where `$` is sure to be the same text
    value: Values | None = None  # what last fetched or changed `$`
    controlled: bool = False  # `$` comes from the mapping, and may be a listed term


class SchemaBuilder:
    """Walks the rules of a mapping. Each method returns what is sure if its rule said something."""

    def __init__(self, mapping: Mapping) -> None:
        self._mapping = mapping
        self._ontology = mapping.ontology
        self._minter = iris.Minter("", mapping.ontology, {})
        self._made: dict[tuple[NodeShape, object], NodeShape] = {}

    def record(self, kind: Kind) -> NodeShape:
        shape = NodeShape(kind=kind, labels=None)
        at = _Position(shape=shape, repeated=kind.merge, merging=kind.merge)
        body = _copy(kind.body)
        shape.sure.append((*self._classes(kind.classes, shape), *self._body(body, at, made=True)))
        return shape

    def _rule(self, rule: Rule, at: _Position) -> Claims:
        if may_hold_silently(rule):
            self._statement(rule, replace(at, always=False))
            return ()
        return self._statement(rule, at)

    def _statement(self, rule: Rule, at: _Position) -> Claims:
        at = replace(at, trail=(*at.trail, rule))
        if rule.one_of:
            return self._choice(rule, at)
        at = _entered(rule, at, self._mapping.layout.aliases)
        if rule.step is None:
            classes = self._classes(rule.also, at.shape)
            return (*classes, *self._body(rule, at, made=stands_alone(rule)))
        shape = self._shape(rule, rule.step, at)
        edge = Edge(rule.step.prop, rule.step.reverse)
        link(rule, edge, shape, at.shape, at)
        for iri in self._ontology.with_crm(rule.step.prop):
            if iri != edge.prop.iri:
                above = Edge(self._ontology.prop(iri), edge.reverse)
                link(rule, above, shape, at.shape, replace(at, trail=()))
        is_node = not (rule.step.literal or refers(rule))
        said = self._node(rule, rule.step, shape, at) if is_node else ()
        if not is_node:
            shape.sure.append(())
        return (Has(edge, said), *self._qualified(rule, rule.step, shape, at))

    def _classes(self, classes: tuple[Class, ...], shape: NodeShape) -> Claims:
        shape.classes.update(map(self._ontology.cls, self._ontology.with_crm(*classes)))
        return tuple(map(Is, classes))

    def _choice(self, rule: Rule, at: _Position) -> Claims:
        at = replace(at, always=False)
        options = tuple(
            self._rule(one, at if at.repeated else replace(at, branch=(*at.branch, (rule, number))))
            for number, one in enumerate(rule.one_of)
        )
        if not at.repeated:
            at.shape.choices.append(Choice(rule, options))
        return either(options, choice=True)

    def _body(self, rule: Rule, at: _Position, *, made: bool) -> Claims:
        required = live(rule.required)
        bound = [child for child in rule.rules if child in required or certain(child, at.value)]
        said = {
            child: self._rule(child, replace(at, always=at.always and child in bound))
            for child in rule.rules
        }
        sure = together(said[child] for child in bound)
        if required and len(sure) > 1:
            at.shape.groups.append((rule, sure))
        if required or made:
            return sure
        return together([sure, either(said[child] for child in live(rule.optional))])

    def _shape(self, rule: Rule, step: RuleStep, at: _Position) -> NodeShape:
        values = rule.values
        if refers(rule):
            classes = set(self._ontology.classes)
            return NodeShape(
                many=at.repeated, shared=True, extensible=True, classes=classes, labels=None
            )
        if rule.shared:
            same = values is not None and values.constant is not None and not multiplies(rule)
            many = at.repeated and not (same and not rule.key and not rule.iri)
            return NodeShape(many=many, shared=True, pattern=f"/{step.segment}([-/][^/]*)?$")
        if step.literal:
            many = at.repeated and not (values and values.constant and not multiplies(rule))
            key = (step.prop, at.source, rule.lang, rule.lang_from)
            return self._once(at.shape, key, many=many)
        if rule.key:
            shape = self._once(at.shape, (step.segment, "key"), many=at.repeated)
            shape.many |= bool(shape.incoming)
            shape.pattern = f"/{step.segment}([-/][^/]*)?$"
            return shape
        per_value = node_per_value(rule, step)
        return self._owned(
            at, step.segment, at.suffix if per_value else (), per_value and at.repeated
        )

    def _owned(
        self, at: _Position, name: str, suffix: tuple[SuffixPattern, ...], many: bool
    ) -> NodeShape:
        suffix = (
            suffix[1:] if suffix and suffixes.repeats_segment(name, suffix[0].pattern) else suffix
        )
        shape = self._once(at.shape, name + "".join(part.key for part in suffix), many=many)
        pattern = f"/{name}{''.join(part.pattern for part in suffix)}$"
        if pattern not in (shape.pattern or ""):
            shape.pattern = f"{shape.pattern}|{pattern}" if shape.pattern else pattern
        shape.samples |= samples([fixed(f"/{name}"), *suffix])
        return shape

    def _once(self, subject: NodeShape, key: object, *, many: bool) -> NodeShape:
        shape = self._made.setdefault(
            (subject, key), NodeShape(extensible=subject.extensible or subject.shared)
        )
        shape.many |= many
        return shape

    def _node(self, rule: Rule, step: RuleStep, shape: NodeShape, at: _Position) -> Claims:
        classes = self._classes(step.classes, shape)
        labels = _labels(rule, self._mapping.terms)
        shape.labels = None if labels is None or shape.labels is None else shape.labels | labels
        shape.terms |= bool(rule.iri) or at.controlled or not rule.values
        if rule.is_date:
            codes = ("P3", "P79", "P80", "P82a", "P82b")
            shape.open.update(Edge(self._ontology.prop(code)) for code in codes)
        anew = node_per_value(rule, step) or rule.shared
        merging = at.merging or rule.shared or (at.repeated and bool(rule.key))
        repeated = merging or (at.repeated and not anew)
        inner = replace(at, shape=shape, repeated=repeated, merging=merging, always=True)
        inner = replace(inner, suffix=() if anew else at.suffix)
        made = always_exists(rule) or is_picked(rule)
        said = (*classes, *self._name(rule, step), *self._body(rule, inner, made=made))
        shape.sure.append(said)
        return said

    def _name(self, rule: Rule, step: RuleStep) -> Claims:
        values = rule.values
        is_shared = rule.shared and rule.reach == "base"
        if values is None or values.constant is None or not is_shared or multiplies(rule):
            return ()
        unchanged = not (values.extract or values.parser not in (None, "text"))
        if not unchanged or rule.label or rule.key or rule.iri or rule.lang or rule.lang_from:
            return ()
        row = values.lookup.rows.get(plain(values.constant), {}) if values.lookup else {}
        text = row.get("text", values.constant)
        is_term = self._minter.is_term(step.classes)
        identity = plain(row.get("identity") or text)
        return (Named(text, self._mapping.terms.get(identity) if is_term else None),)

    def _qualified(self, rule: Rule, step: RuleStep, target: NodeShape, at: _Position) -> Claims:
        """The link again, as a node of its property class."""
        if not rule.qualifiers:
            return ()
        found = reification(step, self._ontology)
        there, onward = Edge(found.to_node), Edge(found.to_value)
        told_apart = role_needs_actor(rule)
        suffix = (*at.suffix, DIGEST) if told_apart else at.suffix
        shape = self._owned(at, found.segment, suffix, at.repeated)
        shape.many |= told_apart and bool(shape.incoming)
        shape.classes.add(found.cls)
        shape.labels = None
        inner = replace(at, shape=shape, repeated=at.merging, always=False, suffix=())
        is_sure = any(certain(one, at.value) for one in rule.qualifiers)
        link(rule, there, shape, at.shape, replace(at, always=at.always and is_sure), sure=is_sure)
        # The target has a shape of its own here, since one such node has only one.
        again = self._once(shape, at.source if step.literal else target, many=at.merging)
        again.sure.append(())
        again.classes, again.labels, again.extensible = target.classes, None, True
        link(rule, onward, again, shape, inner)
        said = {one: self._rule(one, inner) for one in rule.qualifiers}
        sure = together(said[one] for one in rule.qualifiers if certain(one, at.value))
        shape.sure.append((Is(found.cls), Has(onward), *(sure or either(said.values()))))
        return (Has(there, shape.sure[-1]),) if sure else ()


def link(
    rule: Rule,
    edge: Edge,
    shape: NodeShape,
    subject: NodeShape,
    at: _Position | None = None,
    *,
    sure: bool | None = None,
) -> None:
    """Join two shapes. `sure` is given for a node of a property class: is it always made?"""
    at = at or _Position(shape=subject, always=False)
    use = RuleEdge(
        rule=rule,
        edge=edge,
        subject=subject,
        shape=shape,
        trail=at.trail,
        branch=at.branch,
        always=at.always,
        reified=sure is not None,
        certain=sure is not False,
        number=sum(map(len, subject.links.values())),
    )
    subject.links.setdefault(edge, []).append(use)
    subject.reifications.update({rule: use} if use.reified else {})
    shape.incoming.append(use)
    shape.open.add(edge.back)


def _copy(rule: Rule) -> Rule:
    """A tree in which no rule stands twice. A mapping reuses those that read the same."""
    return replace(
        rule,
        required=tuple(map(_copy, rule.required)),
        optional=tuple(map(_copy, rule.optional)),
        one_of=tuple(map(_copy, rule.one_of)),
        qualifiers=tuple(map(_copy, rule.qualifiers)),
    )


def _entered(rule: Rule, at: _Position, aliases: dict[str, str]) -> _Position:
    """Inside the loops over a rule's groups and values."""
    pieces, source, values = suffixes.of_groups(rule), at.source, rule.values
    if rule.each:
        source += (rule.each,)
    if values is not None:
        pieces += suffixes.of_source(values) + suffixes.of_parsing(values)
        if values.derived or not values.passed_on:
            from_mapping = values.constant is not None or values.lookup is not None
            is_part = any(selector.start == "value" for selector in values.selectors)
            at = replace(at, value=values, controlled=from_mapping or is_part)
            source += (replace(values, strict=False),)
    several = bool(values and values.parser and multiplies(rule))
    suffix = at.suffix + as_patterns(pieces, aliases, shared=at.merging, several=several)
    repeated = at.repeated or multiplies(rule) or (at.shape.many and _reads_around(rule))
    return replace(at, suffix=suffix, source=source, repeated=repeated)


def _reads_around(rule: Rule) -> bool:
    """Groups with the same content make one node, yet their places and parents may differ."""
    hops = (hop for selector in rule.selectors() for hop in selector.hops)
    return any(hop.names[0] == ".." or hop.names[0].endswith("()") for hop in hops)


def _labels(rule: Rule, terms: dict[str, str]) -> set[str] | None:
    """All the texts that a rule's nodes can be labelled with, if they can be known."""
    values = rule.values
    if values is None or rule.label or rule.key or rule.iri or values.extract or values.split:
        return None
    if values.parser not in (None, "text") or (values.keep_unlisted and values.constant is None):
        return None
    rows = values.lookup.rows if values.lookup else {}
    texts = list(rows) if values.constant is None else [values.constant]
    texts = [rows.get(plain(text), {}).get("text", text) for text in texts]
    return {*map(fold, texts), *filter(None, (terms.get(plain(text)) for text in texts))} or None
