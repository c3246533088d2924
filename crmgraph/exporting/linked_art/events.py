"""The events that Linked Art embeds in a document, with their time-spans."""

from __future__ import annotations

import re
from functools import partial

from crmgraph.exporting.linked_art.node import ExportedNode
from crmgraph.exporting.linked_art.nodes import Json
from crmgraph.exporting.linked_art.parts import PartWriter, filled, statement
from crmgraph.exporting.linked_art.types import ACTORS

_BOUNDS = {
    "begin_of_the_begin": "P82a|P82",
    "end_of_the_begin": "P81a",
    "begin_of_the_end": "P81b",
    "end_of_the_end": "P82b|P82",
}
_MOMENT = re.compile(r"(-?\d{4,})(-\d\d-\d\d)?(T[\d:.]+)?(Z|[+-]\d\d:\d\d)?")
_MAKINGS = ("Production", "Creation", "Formation")
# The links that are kept in words if they find no key.
_KEPT = "P14|P7|P15|P17|P11|P12|P126|P21|P33|P177"
_MOST_LEVELS = 4  # of events within events


class Events(PartWriter):
    def timespan(self, event: ExportedNode) -> Json | None:
        number = event.take_first("P4")
        return None if number is None else self.nodes[number].embedded(self._timespan, "P4i")

    def _timespan(self, span: ExportedNode) -> Json:
        texts = dict.fromkeys([span.label, *(text.value for text in span.texts("label|P3"))])
        texts |= dict.fromkeys(name["content"] for name in self.names(span))
        bounds = {
            key: span.read(partial(_moment, is_end=key.startswith("end")), codes)
            for key, codes in _BOUNDS.items()
        }
        names = [{"type": "Name", "content": text} for text in texts if text]
        return filled(
            type="TimeSpan",
            _label=span.label,
            identified_by=names,
            classified_as=self.types(span),
            **bounds,
        )

    def happening(self, event: ExportedNode, *, acted: bool = True) -> Json:
        """What any event says of itself. Only one that is `acted` has actors and techniques."""
        said = filled(
            identified_by=self.names(event),
            classified_as=self.types(event),
            timespan=self.timespan(event),
            took_place_at=self.refs(event, "P7", ("Place",)),
            during=self.refs(event, "P10", ("Period",)),
        )
        if acted:
            said |= filled(
                carried_out_by=self.refs(event, "P14", ACTORS),
                influenced_by=self.refs(event, "P15|P17"),
                technique=self.types(event, "P32"),
            )
        if notes := self.statements(event, _KEPT):
            said["referred_to_by"] = notes
        return said

    def roles_in_words(self, event: ExportedNode, said: Json) -> Json:
        """Only a making has parts that can carry the roles."""
        if not event.leads("P01i"):
            return said
        found = [
            statement(self.nodes.label(actor), self.types(role, "P14.1"), "carried out by")
            for role in self.reified(event, "P14.1")
            for actor in role.take("P02")
        ]
        return said | filled(referred_to_by=[*said.get("referred_to_by", ()), *found])

    def events(self, node: ExportedNode, kind: str, codes: str, depth: int = 0) -> list[Json]:
        found = node.take(codes, ("Embedded",)) if depth < _MOST_LEVELS else ()
        return [self.event(self.nodes[number], kind, depth) for number in found]

    def one_event(self, node: ExportedNode, kind: str, codes: str) -> Json | None:
        """Several makings become the parts of one. Of other events, the first is taken."""
        if kind in _MAKINGS:
            found = self.events(node, kind, codes)
            return {"type": kind, "part": found} if len(found) > 1 else next(iter(found), None)
        first = node.take_first(codes, ("Embedded",))
        return None if first is None else self.event(self.nodes[first], kind)

    def event(self, event: ExportedNode, kind: str, depth: int = 0) -> Json:
        acted = kind not in ("Birth", "Death", "Destruction", "Dissolution")
        said = filled(type=kind, _label=event.label) | self.happening(event, acted=acted)
        if kind not in _MAKINGS:
            return self.roles_in_words(event, said)
        parts = []
        for role in self.reified(event, "P14.1"):
            makers = self.refs(role, "P02", ACTORS)
            parts.append(
                filled(type=kind, classified_as=self.types(role, "P14.1"), carried_out_by=makers)
            )
        in_parts = {maker["id"] for part in parts for maker in part.get("carried_out_by", ())}
        plain = [maker for maker in said.pop("carried_out_by", ()) if maker["id"] not in in_parts]
        parts += self.events(event, kind, "P9", depth=depth + 1)
        claims = self.assignments(event, kind, depth)
        return said | filled(carried_out_by=plain, part=parts, attributed_by=claims)

    def assignments(
        self, node: ExportedNode, making: str | None = None, depth: int = 0
    ) -> list[Json]:
        """Of a making, "attributed to" assigns it a part that the actor carried out."""
        found = []
        for number in node.take("P140i|P34i|P41i", ("Embedded",)):
            claim = self.nodes[number]
            assigned = self.refs(claim, "P141|P42")
            said = self.event(claim, "AttributeAssignment", depth + 1)
            if making and assigned and all(ref["type"] in ACTORS for ref in assigned):
                assigned = [{"type": making, "carried_out_by": assigned}]
                said["assigned_property"] = "part"
            if found_to_be := self.links_in_words(claim, "P141|P35"):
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
