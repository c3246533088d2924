"""The events that Linked Art embeds in a document, with their time-spans."""

from __future__ import annotations

import re
from functools import lru_cache, partial

import pyoxigraph as ox

from crmgraph.exporting.linked_art.node import ExportedNode
from crmgraph.exporting.linked_art.nodes import Json, Nodes
from crmgraph.exporting.linked_art.parts import PartWriter, filled, statement
from crmgraph.exporting.linked_art.types import ACTORS
from crmgraph.graph.years import span_years
from crmgraph.querying.time_spans import days
from crmgraph.values.dates.spans import days_in

_BOUNDS = {
    "begin_of_the_begin": "P82a|P82",
    "end_of_the_begin": "P81a",
    "begin_of_the_end": "P81b",
    "end_of_the_end": "P82b|P82",
}
_TIME = re.compile(r"\d[T ]((?:[01]\d|2[0-3]):[0-5]\d)(:[0-5]\d(?:\.\d+)?)?")
_ZONE = re.compile(r"[+-](?:0\d|1[0-4]):[0-5]\d$")
_MAKINGS = ("Production", "Creation", "Formation")
# The links that are kept in words if they find no key.
_KEPT = "P14|P7|P15|P17|P11|P12|P126|P21|P33|P177"
_MOST_LEVELS = 4  # of events within events


class Events(PartWriter):
    def __init__(self, nodes: Nodes) -> None:
        super().__init__(nodes)
        self._open: set[int] = set()  # the claims being written, to which their parts lead back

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
        if not any(texts) and not any(bounds.values()):  # a bound that is no date is still a text
            texts = dict.fromkeys(text.value for text in span.texts("P82a|P82|P82b"))
        begin, end = bounds["begin_of_the_begin"], bounds["end_of_the_end"]
        if begin and end and days(ox.Literal(begin)) > days(ox.Literal(end)):
            texts[f"{begin.partition('T')[0]} to {end.partition('T')[0]}"] = None
            bounds = {}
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
        if notes := self.statements(event, _KEPT) + self._dates_given(event):
            said["referred_to_by"] = notes
        return said

    def _dates_given(self, event: ExportedNode) -> list[Json]:
        """The dates that single sources give, where a merge has found that they differ."""
        found = []
        for claim in map(self.nodes.__getitem__, sorted(event.peek("P140i"), key=self.nodes.order)):
            if not self._gives_date(claim):
                continue
            event.take("P140i", only=(claim.number,))
            claim.take("label|P177")
            for span in claim.take("P141"):
                said = self._timespan(self.nodes[span])
                text = said.get("_label") or str(span_years(self.nodes.graph, span))
                found.append(statement(text, (), "date given"))
        return found

    def _gives_date(self, claim: ExportedNode) -> bool:
        assigned = claim.peek("P141")
        return bool(assigned) and all(self.nodes[n].leads("P82a|P82b|P82") for n in assigned)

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
        """Of a making, "attributed to" assigns it a part that the actor carried out.

        Some publishers hang that on the making by `assigned_by`, which is P141i.
        """
        found = []
        codes = "P140i|P141i" if making and depth < _MOST_LEVELS else "P140i|P34i|P41i"
        for number in node.take(codes, ("Embedded",)):
            claim = self.nodes[number]
            if number in self._open or (making and self._gives_date(claim)):
                continue
            self._open.add(number)
            assigned = self.refs(claim, "P141|P42")
            key = "influenced_by" if self._assigns(claim, "P15") else "carried_out_by"
            if making and assigned and all(ref["type"] in ACTORS for ref in assigned):
                assigned = [{"type": making, key: assigned}]
            if making:
                shares = set(claim.peek("P141")) - {node.number}
                for share in claim.take("P141", ("Embedded",), only=shares):
                    assigned.append(self.event(self.nodes[share], making, depth + 1))
            is_part = any(ref["type"] == making for ref in assigned)
            if is_part:
                claim.take("P177", only=set(filter(self._is_property, claim.peek("P177"))))
            claim.take("P141", only=(node.number,))
            said = self.event(claim, "AttributeAssignment", depth + 1)
            self._open.remove(number)
            if is_part:
                said["assigned_property"] = "part"
            if found_to_be := self.links_in_words(claim, "P141|P35"):
                said["referred_to_by"] = [*said.get("referred_to_by", ()), *found_to_be]
            found.append(said | filled(assigned=assigned))
        return found

    def _is_property(self, number: int) -> bool:
        return self.nodes.ontology.get(self.nodes.id(number)) is not None

    def _assigns(self, claim: ExportedNode, code: str) -> bool:
        terms = (self.nodes.ontology.get(self.nodes.id(number)) for number in claim.peek("P177"))
        return any(term and term.code == code for term in terms)


@lru_cache(maxsize=4096)
def _moment(text: str, *, is_end: bool) -> str | None:
    """A bound, read as `query` reads it, with the time and zone that Linked Art asks for.

    >>> _moment("1843-12-31T12:30:00", is_end=True), _moment("18430301", is_end=False)
    ('1843-12-31T12:30:00Z', '1843-03-01T00:00:00Z')
    """
    if (found := days(ox.Literal(text))[is_end]) is None:
        return None
    year, month, day = found
    if not 1 <= day <= days_in(year, month):
        return None
    time, zone = "23:59:59" if is_end else "00:00:00", _ZONE.search(text.strip())
    if given := _TIME.search(text):
        time = given[1] + (given[2] or ":00")
    sign = "-" if year < 0 else ""
    return f"{sign}{abs(year):04}-{month:02}-{day:02}T{time}{zone[0] if zone else 'Z'}"
