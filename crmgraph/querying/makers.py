"""From all that a making and its stages say, to one row for each maker and role."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import pyoxigraph as ox

from crmgraph.querying.time_spans import days
from crmgraph.sparql.values import Cell, Row, to_text
from crmgraph.stores.backend import Answer

_COLUMNS = ("work", "title", "maker", "name", "role", "date", "begin", "end")
_ATTRIBUTED = ox.Literal("attributed to")
_UNDATED: Row = (None, None, None)


class _Fact(NamedTuple):
    """A row of the query. `making` is the whole, where `event` is one of its stages."""

    work: Cell
    title: Cell
    making: Cell
    event: Cell
    maker: Cell
    name: Cell
    role_node: Cell
    role: Cell
    claim: Cell
    stage: Cell
    stage_name: Cell
    technique: Cell
    technique_name: Cell
    span: Cell = None
    date: Cell = None
    begin: Cell = None
    end: Cell = None
    time: Cell = None


def by_maker(answer: Answer) -> Answer:
    makings: dict[tuple[Cell, Cell], list[_Fact]] = defaultdict(list)
    for row in answer.rows:
        fact = _Fact(*row)
        makings[fact.work, fact.making or fact.event].append(fact)
    rows = [row for facts in makings.values() for row in _rows(facts)]
    return replace(answer, columns=_COLUMNS, rows=_without_bare_repeats(rows))


def _rows(facts: list[_Fact]) -> Iterator[Row]:
    """Those of one making. A maker is dated by their own stage, or else by the whole."""
    if len(facts) == 1 and (only := facts[0]).making is None and only.claim is None:
        role = only.role or _address(only.role_node)
        yield only.work, only.title, only.maker, only.name, role, only.date, only.begin, only.end
        return
    work, title = facts[0].work, _first(fact.title for fact in facts)
    credits: dict[Cell, list[_Fact]] = defaultdict(list)
    whole: list[Row] = []
    stages: dict[Cell, list[Row]] = defaultdict(list)
    for fact in facts:
        if fact.maker is not None:
            credits[fact.maker].append(fact)
        if fact.span is not None:
            dates = stages[fact.event] if fact.making else whole
            when: Row = (fact.date, fact.begin, fact.end)
            if when not in dates:
                dates.append(when)
    if stages and not whole:  # some publishers give the date a stage of its own
        credited = {fact.event for fact in facts if fact.maker}
        whole = _joined([when for e in stages.keys() - credited for when in stages[e]])
    for maker, own in credits.items():
        name, roles = _first(fact.name for fact in own), _roles(own)
        for role, stated in roles.items():
            events = {fact.event for fact in (own if len(roles) == 1 else stated)} if stages else ()
            dates = _joined([when for event in events for when in stages.get(event, ())])
            for when in dates or whole or [_UNDATED]:
                yield work, title, maker, name, role, *when
    for when in () if credits else whole or [_UNDATED]:
        yield work, title, None, None, None, *when


def _roles(facts: list[_Fact]) -> dict[Cell, list[_Fact]]:
    """One maker's roles. Failing any, the kinds of the stages that they alone carried out."""
    stated = [fact for fact in facts if fact.claim is None]
    roles: dict[Cell, list[_Fact]] = defaultdict(list)
    for fact in stated:
        if fact.role_node is not None:
            labels = (other.role for other in stated if other.role_node == fact.role_node)
            roles[_first(labels) or _address(fact.role_node)].append(fact)
    if stated and not roles:
        if any(fact.making is None for fact in stated):
            return {None: stated}
        kinds = _listed((fact.stage, fact.stage_name) for fact in stated)
        return {kinds or _listed((f.technique, f.technique_name) for f in stated): stated}
    if claims := [fact for fact in facts if fact.claim is not None]:
        wording = _listed((fact.role_node, fact.role) for fact in claims if fact.role)
        roles[wording or _ATTRIBUTED] += claims
    return roles


def _first(cells: Iterable[Cell]) -> Cell:
    return min(filter(None, cells), key=to_text, default=None)


def _address(node: Cell) -> Cell:
    return node if isinstance(node, ox.NamedNode | ox.Literal) else None


def _listed(named: Iterable[tuple[Cell, Cell]]) -> Cell:
    """One label for each node, or else its IRI, as one text."""
    labels: dict[Cell, list[Cell]] = defaultdict(list)
    for node, label in named:
        labels[node].append(label)
    cells = set(filter(None, (_first(found) or _address(node) for node, found in labels.items())))
    if len(cells) < 2:
        return next(iter(cells), None)
    return ox.Literal("; ".join(sorted(set(map(to_text, cells)))))


def _joined(dates: list[Row]) -> list[Row]:
    """Several time-spans as the one that takes them all in."""
    if len(set(dates)) < 2:
        return dates[:1]
    texts, begins, ends = (list(filter(None, cells)) for cells in zip(*dates, strict=True))
    label = "; ".join(sorted(set(map(to_text, texts))))
    begin = min(begins, key=lambda cell: days(cell)[0] or (), default=None)
    end = max(ends, key=lambda cell: days(cell)[1] or (), default=None)
    return [(ox.Literal(label) if label else None, begin, end)]


def _without_bare_repeats(rows: list[Row]) -> list[Row]:
    """A work may be linked to two makings, of which one says nothing that the other does not."""
    bare = {row[0] for row in rows if row[2] is None}
    if not bare:
        return rows
    told = [row for row in rows if row[0] in bare and row[2] is not None]
    known = {(row[0], *when) for row in told for when in (row[5:], _UNDATED)}
    known |= {(row[0], *_UNDATED) for row in rows if row[0] in bare and any(row[5:])}
    return [row for row in rows if row[2] is not None or (row[0], *row[5:]) not in known]
