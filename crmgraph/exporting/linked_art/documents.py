"""The document of each entity: which links go under which keys of its type."""

from __future__ import annotations

from collections.abc import Iterator
from urllib.parse import unquote

from crmgraph.exporting.linked_art.events import Events
from crmgraph.exporting.linked_art.node import ExportedNode
from crmgraph.exporting.linked_art.nodes import Json, Nodes
from crmgraph.exporting.linked_art.parts import figure, filled, with_primary_name
from crmgraph.exporting.linked_art.terms import PROVENANCE, TYPE_OF_WORK
from crmgraph.exporting.linked_art.types import ACTORS, CONCEPTS, ENTITIES, EVENTS, WORKS
from crmgraph.ontology.load import local_name

CONTEXT = "https://linked.art/ns/v1/linked-art.json"

_OBJECT, _SET, _PLACE = ("HumanMadeObject",), ("Set",), ("Place",)
_CONTENT = ("VisualItem", "LinguisticObject")
_MADE = "P108i|P94i|P92i"
_PART_OF = "P46i|P106i|P148i|member_of"
_IN_SET = f"{_PART_OF}|P128i"

# The links that are kept in words if they find no key: a former owner, or a second location.
_KEPT = (
    "P44|P45|P49|P50|P51|P52|P53|P54|P55|P57|P109|"
    "P46i|P106i|P148i|P165|P130|P130i|"
    "P62|P67|P70|P70i|P71i|P72|P129|P138|"
    "P101|P103|P104|P105|P74|P76|P168"
)


