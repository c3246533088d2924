"""All the shapes of a mapping, with what its records may add to one another's nodes."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from crmgraph.language.iris import KEPT_NOTE_PATTERN, NAME_DIGEST_PATTERN, Minter, encode
from crmgraph.language.meaning.nodes import refers
from crmgraph.language.model import Kind, Rule
from crmgraph.ontology import Class
from crmgraph.records import fold
from crmgraph.schema.build import SchemaBuilder, link
from crmgraph.schema.claims import Claim, Claims, Edge, Has, IriMatches, Is, Not
from crmgraph.schema.node_shape import NodeShape

if TYPE_CHECKING:
    from crmgraph.language import Mapping


class OutputSchema:
    """What a mapping's output can look like, worked out from its rules with no data.

    `records` has a NodeShape for each kind of record, and `shapes` all those that rules make. SHACL
    shapes, the native check of them and the table export are all derived from it.

    >>> from crmgraph import Mapping
    >>> text = "{name: m, record: {class: E22}, optional: [{path: P102 > E35, from: title}]}"
    >>> [shape.pattern for shape in OutputSchema(Mapping.parse(text)).shapes]
    [None, '/title(-[0-9a-f]{10})?$']
    """

    def __init__(self, mapping: Mapping) -> None:
        self.mapping = mapping
        self.ontology = mapping.ontology
        self._minter = Minter("", mapping.ontology, {})
        builder = SchemaBuilder(mapping)
        self.records = {kind: builder.record(kind) for kind in mapping.kinds}
        every = dict.fromkeys(shape for record in self.records.values() for shape in record.walk())
        self.shapes = [shape for shape in every if shape.kind or _makes_nodes(shape)]
        references = [u for s in every if s.shared for u in s.incoming if refers(u.rule)]
        # The links by which other records may hold or name one of each kind.
        self._links_to = {
            k: [u for u in references if self._leads(u.rule, k)] for k in self.records
        }
        self._share()
        for shape in every:
            _overlap(shape)
        for kind, record in self.records.items():
            record.open.update(use.edge.back for use in self._links_to[kind])
            self._leftovers(kind, record)

    def prefix(self, classes: Iterable[Class], namespace: str) -> str:
        """What stands between the base and a key."""
        return self._minter.keyed(list(classes), namespace).removeprefix("<")

    def lookalikes(self, kind: Kind) -> list[NodeShape]:
        """The shapes of nodes that may have the classes of a kind without being records."""
        classes = tuple(map(Is, kind.classes))
        return [shape for shape in self.shapes if not shape.kind and shape.may(classes)]

    def recognition(self, kind: Kind) -> Claims:
        """How to tell a kind's records from other nodes of their class, by their links alone.

        If records are E22 and so are their frames, `P46 > E22`, a record is an E22 that no P46
        leads to.
        """
        unless: list[Claim] = []
        leading = self._leading_to(kind)
        for shape in self.lookalikes(kind):
            use = shape.incoming[0]
            criteria: Claims = (Has(use.edge.back),)
            if use.edge in leading and (pattern := self._minted(shape)):
                criteria += (IriMatches(pattern),)
            unless.append(Not(criteria))
        return (*map(Is, kind.classes), *dict.fromkeys(unless))

    def identification(self, kind: Kind) -> Claims:
        """True of a kind's records, by the IRIs that they were given."""
        prefix = self.prefix(kind.classes, kind.namespace).replace(".", "[.]")
        nested = any(use.rule.kinds for use in self._links_to[kind])
        names = "|".join(
            dict.fromkeys(encode(k.namespace).replace(".", "[.]") for k in self.records)
        )
        found, leading = [*self.records[kind].signature], self._leading_to(kind)
        found.append(IriMatches(f"[/#:]({names})/" if nested else f"[/#:]{prefix}[^/]+$"))
        for shape in self.lookalikes(kind):
            use = shape.incoming[0]
            if nested:
                found.append(
                    Not(
                        (Has(use.edge.back), IriMatches(self._minted(shape) or shape.pattern or ""))
                    )
                )
            is_keyed = shape.shared and use.rule.key and use.rule.namespace != kind.namespace
            if is_keyed and use.edge not in leading:
                found.append(Not((Has(use.edge.back),)))
        return tuple(dict.fromkeys(found))

    def _leading_to(self, kind: Kind) -> set[Edge]:
        return {use.edge for use in self._links_to[kind]} | {
            w.back for w in self.records[kind].links
        }

    def _minted(self, shape: NodeShape) -> str | None:
        """A pattern for all the IRIs in a shape, if they are made from owners or names."""
        rule = shape.incoming[0].rule
        if not shape.shared:
            return shape.pattern
        is_term = any(self.ontology.is_a(c, top) for c in shape.classes for top in ("E55", "E32"))
        return None if rule.key or rule.iri or is_term else f"{NAME_DIGEST_PATTERN}|{shape.pattern}"

    def _leads(self, rule: Rule, kind: Kind) -> bool:
        if rule.kinds or rule.step is None:
            return kind.name in rule.kinds
        return all(self.ontology.fits(kind.classes, cls.iri) for cls in rule.step.classes)

    def _share(self) -> None:
        """Let shapes whose nodes may be one and the same have all that is said of any of them."""
        identities: dict[str, list[NodeShape]] = defaultdict(list)
        for shape in self.shapes:
            for name in self._identities(shape):
                identities[name].append(shape)
        for shapes in identities.values():
            nodes = [shape for shape in shapes if shape.kind is None]
            _mix(shapes, nodes)
            for record in (shape for shape in shapes if shape.kind):
                # Two records are one only if they merge. A keyed node may be any record.
                merging = [s for s in shapes if s.kind and s.kind.merge and s is not record]
                _mix([record], merging)
                _mix(nodes, [record])

    def _identities(self, shape: NodeShape) -> Iterator[str]:
        if shape.kind:
            yield "key " + self.prefix(shape.kind.classes, shape.kind.namespace)
        elif shape.shared and (rule := shape.incoming[0].rule).step:
            family = self.prefix(rule.step.classes, "-").removesuffix("-/")
            yield "name " + (family or rule.step.classes[0].code)
            if rule.iri:
                yield "iri"
            if rule.key and (rule.namespace or family):
                yield "key " + self.prefix(rule.step.classes, rule.namespace or self.mapping.name)

    def _leftovers(self, kind: Kind, record: NodeShape) -> None:
        """A text that no parser or rule could read may be kept as a note, typed with its field."""
        prop, cls = self.ontology.prop, self.ontology.cls
        types = None if self.mapping.keep_unmapped else _unreadable(kind)
        note = NodeShape(many=True, classes={cls("PC3")}, labels=None, pattern=KEPT_NOTE_PATTERN)
        typed = NodeShape(shared=True, extensible=True, classes={cls("E55")}, labels=types)
        typed.sure.append((Is(cls("E55")),))
        to_type, to_text = Edge(prop("P3.1")), Edge(prop("P03"))
        note.sure.append((Is(cls("PC3")), Has(to_text), Has(to_type, typed.sure[0])))
        link(kind.body, Edge(prop("P3")), NodeShape(many=True, sure=[()]), record)
        link(kind.body, Edge(prop("P01i")), note, record)
        link(kind.body, to_text, NodeShape(sure=[()]), note)
        link(kind.body, to_type, typed, note)


