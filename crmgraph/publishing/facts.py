"""What a record's Linked Art documents say, as labelled lines of plain words."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from urllib.parse import unquote

from crmgraph.exporting.linked_art.nodes import Json
from crmgraph.exporting.linked_art.terms import PROVENANCE, TYPE_OF_WORK
from crmgraph.exporting.linked_art.types import ACTORS, EVENTS
from crmgraph.graph.years import Years, year_of
from crmgraph.matching.terms import aat_name
from crmgraph.namespaces import AAT, POSITION
from crmgraph.ontology.load import local_name
from crmgraph.publishing.words import AAT_NAMES, EVENT_LABELS, LINKS, PARTIES, label_for
from crmgraph.values.addresses import authority_id

# These are plain tuples, since there are millions and they pass between processes.
Value = tuple[str, str, str]  # a text, the IRI that it names, and a remark such as a role
Line = tuple[str, list[Value]]  # a label and its values. Several lines may have one label.

DATE, SIZE = "Date", label_for("dimension statement")
_WEB_ADDRESS = re.compile(r"(?i)https?://[^\s/?#\\]+(?:[/?#]\S*)?").fullmatch
_OF_A_MAKING = ("took_place_at", "during", "technique", "influenced_by")
_OF_A_LIFE = ("born", "died", "formed_by", "dissolved_by")
_OF_AN_EVENT = ("took_place_at", "carried_out_by", "influenced_by", "technique", "assigned")
_OWN_LINKS = LINKS.keys() - {"classified_as", "carried_out_by", "born", "died", *_OF_A_MAKING}


def is_web_address(text: str) -> bool:
    """Only these become links or pictures.

    >>> is_web_address("https://example.org/1"), is_web_address("javascript:alert(1)")
    (True, False)
    """
    return bool(_WEB_ADDRESS(text)) and text.isprintable()


@lru_cache(maxsize=4096)
def name_from_iri(iri: str) -> str:
    """For a node that the graph gives no name.

    >>> name_from_iri("https://a.example/type/jug"), name_from_iri("https://a.example/film/12")
    ('jug', 'film 12')
    """
    if authority := authority_id(iri):
        return aat_name(iri) or AAT_NAMES.get(iri.removeprefix(AAT)) or " ".join(authority)
    name = local_name(iri)
    if name.isdecimal():
        name = f"{local_name(iri.removesuffix(name)[:-1])} {name}"
    return unquote(name) or iri


def _each(said: Json | list[Json]) -> list[Json]:
    """Some keys hold one value, and others a list."""
    return [said] if isinstance(said, dict) else said


def _name(ref: Json) -> str:
    return ref.get("_label") or name_from_iri(ref["id"])


def _kinds(said: Json) -> str:
    kinds = said.get("classified_as")
    if not kinds:
        return ""
    return _name(kinds[0]) if len(kinds) == 1 else ", ".join(map(_name, kinds))


def _text(text: str) -> Value:
    return text, text if text.startswith("http") and is_web_address(text) else "", ""


class Facts:
    """The first document is the record's own. Others are its parts', such as its acquisition."""

    def __init__(self, documents: list[Json]) -> None:
        self.lines: list[Line] = []
        self.identifiers: list[tuple[str, str]] = []  # each one's label and text
        self.links: list[tuple[str, str]] = []  # each one's key in words.toml, and where it leads
        self.pictures: list[tuple[str, list[str]]] = []  # each one's address and notes
        self.makers: list[str] = []
        self.attributions: list[str] = []  # such as "attributed to Ann Oak"
        self.dates: dict[str, str] = {}  # by the key of the event
        self.year: int | None = None  # the earliest in which it may have been made, or begun
        self.position: int | None = None
        self.sort_name = ""
        if not documents:
            return
        self._own = {document["id"] for document in documents}
        own, *parts = documents
        self._document(own, is_own=True)
        for part in parts:
            if part["type"] in EVENTS:
                self._part_event(part)
            else:
                self._document(part, is_own=False)
        self._names(own)

    def _document(self, said: Json, *, is_own: bool) -> None:
        if making := said.get("produced_by") or said.get("created_by"):
            self._making(making, is_own=is_own)
        elif said["type"] in EVENTS:
            self._own_event(said)
        for key in filter(said.__contains__, EVENT_LABELS):
            for event in _each(said[key]):
                if _only_classifies(event):
                    self._classifications(event["assigned"])
                else:
                    self._event(EVENT_LABELS[key], event, key)
        self._classifications(said.get("classified_as", ()))
        for key in filter(_OWN_LINKS.__contains__, said):
            is_whole = key == "member_of" and said["type"] not in ACTORS
            self._link("part_of" if is_whole else key, said[key])
        for right in said.get("subject_to", ()):
            self._add(label_for("right"), [_text(right["_label"])] if "_label" in right else [])
        if "content" in said:
            self._add("Text", [_text(said["content"])])
        self._statements(said)
        self._sizes(said)
        self._pictures(said)

    def _add(self, label: str, values: list[Value]) -> None:
        if values:
            self.lines.append((label, list(dict.fromkeys(values))))

    def _values(self, key: str, refs: Iterable[Json], remark: str = "") -> list[Value]:
        values = []
        for ref in refs:
            if "id" in ref and ref["id"] not in self._own:
                self.links.append((key, ref["id"]))
                values.append((_name(ref), ref["id"], remark))
        return values

    def _link(self, key: str, refs: Json | list[Json], remark: str = "") -> None:
        self._add(LINKS[key][0], self._values(key, _each(refs), remark))

    def _classifications(self, terms: Iterable[Json]) -> None:
        """A term goes under the name of its meta-type, such as Nationality."""
        by_label: dict[str, list[Json]] = {}
        for term in terms:
            meta = term.get("classified_as", (TYPE_OF_WORK,))[0]
            label = "Type" if meta["id"] == TYPE_OF_WORK["id"] else label_for(_name(meta))
            by_label.setdefault(label, []).append(term)
        for label, some in by_label.items():
            self._add(label, self._values("classified_as", some))

    # Events

    def _making(self, making: Json, *, is_own: bool) -> None:
        self._makers(making, "")
        for stage in _stages(making):
            remark = ", ".join(filter(None, [_kinds(stage), _date(stage)]))
            self._makers(stage, remark)
            self._values("role", stage.get("classified_as", ()))
        for event in (making, *_stages(making)):
            remark = "" if event is making else _kinds(event)
            if date := _date(event):
                self._add(DATE if is_own else "Date of content", [(date, "", remark)])
                if is_own:
                    self._dated("made", event)
            for key in filter(event.__contains__, _OF_A_MAKING):
                self._link(key, event[key], remark)
            self._statements(event)

    def _makers(self, event: Json, remark: str) -> None:
        if makers := event.get("carried_out_by"):
            self._link("carried_out_by", makers, remark)
            self.makers += map(_name, makers)
        for claim in event.get("attributed_by", ()):
            wording = _kinds(claim)
            is_plain = wording.casefold() in ("", "attributed to")
            for share in claim.get("assigned", ()):
                self._link("influenced_by", share.get("influenced_by", []), wording)
                makers = share.get("carried_out_by", [])
                self._link("attributed", makers, "" if is_plain else wording)
                words = wording or "attributed to"
                self.attributions += (f"{words} {_name(ref)}" for ref in makers)

    def _dated(self, key: str, event: Json) -> None:
        self.dates.setdefault(key, _date(event))
        if self.year is None and key in ("made", "born", "formed_by"):
            self.year = year_of(event["timespan"].get("begin_of_the_begin", ""))

    def _event(self, label: str, event: Json, key: str = "event") -> None:
        """In one line: when, where and by whom."""
        values: list[Value] = []
        if date := _date(event):
            values.append((date, "", ""))
            self._dated(key, event)
        for link in filter(event.__contains__, _OF_AN_EVENT):
            values += self._values(key if key in LINKS else "event", event[link])
        for transfer in event.get("part", ()):
            values += self._parties(transfer)
        kinds = [kind for kind in event.get("classified_as", ()) if kind["id"] != PROVENANCE["id"]]
        values += self._values("event", kinds)
        if key not in _OF_A_LIFE:  # whose names only say "Birth of Ann Oak"
            values += [_text(name["content"]) for name in event.get("identified_by", ())]
        for note in event.get("referred_to_by", ()):
            values.append((note["content"], "", _heading(note, "").lower()))
        self._add(label, values)

    def _parties(self, transfer: Json) -> list[Value]:
        values = []
        for key in filter(PARTIES.__contains__, transfer):
            for text, iri, _ in self._values("event", _each(transfer[key])):
                values.append((f"{PARTIES[key]} {text}", iri, ""))
        if "paid_amount" in transfer:
            amount = transfer["paid_amount"]
            values.append((f"for {amount['value']} {_name(amount['currency'])}", "", ""))
        return values

    def _part_event(self, event: Json) -> None:
        kinds = (part["type"] for part in event.get("part", ()))
        label = next((EVENT_LABELS[kind] for kind in kinds if kind in EVENT_LABELS), None)
        # A transfer is named after its object, as in "Acquisition of Jug", which says nothing.
        self._event(label or "Event", event | {"identified_by": ()} if label else event)

    def _own_event(self, event: Json) -> None:
        if date := _date(event):
            self._add(DATE, [(date, "", "")])
            self._dated("made", event)
        self._add("Place", self._values("event", event.get("took_place_at", ())))
        self._add("Carried out by", self._values("event", event.get("carried_out_by", ())))
        for transfer in event.get("part", ()):
            for key in filter(LINKS.__contains__, transfer):
                self._link(key, transfer[key])
            self._add(EVENT_LABELS.get(transfer["type"], "Payment"), self._parties(transfer))

    # Texts

    def _statements(self, said: Json) -> None:
        for note in said.get("referred_to_by", ()):
            text = note["content"]
            if _kinds(note) == POSITION and text.isdecimal():
                self.position = int(text)
            else:
                self._add(_heading(note, "Note"), [_text(text)])

    def _sizes(self, said: Json) -> None:
        """The figures, unless a statement gives them as they were written."""
        if "dimension" not in said or any(label == SIZE for label, _ in self.lines):
            return
        values = []
        for size in said["dimension"]:
            text = size.get("_label") or f"{size['value']} {_name(size['unit'])}"
            values.append((text, "", _kinds(size)))
        self._add(SIZE, values)

    def _names(self, said: Json) -> None:
        for name in said["identified_by"]:
            text, kinds = name["content"], _kinds(name)
            if name["type"] == "Identifier":
                self.identifiers.append((label_for(kinds or "identifier"), text))
                continue
            if "sort name" in kinds.casefold() or "inverted" in kinds.casefold():
                self.sort_name = text
            if text != said["_label"] and text != name_from_iri(said["id"]):
                self._add(label_for(kinds or "alternate name"), [_text(text)])

    def _pictures(self, said: Json) -> None:
        for picture in said.get("representation", ()):
            notes = [note["content"] for note in picture.get("referred_to_by", ())]
            for file in picture["digitally_shown_by"]:
                self.pictures += [(point["id"], notes) for point in file["access_point"]]
        self.pictures += [(point["id"], []) for point in said.get("access_point", ())]


def _only_classifies(event: Json) -> bool:
    """Some publishers give each type by an assignment, which has nobody's name or date."""
    kinds = {ref["type"] for ref in event.get("assigned", ())}
    return kinds == {"Type"} and event.keys().isdisjoint(("timespan", "carried_out_by"))


def _stages(making: Json) -> list[Json]:
    return [stage for part in making.get("part", ()) for stage in (part, *_stages(part))]


def _date(event: Json) -> str:
    span = event.get("timespan")
    if not span:
        return ""
    if "identified_by" in span:
        text: str = span["identified_by"][0]["content"]
        year = text.removesuffix("-01-01")  # which a database may have added to a bare year
        return year if span.get("end_of_the_end", "").startswith(f"{year}-12-31") else text
    years = Years(*(year_of(span.get(key, "")) for key in ("begin_of_the_begin", "end_of_the_end")))
    return str(years) if years != Years() else ""


def _heading(note: Json, otherwise: str) -> str:
    kinds = _kinds(note)
    if not kinds and "identified_by" in note:
        kinds = note["identified_by"][0]["content"]
    return label_for(kinds) if kinds else otherwise
