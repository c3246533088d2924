"""A record in plain words: all that its page shows, in a form that outlives the graph."""

from __future__ import annotations

import marshal
import re
from collections.abc import Iterable
from typing import NamedTuple

from crmgraph.exporting.linked_art.nodes import Json
from crmgraph.exporting.linked_art.types import ACTORS
from crmgraph.matching.names import read_names
from crmgraph.publishing.divided_graph import DividedGraph
from crmgraph.publishing.facts import Facts, Line, is_web_address, name_from_iri
from crmgraph.publishing.successors import Fingerprint, fingerprint
from crmgraph.publishing.words import FIRST

_NO_PICTURE = re.compile(r"(?i)\.(pdf|tiff?|jp2|html?|json|xml|mp[34]|wav|mov)(\?|$)|/manifest")
_HONOURS = re.compile(r"(?<=[a-z])(,? [A-Z]{2,5})+$")


class Details(NamedTuple):
    """What only the record's own page shows."""

    lines: list[Line]
    identifiers: list[tuple[str, str]]
    pictures: list[tuple[str, list[str]]]
    other_iris: list[str]
    files: list[str]  # of its parts' Linked Art


class PublicRecord(NamedTuple):
    iri: str
    kind: str  # its type in Linked Art, or else the name of its class
    name: str
    sort_name: str
    byline: str  # its makers
    date: str  # of its making, or of a life
    year: int | None
    picture: str
    position: int | None
    is_minor: bool
    links: list[tuple[str, str]]
    fingerprint: Fingerprint
    packed: bytes  # takes a fifth of the memory

    @property
    def about(self) -> str:
        """Its makers and date."""
        return ", ".join(filter(None, [self.byline, self.date]))

    @property
    def details(self) -> Details:
        return Details(*marshal.loads(self.packed))


def is_picture(address: str) -> bool:
    """Whether a browser is likely to show it as one."""
    return is_web_address(address) and not _NO_PICTURE.search(address)


def describe(
    graph: DividedGraph,
    node: int,
    documents: list[Json],
    files: Iterable[str] = (),
) -> PublicRecord:
    iri = graph.nodes.id(node)
    name = " ".join((graph.nodes.label(node) or name_from_iri(iri)).split()) or iri
    facts = Facts(documents)
    if documents:
        kind = documents[0]["type"]
        other_iris = [ref["id"] for ref in documents[0].get("equivalent", ())]
    else:
        kind = next((cls.label for cls in graph.graph.classes(node)), "Entity")
        other_iris = []
        facts.lines += [
            ("Note", [(text, "", "")]) for text in sorted(graph.graph.texts(node, "P3"))
        ]
    lines = _in_order(facts.lines)
    byline = "; ".join(dict.fromkeys(facts.makers + facts.attributions)) or _attribution(lines)
    details = (lines, facts.identifiers, facts.pictures, other_iris, list(files))
    return PublicRecord(
        iri=iri,
        kind=kind,
        name=name,
        sort_name=facts.sort_name or (_surname_first(name) if kind == "Person" else name),
        byline=byline,
        date=_life(facts.dates, kind) if kind in ACTORS else facts.dates.get("made", ""),
        year=facts.year,
        picture=next((address for address, _ in facts.pictures if is_picture(address)), ""),
        position=facts.position,
        is_minor=node in graph.minor,
        links=list(dict.fromkeys(facts.links)),
        fingerprint=fingerprint(kind, name, byline, lines, facts.identifiers),
        packed=marshal.dumps(details),
    )


def _in_order(lines: list[Line]) -> list[Line]:
    """Each line once, beside the others of its label."""
    by_label: dict[str, dict[object, Line]] = {}
    for line in lines:
        by_label.setdefault(line[0], {}).setdefault(tuple(line[1]), line)
    labels = sorted(by_label, key=lambda label: FIRST.get(label, len(FIRST)))
    return [line for label in labels for line in by_label[label].values()]


def _surname_first(name: str) -> str:
    """
    >>> _surname_first("Sir Henry Oak the Younger, OM"), _surname_first("Oak, Ann")
    ('oak henry', 'oak ann')
    """
    for read in read_names(_HONOURS.sub("", name))[:1]:
        if read.surnames:
            return " ".join(read.words[-read.surnames :] + read.words[: -read.surnames])
    return name


def _attribution(lines: list[Line]) -> str:
    """Such as "after Ann Oak", who did not make it."""
    return "; ".join(values[0][0] for label, values in lines if label == "Attribution")


def _life(dates: dict[str, str], kind: str) -> str:
    begin = dates.get("born") or dates.get("formed_by")
    end = dates.get("died") or dates.get("dissolved_by")
    if begin and end:
        return f"{begin} – {end}" if " " in begin + end or "-" in begin + end else f"{begin}–{end}"
    if begin:
        return f"{'born' if kind == 'Person' else 'formed'} {begin}"
    return f"{'died' if kind == 'Person' else 'dissolved'} {end}" if end else ""
