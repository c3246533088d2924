"""What a graph says of its nodes, whichever way round and by whichever subproperty it says it."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple
from urllib.parse import unquote

from crmgraph.graph.index import TYPE, Index
from crmgraph.namespaces import RDF, RDFS, SKOS
from crmgraph.ontology.load import local_name
from crmgraph.validation.crm.literals import MOMENT
from crmgraph.validation.crm.rules import CrmRules

_MOMENT = re.compile(MOMENT)
_LONGEST_NAME = 80


class Doubt(NamedTuple):
    """One thing that is hardly true. `message` holds the evidence, and `examples` any more."""

    code: str
    nodes: list[int]
    message: str
    examples: tuple[str, ...] = ()


class Years(NamedTuple):
    """The outer bounds of a time-span, None where it is open. Year 0 is 1 BCE."""

    begin: int | None = None
    end: int | None = None

    def __str__(self) -> str:
        begin, end = (year_text(year) if year is not None else "" for year in self)
        if begin and end:
            return begin if begin == end else f"{begin}–{end}"
        return f"{begin} or later" if begin else f"{end} or earlier" if end else "no date"


def year_text(year: int) -> str:
    return str(year) if year > 0 else f"{1 - year} BCE"


def year_of(text: str) -> int | None:
    """The year of a date of any XSD datatype."""
    match = _MOMENT.match(text)
    return int(match[2] or match[3]) if match else None


class Facts:
    """Nodes are the numbers of an Index in which older terms have been given their successors."""

    def __init__(self, index: Index, rules: CrmRules) -> None:
        self.index, self._rules = index, rules
        self._links: dict[str, dict[int, list[int]]] = {}
        self._instances: dict[str, set[int]] = {}
        self._years: dict[int, Years] = {}

    def links(self, code: str) -> dict[int, list[int]]:
        """Where a property or any of its subproperties leads from each node."""
        if code not in self._links:
            self._links[code] = _grouped(
                self.index.links(*self._rules.coded(code, subproperties=True))
            )
        return self._links[code]

    def follow(self, node: int, *codes: str) -> list[int]:
        """The ends of a path, each once."""
        nodes = [node]
        for links in map(self.links, codes):
            nodes = [value for one in nodes for value in links.get(one, ())]
        return nodes if len(nodes) < 2 else list(dict.fromkeys(nodes))

    def instances(self, code: str) -> set[int]:
        """The nodes that are stated to be of a class, or of one below it."""
        if code not in self._instances:
            below = self._rules.below(self._rules.crm.cls(code).iri)
            classes = {number for number, iri in self._classes.items() if iri in below}
            pairs = self.index.rows(TYPE).pairs()
            self._instances[code] = {node for node, cls in pairs if cls in classes}
        return self._instances[code]

    @cached_property
    def _classes(self) -> dict[int, str]:
        return self.index.classes()

    @cached_property
    def labels(self) -> dict[int, list[int]]:
        return _grouped(self.index.links([RDFS + "label", SKOS + "prefLabel"], ()))

    @cached_property
    def _values(self) -> dict[int, list[int]]:
        return _grouped(self.index.rows(RDF + "value").pairs())

    def texts(self, nodes: Iterable[int]) -> list[str]:
        """The texts of those that are literals."""
        return [self.index.terms.value(node) for node in nodes if self.index.is_literal(node)]

    def appellations(self, node: int) -> dict[int, list[int]]:
        """A node's appellations that are no identifiers, each with its literals."""
        return {
            one: self.follow(one, "P190") or self._values.get(one) or self.labels.get(one, [])
            for one in self.follow(node, "P1")
            if one not in self.instances("E42")
        }

    def names(self, node: int) -> list[str]:
        """A node's labels, or else the texts of its appellations."""
        texts = self.texts(self.labels.get(node, ()))
        return sorted(texts or self.texts(n for ns in self.appellations(node).values() for n in ns))

    def name(self, node: int) -> str:
        """What to call a node in a message."""
        if names := self.names(node):
            return quote(names[0])
        term = self.index.terms[node]
        return f"<{unquote(term.value)}>" if local_name(term.value) != term.value else str(term)

    def subject_of(self, event: int) -> int:
        """The thing that an event made or ended, or else the event."""
        return next(iter(self.follow(event, "P92") or self.follow(event, "P93")), event)

    def span_years(self, span: int) -> Years:
        """Of rival bounds, the widest."""
        if span not in self._years:
            self._years[span] = Years(
                min(self._bound(span, "P82a"), default=None),
                max(self._bound(span, "P82b"), default=None),
            )
        return self._years[span]

    def _bound(self, span: int, code: str) -> list[int]:
        texts = self.texts(self.follow(span, code) or self._whole_dates.get(span, ()))
        return [year for year in map(year_of, texts) if year is not None]

    @cached_property
    def _whole_dates(self) -> dict[int, list[int]]:
        """P82 itself, without its two subproperties."""
        return _grouped(self.index.links(*self._rules.coded("P82")))

    def years(self, node: int, *codes: str) -> Years:
        """The years within which all the events at the end of a path lie."""
        spans = [self.span_years(span) for span in self.follow(node, *codes, "P4")]
        spans = [span for span in spans if span != Years()]
        begins, ends = [span.begin for span in spans], [span.end for span in spans]
        return Years(
            None if None in begins else min((y for y in begins if y is not None), default=None),
            None if None in ends else max((y for y in ends if y is not None), default=None),
        )


def quote(text: str) -> str:
    return f'"{text}"' if len(text) <= _LONGEST_NAME else f'"{text[:_LONGEST_NAME]}..."'


def _grouped(pairs: Iterable[tuple[int, int]]) -> dict[int, list[int]]:
    found = defaultdict(list)
    for node, value in dict.fromkeys(pairs):
        found[node].append(value)
    return dict(found)
