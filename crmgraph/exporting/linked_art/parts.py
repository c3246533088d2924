"""What Linked Art embeds in a document: names, statements, dimensions, time-spans and events."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

import pyoxigraph as ox

from crmgraph.exporting.linked_art.nodes import (
    ACTORS,
    CONCEPTS,
    ENTITIES,
    NATIONALITY,
    Json,
    Node,
    Nodes,
)
from crmgraph.namespaces import AAT

_LANGUAGES = {
    "de": ("300388344", "German"),
    "en": ("300388277", "English"),
    "es": ("300389311", "Spanish"),
    "fr": ("300388306", "French"),
    "it": ("300388474", "Italian"),
    "nl": ("300388256", "Dutch"),
}
_BOUNDS = {
    "begin_of_the_begin": "P82a",
    "end_of_the_begin": "P81a",
    "begin_of_the_end": "P81b",
    "end_of_the_end": "P82b",
}
_MOMENT = re.compile(r"(-?\d{4,})(-\d\d-\d\d)?(T[\d:.]+)?(Z|[+-]\d\d:\d\d)?")
_ALTERNATE = {"id": AAT + "300264273", "type": "Type", "_label": "alternate name"}
_MAKINGS = ("Production", "Creation")
_MOST_LEVELS = 4  # of events within events


def filled(**keys: object) -> Json:
    """An object of the keys that have a value."""
    return {key: value for key, value in keys.items() if value or value == 0}


@lru_cache(maxsize=256)
def _language(tag: str | None) -> list[Json]:
    if not tag:
        return []
    code = tag.partition("-")[0]
    if code in _LANGUAGES:
        iri, name = AAT + _LANGUAGES[code][0], _LANGUAGES[code][1]
    else:
        iri, name = f"http://id.loc.gov/vocabulary/iso639-{1 if len(code) == 2 else 2}/{code}", code
    return [{"id": iri, "type": "Language", "_label": name}]


def statement(text: ox.Literal | str, kinds: Iterable[Json] = (), heading: str = "") -> Json:
    return filled(
        type="LinguisticObject",
        content=text if isinstance(text, str) else text.value,
        language=None if isinstance(text, str) else _language(text.language),
        classified_as=list(kinds),
        identified_by=heading and [{"type": "Name", "content": heading}],
    )


class Parts:
    def __init__(self, nodes: Nodes) -> None:
        self.nodes = nodes

    def refs(self, node: Node, *codes: str, types: tuple[str, ...] = ENTITIES) -> list[Json]:
        return [self.nodes.ref(other) for other in node.take(*codes, types=types)]

    def ref(self, node: Node, *codes: str, types: tuple[str, ...]) -> Json | None:
        first = node.take_first(*codes, types=types)
        return None if first is None else self.nodes.ref(first)

    def types(self, node: Node, *codes: str) -> list[Json]:
        found = node.take(*codes or ("P2",), types=CONCEPTS)
        return [self.nodes.ref(other, "Type") for other in found]

    def nationalities(self, node: Node) -> list[Json]:
        kind = [{"id": NATIONALITY, "type": "Type", "_label": "nationality"}]
        return [{**one, "classified_as": kind} for one in self.types(node, "P107i")]

    def names(self, node: Node) -> list[Json]:
        found = []
        named = node.take("P102", "P1", "P48", types=("Name", "Identifier"))
        for name in map(self.nodes.__getitem__, named):
            kind, label = self.nodes.type(name.number), name.label
            kinds, notes = self.types(name), self.statements(name)
            for text in name.texts("P190") or [ox.Literal(label)]:
                language = _language(text.language) if kind == "Name" else None
                content = filled(type=kind, content=text.value, language=language)
                found.append(content | filled(classified_as=kinds, referred_to_by=notes))
        said = {one["content"] for one in found}
        for text in node.texts("altLabel"):
            if text.value not in said:
                found.append({"type": "Name", "content": text.value, "classified_as": [_ALTERNATE]})
        return found

    def statements(self, node: Node, *others: str) -> list[Json]:
        """Notes with their types, and the links of `others`, which have no key, in words."""
        found, typed = [], set()
        for note in self.reified(node, "P03"):
            for text in note.texts("P03"):
                typed.add(text)
                found.append(statement(text, self.types(note, "P3.1")))
        found += [statement(text) for text in node.texts("P3") if text not in typed]
        return found + self.links_in_words(node, *others)

    def links_in_words(self, node: Node, *codes: str) -> list[Json]:
        prop = self.nodes.ontology.prop
        return [self.in_words(end, prop(c).label) for c in codes for end in node.take(c)]

    def in_words(self, number: int, heading: str) -> Json:
        nodes = self.nodes
        if nodes.type(number) not in ("Inscription", "Right", "Condition"):
            return statement(nodes.label(number), (), heading)
        other = nodes[number]
        label, kinds = other.label, self.types(other)
        text = next(iter(other.texts("P190")), label)
        said = statement(text, kinds, nodes.type(number).lower())
        return said | filled(referred_to_by=self.statements(other))

    def reified(self, node: Node, link: str) -> Iterator[Node]:
        """The property-class nodes that start at a node and have this link."""
        for number in sorted(set(node.peek("P01i")), key=self.nodes.order):
            if (found := self.nodes[number]).peek(link):
                node.take("P01i", only=number)
                found.take("label")
                yield found

    def dimensions(self, node: Node) -> tuple[list[Json], list[Json]]:
        """Those with a value and a unit; and the rest, as statements."""
        whole, rest = [], []
        for size in map(self.nodes.__getitem__, node.take("P43")):
            label, kinds = size.label, self.types(size)
            value, unit = self.number(size), size.take_first("P91", types=CONCEPTS)
            notes = [{"type": "Name", "content": text.value} for text in size.texts("P3")]
            if value is None or unit is None:
                rest.append(statement(label, kinds) | filled(identified_by=notes))
                continue
            figures = filled(value=value, unit=self.nodes.ref(unit, "MeasurementUnit"))
            about = filled(classified_as=kinds, identified_by=notes)
            whole.append({"type": "Dimension", "_label": label, **figures, **about})
        return whole, rest

    def number(self, node: Node) -> int | float | None:
        for text in node.texts("P90"):
            try:
                value = float(text.value)
            except ValueError:
                continue
            if math.isfinite(value):
                return int(value) if value.is_integer() else value
        return None

    def timespan(self, event: Node) -> Json | None:
        number = event.take_first("P4")
        if number is None:
            return None
        span = self.nodes[number]
        texts = dict.fromkeys([span.label, *(text.value for text in span.texts("P3"))])
        found: Json = {"type": "TimeSpan", "_label": span.label}
        found["identified_by"] = [{"type": "Name", "content": text} for text in texts]
        for key, code in _BOUNDS.items():
            for text in span.texts(code)[:1]:
                if moment := _moment(text.value, is_end=key.startswith("end")):
                    found[key] = moment
        return found

    def happening(self, event: Node, *, acted: bool = True) -> Json:
        """What any event says of itself. Only one that is `acted` has actors and techniques."""
        said = filled(
            identified_by=self.names(event),
            classified_as=self.types(event),
            referred_to_by=self.statements(
                event, *(() if acted else ("P14",)), "P11", "P12", "P126"
            ),
            timespan=self.timespan(event),
            took_place_at=self.refs(event, "P7", types=("Place",)),
            during=self.refs(event, "P10", types=("Period",)),
        )
        if acted:
            said |= filled(
                carried_out_by=self.refs(event, "P14", types=ACTORS),
                influenced_by=self.refs(event, "P15", "P17"),
                technique=self.types(event, "P32"),
            )
        return said

    def events(self, node: Node, kind: str, *codes: str, depth: int = 0) -> list[Json]:
        found = node.take(*codes, types=("Embedded",)) if depth < _MOST_LEVELS else ()
        return [self.event(self.nodes[number], kind, depth) for number in found]

    def one_event(self, node: Node, kind: str, *codes: str) -> Json | None:
        first = node.take_first(*codes, types=("Embedded",))
        return None if first is None else self.event(self.nodes[first], kind)

    def event(self, event: Node, kind: str, depth: int = 0) -> Json:
        acted = kind not in ("Birth", "Death", "Destruction", "Dissolution")
        said = {"type": kind, "_label": event.label, **self.happening(event, acted=acted)}
        if kind not in (*_MAKINGS, "Formation"):
            return said
        parts = []
        for role in self.reified(event, "P14.1"):
            makers = self.refs(role, "P02", types=ACTORS)
            parts.append(
                filled(type=kind, classified_as=self.types(role, "P14.1"), carried_out_by=makers)
            )
        in_parts = [maker for part in parts for maker in part.get("carried_out_by", ())]
        plain = [maker for maker in said.pop("carried_out_by", ()) if maker not in in_parts]
        parts += self.events(event, kind, "P9", depth=depth + 1)
        claims = self.assignments(event, kind, depth)
        return said | filled(carried_out_by=plain, part=parts, attributed_by=claims)

    def assignments(self, node: Node, making: str | None = None, depth: int = 0) -> list[Json]:
        """Of a making, "attributed to" assigns it a part that the actor carried out."""
        found = []
        for claim in map(self.nodes.__getitem__, node.take("P140i", "P34i", types=("Embedded",))):
            assigned = self.refs(claim, "P141")
            said = self.event(claim, "AttributeAssignment", depth + 1)
            if making and assigned and all(one["type"] in ACTORS for one in assigned):
                assigned = [{"type": making, "carried_out_by": assigned}]
                said["assigned_property"] = "part"
            elif not assigned and (found_to_be := self.links_in_words(claim, "P141", "P35")):
                said["referred_to_by"] = [*said.get("referred_to_by", ()), *found_to_be]
            found.append(said | filled(assigned=assigned))
        return found


def _moment(text: str, *, is_end: bool) -> str | None:
    """A bound with the time and zone that Linked Art asks for.

    >>> _moment("1843-12-31T23:59:59", is_end=True), _moment("1843", is_end=False)
    ('1843-12-31T23:59:59Z', '1843-01-01T00:00:00Z')
    """
    if not (found := _MOMENT.fullmatch(text.strip())):
        return None
    year, day, time, zone = found.groups()
    day = day or ("-12-31" if is_end else "-01-01")
    return f"{year}{day}{time or ('T23:59:59' if is_end else 'T00:00:00')}{zone or 'Z'}"