class Documents:
    def __init__(self, nodes: Nodes) -> None:
        self._nodes = nodes
        self._parts = Events(nodes)

    def of(self, number: int) -> Iterator[Json]:
        """An entity's document, and that of what it depicts, which the CRM needs no node for."""
        nodes, parts = self._nodes, self._parts
        node, kind = nodes[number], nodes.type(number)
        document = {"@context": CONTEXT, **nodes.ref(number)}
        label = document.setdefault("_label", unquote(local_name(node.id)) or node.id)
        if kind in EVENTS:
            said = self._event(node, kind)
            names = with_primary_name(said.pop("identified_by", []), label)
            yield document | {"identified_by": names} | said
            return
        sizes, unmeasured = parts.dimensions(node) if kind in WORKS else ([], [])
        usual = TYPE_OF_WORK if kind in WORKS and kind not in ("Set", "VisualItem") else None
        nations = parts.nationalities(node) if kind in ACTORS else []
        document |= filled(
            identified_by=with_primary_name(parts.names(node), label),
            classified_as=parts.classifications(node, usual) + nations,
            equivalent=[{"id": nodes.id(other), "type": kind} for other in self._same(node)],
            representation=None if kind == "VisualItem" else self._images(node),
            member_of=parts.refs(node, "P107i", ("Group",))
            if kind in ACTORS
            else parts.refs(node, _IN_SET, _SET),
            attributed_by=parts.assignments(node),
            dimension=sizes,
        )
        document |= self._own_keys(node, kind)
        if kind == "HumanMadeObject" and (depicted := self._depicted(node)):
            shown = {"id": f"{node.id}/visual-item", "type": "VisualItem", "_label": label}
            document["shows"] = [*document.get("shows", ()), shown]
            names = with_primary_name([], label)
            yield {"@context": CONTEXT, **shown, "identified_by": names, **depicted}
        marks = [parts.in_words(n, "") for n in node.take("P65|P128", ("Inscription",))]
        if kind == "VisualItem":  # which has no key for a picture of it
            pictures = node.take("P138i", ("Image",))
            marks += [parts.in_words(n, "has representation") for n in pictures]
        yield document | filled(referred_to_by=parts.statements(node, _KEPT) + marks + unmeasured)

    def _same(self, node: ExportedNode) -> list[int]:
        """Its other IRIs: those that it names, and those that a merge has retired in its favour."""
        if not node.leads("equivalent|^equivalent"):
            return []
        nodes = self._nodes
        retired = [other for other in node.peek("^equivalent") if not nodes.type(other)]
        iris = set(filter(nodes.terms.is_iri, [*node.peek("equivalent"), *retired]))
        return node.take("equivalent|^equivalent", only=iris)

    def _own_keys(self, node: ExportedNode, kind: str) -> Json:
        parts = self._parts
        if kind == "HumanMadeObject":
            return filled(
                produced_by=parts.one_event(node, "Production", _MADE),
                made_of=[self._nodes.ref(n, "Material") for n in node.take("P45", CONCEPTS)],
                part_of=parts.ref(node, "P46i|P56i", _OBJECT),
                shows=parts.refs(node, "P65|P128", ("VisualItem",)),
                carries=parts.refs(node, "P128", ("LinguisticObject",)),
                current_owner=parts.refs(node, "P52", ACTORS),
                current_custodian=parts.refs(node, "P50", ACTORS),
                current_location=parts.ref(node, "P55", _PLACE),
                modified_by=parts.events(node, "Modification", "P31i"),
                destroyed_by=parts.one_event(node, "Destruction", "P13i"),
                used_for=parts.events(node, "Activity", "P16i"),
            )
        if kind in ACTORS:
            begin, end = (
                ({"born": "Birth"}, {"died": "Death"})
                if kind == "Person"
                else ({"formed_by": "Formation"}, {"dissolved_by": "Dissolution"})
            )
            return filled(
                **{key: parts.one_event(node, t, "P98i|P95i|P92i") for key, t in begin.items()},
                **{key: parts.one_event(node, t, "P100i|P99i|P93i") for key, t in end.items()},
                carried_out=[
                    parts.event(activity, "Activity") for activity in self._own_activities(node)
                ],
                residence=parts.refs(node, "P74", _PLACE),
            )
        if kind == "Place":
            return filled(part_of=parts.refs(node, "P89", _PLACE))
        created = filled(created_by=parts.one_event(node, "Creation", _MADE))
        if kind in CONCEPTS:
            return created | filled(broader=parts.refs(node, "P127", CONCEPTS))
        created |= filled(used_for=parts.events(node, "Activity", "P16i"))
        if kind == "DigitalObject":
            points = [{"id": self._nodes.id(n), "type": kind} for n in node.take("access_point")]
            whole = parts.ref(node, _PART_OF, (kind,))
            return created | filled(part_of=whole, access_point=points)
        if kind == "Set":
            contents = [self._nodes[n] for n in node.take("P128", _CONTENT)]
            about = [ref for what in (node, *contents) for ref in parts.refs(what, "P129|P62")]
            return created | filled(about=about)
        created |= filled(
            about=parts.refs(node, "P129"),
            part_of=parts.refs(node, _PART_OF, _CONTENT),
            subject_to=[self._right(self._nodes[n]) for n in node.take("P104")],
        )
        if kind == "VisualItem":
            return created | self._depicted(node, "P138")
        languages = node.take("P72", CONCEPTS)
        content = "\n\n".join(text.value for text in node.texts("P190"))
        languages_said = [self._nodes.ref(language, "Language") for language in languages]
        return created | filled(language=languages_said, content=content)

    def _own_activities(self, actor: ExportedNode) -> Iterator[ExportedNode]:
        """Such as the years in which they worked. Makings are told of the works."""
        for number in sorted(set(actor.peek("P14i")), key=self._nodes.order):
            if self._nodes.owns(actor.number, number):
                yield self._nodes[number]

    def _right(self, right: ExportedNode) -> Json:
        parts, name = self._parts, {"type": "Name", "content": right.label}
        return filled(
            type="Right",
            _label=right.label,
            identified_by=parts.names(right) or ([name] if right.label else []),
            classified_as=parts.types(right),
            referred_to_by=parts.statements(right),
            possessed_by=parts.refs(right, "P75i", ACTORS),
        )

    def _depicted(self, node: ExportedNode, code: str = "P62") -> Json:
        things = tuple(kind for kind in ENTITIES if kind not in CONCEPTS)
        return filled(
            represents=self._parts.refs(node, code, things),
            represents_instance_of_type=self._parts.types(node, code),
        )

    def _images(self, node: ExportedNode) -> list[Json]:
        """Its pictures that are on the web. One with a document of its own says the rest there."""
        if not node.leads("P138i"):
            return []
        nodes, parts, found = self._nodes, self._parts, []
        is_work = nodes.type(node.number) in WORKS
        types = ("Image", "VisualItem") if is_work else ("Image",)
        for image in map(nodes.__getitem__, node.take("P138i", types)):
            files = [
                image,
                *map(nodes.__getitem__, sorted(set(image.peek("P165i")), key=nodes.order)),
            ]
            shown_by = [
                filled(
                    type="DigitalObject",
                    classified_as=None if file is image else parts.types(file),
                    access_point=[{"id": address, "type": "DigitalObject"}],
                )
                for file in files
                if (address := nodes.address(file))
            ]
            said = filled(type="VisualItem", _label=image.label, digitally_shown_by=shown_by)
            if nodes.type(image.number) == "Image":
                said |= filled(
                    identified_by=parts.names(image),
                    classified_as=parts.types(image),
                    referred_to_by=parts.statements(image, "P104|P105"),
                )
            found += [said] if shown_by else []
        return found

    def _event(self, node: ExportedNode, kind: str) -> Json:
        parts = self._parts
        said = parts.happening(node, acted=kind in ("Activity", "Provenance"))
        said = parts.roles_in_words(node, said)
        said |= filled(
            used_specific_object=parts.refs(node, "P16", (*_OBJECT, *_SET)),
            part_of=parts.ref(node, "P9i", ("Activity", "Event", "Provenance")),
            representation=self._images(node),
        )
        if kind != "Provenance":
            return said
        kinds = [ref for ref in said.get("classified_as", ()) if ref["id"] != PROVENANCE["id"]]
        said |= filled(classified_as=[PROVENANCE, *kinds], part=list(self._transfers(node)))
        # Title and custody pass only for objects. For others, statements say who and what.
        codes = "P24|P30|P25|P23|P22|P28|P29|P26|P27"
        if others := parts.links_in_words(node, codes):
            said["referred_to_by"] = [*said.get("referred_to_by", ()), *others]
        return said

    def _transfers(self, event: ExportedNode) -> Iterator[Json]:
        parts, nodes = self._parts, self._nodes
        for kind, stem, codes in (
            ("Acquisition", "transferred_title", ("P24", "P23", "P22")),
            ("TransferOfCustody", "transferred_custody", ("P30", "P28", "P29")),
        ):
            if things := parts.refs(event, codes[0], _OBJECT):
                sides = {
                    f"{stem}_{side}": parts.refs(event, code, ACTORS)
                    for side, code in zip(("from", "to"), codes[1:], strict=True)
                }
                yield filled(type=kind, **{f"{stem}_of": things}, **sides)
        if things := parts.refs(event, "P25", _OBJECT):
            origin, goal = (parts.ref(event, code, _PLACE) for code in ("P27", "P26"))
            yield filled(type="Move", moved=things, moved_from=origin, moved_to=goal)
        for price in map(nodes.__getitem__, event.take("P179")):
            value, currency = price.read(figure, "P90"), price.take_first("P180", CONCEPTS)
            if value is None or currency is None:
                said = [{"type": "LinguisticObject", "content": price.label}]
                yield {"type": "Payment", "referred_to_by": said}
            else:
                money = {"value": value, "currency": nodes.ref(currency, "Currency")}
                amount = filled(type="MonetaryAmount", _label=price.label) | money
                yield {"type": "Payment", "paid_amount": amount}
