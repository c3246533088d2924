"""What Linked Art embeds in a document: names, statements and dimensions."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from operator import itemgetter

from crmgraph.exporting.linked_art.node import ExportedNode, LiteralText
from crmgraph.exporting.linked_art.nodes import CATALOGUE_RECORD, Json, Nodes
from crmgraph.exporting.linked_art.terms import ALTERNATE, BRIEF_TEXT, META_TYPES, NATION, PRIMARY
from crmgraph.exporting.linked_art.types import CONCEPTS, ENTITIES
from crmgraph.namespaces import AAT

_LANGUAGES = {
    "de": ("300388344", "German"),
    "en": ("300388277", "English"),
    "es": ("300389311", "Spanish"),
    "fr": ("300388306", "French"),
    "it": ("300388474", "Italian"),
    "nl": ("300388256", "Dutch"),
}
# Nodes that are a text, and the headings of their statements.
_TEXTS = {"Inscription": "inscription", "Right": "right", "Condition": "condition"}
_NOTES = "P01i|P3|P67i"  # the steps that may lead to one
_VALUE = itemgetter(1)
_LITERAL = ("Literal",)
_NAMES = ("Name", "Identifier")


def filled(**keys: object) -> Json:
    """An object of the keys that have a value."""
    return dict(filter(_VALUE, keys.items()))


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


def statement(text: LiteralText | str, kinds: Sequence[Json] = (), heading: str = "") -> Json:
    content, language = (text, None) if isinstance(text, str) else text
    said: Json = {"type": "LinguisticObject", "content": content}
    if language:
        said["language"] = _language(language)
    if kinds:
        said["classified_as"] = _of_statement(kinds)
    if heading:
        said["identified_by"] = [{"type": "Name", "content": heading}]
    return said


def _of_statement(kinds: Sequence[Json]) -> list[Json]:
    return [{**kind, "classified_as": [BRIEF_TEXT]} for kind in kinds]


def with_primary_name(names: list[Json], label: str) -> list[Json]:
    """A record has a primary name, and no more than one in a language. The label is preferred."""
    primary = [name for name in names if name["type"] == "Name" and _is_primary(name)]
    if not primary:
        alike = (name for name in names if name["type"] == "Name" and name["content"] == label)
        chosen = next(alike, {"type": "Name", "content": label})
        others = [name for name in names if name is not chosen]
        return [chosen | {"classified_as": [PRIMARY, *chosen.get("classified_as", ())]}, *others]
    languages = set()
    for name in sorted(primary, key=lambda name: name["content"] != label):
        language = tuple(ref["id"] for ref in name.get("language", ()))
        if language in languages:
            kinds = [kind for kind in name["classified_as"] if kind["id"] != PRIMARY["id"]]
            name["classified_as"] = [ALTERNATE, *kinds]
        languages.add(language)
    return names


def _is_primary(name: Json) -> bool:
    return any(kind["id"] == PRIMARY["id"] for kind in name.get("classified_as", ()))


class PartWriter:
    def __init__(self, nodes: Nodes) -> None:
        self.nodes = nodes
        self._meta_types = lru_cache(2000)(self._meta_types_of)
        self._within: set[int] = set()  # the nodes being put in words, which may lead to themselves

    def refs(self, node: ExportedNode, codes: str, types: tuple[str, ...] = ENTITIES) -> list[Json]:
        found = node.take(codes, types)
        return list(map(self.nodes.ref, found)) if found else []

    def ref(self, node: ExportedNode, codes: str, types: tuple[str, ...]) -> Json | None:
        first = node.take_first(codes, types)
        return None if first is None else self.nodes.ref(first)

    def types(self, node: ExportedNode, code: str = "P2") -> list[Json]:
        found = node.take(code, CONCEPTS)
        return [self.nodes.ref(other, "Type") for other in found] if found else []

    def classifications(self, node: ExportedNode, usual: Json | None = None) -> list[Json]:
        """An entity's types, each with the meta-types that the graph gives it, or else `usual`."""
        found = []
        for number in node.take("P2", CONCEPTS):
            ref = self.nodes.ref(number, "Type")
            metas = self._meta_types(number) or ([usual] if usual else [])
            found.append({**ref, "classified_as": metas} if metas else ref)
        return found

    def _meta_types_of(self, term: int) -> list[Json]:
        kinds = self.types(self.nodes[term])
        metas = (META_TYPES.get(kind.get("_label", "").casefold(), kind) for kind in kinds)
        return list({meta["id"]: meta for meta in metas}.values())

    def nationalities(self, node: ExportedNode) -> list[Json]:
        return [{**ref, "classified_as": [NATION]} for ref in self.types(node, "P107i")]

    def names(self, node: ExportedNode) -> list[Json]:
        if not node.leads("P102|P1|P48|altLabel|notation") and len(node.links("label")) < 2:
            return []
        found: list[Json] = []
        for number in node.take("P102|P1|P48", _NAMES):
            found += self._appellation(self.nodes[number])
        found += map(_name, node.texts("P102|P1"))
        if not found and not node.leads("label"):
            found += map(_name, node.texts("notation"))
        labels, others = node.texts("label"), node.texts("altLabel")
        if len(labels) < 2 and not others:
            return found
        said = {name["content"] for name in found}
        if len(labels) > 1:  # `_label` holds only one
            found += (_name(text) for text in labels if text.value not in said)
        alternates = (text for text in others if text.value not in said)
        return found + [_name(text) | {"classified_as": [ALTERNATE]} for text in alternates]

    def _appellation(self, name: ExportedNode) -> list[Json]:
        kind, labels = self.nodes.type(name.number), name.take("label", _LITERAL)
        about: Json = {}
        if types := self.types(name):
            about["classified_as"] = types
        if notes := self.statements(name, "P71i"):
            about["referred_to_by"] = notes
        texts = name.texts("P190") or map(self.nodes.literal, labels)
        return [_name(text, kind) | about for text in texts]

    def statements(self, node: ExportedNode, others: str = "") -> list[Json]:
        """Notes with their types, and in words those links of `others` that have found no key."""
        if not node.leads(_NOTES):
            return self.links_in_words(node, others) if node.leads(others) else []
        found, typed = [], set()
        for note in self.reified(node, "P03"):
            for text in note.texts("P03"):
                typed.add(text)
                found.append(statement(text, self.types(note, "P3.1")))
        found += [statement(text) for text in node.texts("P3") if text not in typed]
        found += [self.in_words(note, "") for note in node.take("P67i", ("Statement",))]
        return found + self.links_in_words(node, others)

    def links_in_words(self, node: ExportedNode, codes: str) -> list[Json]:
        if not (node.leads(codes) and node.untaken(codes)):
            return []
        found = []
        for code in filter(node.leads, codes.split("|")):
            ends = {end for end in node.untaken(code) if self.nodes.type(end) != CATALOGUE_RECORD}
            if not ends:
                continue
            qualified = self._qualified(node, code)
            for end in node.take(code, only=ends):
                said = self.in_words(end, self.nodes.ontology.prop(code).label)
                for link in qualified.get(end, ()):
                    link.take("P01|P02|label")
                    kinds = _of_statement(self.types(link, _dotted(code)))
                    said.setdefault("classified_as", []).extend(kinds)
                found.append(said)
        return found

    def in_words(self, number: int, heading: str) -> Json:
        """A node as a statement. One that has no document brings its notes and identifiers."""
        nodes, other = self.nodes, self.nodes[number]
        kind, label = nodes.type(number), other.label
        if kind in _TEXTS or kind in (*_NAMES, "Statement"):
            texts = other.texts("P190")
            text = texts[0] if len(texts) == 1 else "\n".join(line.value for line in texts)
            said = statement(
                text or label or other.id, self.types(other), _TEXTS.get(kind, heading)
            )
            return said | filled(referred_to_by=self.statements(other))
        if kind == "Literal":
            return statement(nodes.literal(number), (), heading)
        text = (kind == "Image" and nodes.address(other)) or label or other.id
        if kind in ENTITIES or number in self._within:
            return statement(text, (), heading)
        self._within.add(number)
        more = [*self.statements(other), *self.names_in_words(other)]
        self._within.remove(number)
        return statement(text, (), heading) | filled(referred_to_by=more)

    def names_in_words(self, node: ExportedNode) -> list[Json]:
        names = self.names(node)
        return [
            statement(name["content"], name.get("classified_as", ()), name["type"].lower())
            for name in names
        ]

    def _qualified(self, node: ExportedNode, code: str) -> dict[int, list[ExportedNode]]:
        """By its other end, the nodes that qualify a link, as "dedicatee" does a P67."""
        near, far = ("P02i", "P01") if code.endswith("i") else ("P01i", "P02")
        found = defaultdict(list)
        for link in map(self.nodes.__getitem__, sorted(set(node.peek(near)), key=self.nodes.order)):
            for end in set(link.peek(far)) if link.peek(_dotted(code)) else ():
                found[end].append(link)
        return found

    def reified(self, node: ExportedNode, link: str) -> list[ExportedNode]:
        """The property-class nodes that start at a node and have this link."""
        if not (numbers := node.peek("P01i")):
            return []
        candidates = map(self.nodes.__getitem__, numbers)
        fitting = {other.number: other for other in candidates if other.leads(link)}
        found = [fitting[number] for number in node.take("P01i", only=fitting)]
        for qualifier in found:
            qualifier.take("label")
        return found

    def dimensions(self, node: ExportedNode) -> tuple[list[Json], list[Json]]:
        """Those with a value and a unit; and the rest, as statements."""
        sizes = (self.nodes[number].embedded(self._size, "P43i") for number in node.take("P43"))
        found = list(filter(None, sizes))
        whole = [size for size in found if size["type"] == "Dimension"]
        return whole, [size for size in found if size["type"] != "Dimension"]

    def _size(self, size: ExportedNode) -> Json | None:
        label, kinds = size.label, self.types(size)
        value, unit = size.read(figure, "P90|P190"), size.take_first("P91", CONCEPTS)
        notes = list(map(_name, size.texts("P3")))
        if value is not None and unit is not None:
            figures = {"value": value, "unit": self.nodes.ref(unit, "MeasurementUnit")}
            about = filled(classified_as=kinds, identified_by=notes)
            return filled(type="Dimension", _label=label) | figures | about
        if text := label or " ".join(number.value for number in size.texts("P90")):
            return statement(text, kinds) | filled(identified_by=notes)
        return None


def _dotted(code: str) -> str:
    return code.removesuffix("i") + ".1"


def _name(text: LiteralText, kind: str = "Name") -> Json:
    if text.language and kind == "Name":
        return {"type": kind, "content": text.value, "language": _language(text.language)}
    return {"type": kind, "content": text.value}


def figure(text: str) -> int | float | None:
    try:
        value = float(text)
    except ValueError:
        return None
    if not math.isfinite(value):
        return None
    is_whole = value.is_integer() and abs(value) < 2**63  # JSON readers take no larger integer
    return int(value) if is_whole else value