def _mix(takers: list[NodeShape], givers: list[NodeShape]) -> None:
    classes = set[Class]().union(*(shape.classes for shape in givers))
    edges = {edge for shape in givers for edge in shape.links}
    edges |= {edge.back for edge in {use.edge for shape in givers for use in shape.incoming}}
    for shape in takers:
        shape.classes |= classes
        shape.open |= edges


def _overlap(subject: NodeShape) -> None:
    """Rules with different selectors may find one field, and then they describe one node."""
    below = (shape for edge in subject.links for shape in subject.below(edge))
    owned = [shape for shape in dict.fromkeys(below) if shape.samples]
    for shape in owned:
        found = re.compile(shape.pattern or "").search
        for other in owned:
            if other is not shape and any(map(found, other.samples)):
                shape.overlaps.add(other)
                other.overlaps.add(shape)
    for shape in owned:
        _mix([shape], list(shape.overlaps))


def _makes_nodes(shape: NodeShape) -> bool:
    """Whether it is more than a literal, or a second way to the nodes of another shape."""
    return any(isinstance(claim, Is) for claims in shape.sure for claim in claims)


def _unreadable(kind: Kind) -> set[str]:
    """The fields that only a parser reads, and that it may fail on."""
    parsed, whole = set(), set()
    for rule in kind.body.walk():
        if values := rule.values:
            names = {fold(selector.text) for selector in values.selectors}
            if values.parser not in (None, "text", "date"):
                parsed |= names
            elif rule.step and not (values.derived or rule.conditions):
                whole |= names
    return parsed - whole
