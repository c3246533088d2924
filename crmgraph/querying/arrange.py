"""Ordering the rows of a question here, so that every engine gives the same table."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from operator import itemgetter

import pyoxigraph as ox

from crmgraph.sparql.values import Cell, Row, moment, to_text
from crmgraph.stores.backend import Answer

_LAST = "\U0010ffff"


def arranged(answer: Answer, order: Sequence[str], labels: Collection[str]) -> Answer:
    """Sort by some columns, and of rows that differ only in `labels` keep the first."""
    places = [answer.columns.index(name) for name in order]
    places += [at for at, name in enumerate(answer.columns) if name not in (*order, *labels)]
    kept: dict[tuple[str, ...], Row] = {}
    for row in answer.rows:
        key = tuple([_sort_key(row[at]) for at in places])
        other = kept.setdefault(key, row)
        if other is not row:
            kept[key] = min(other, row, key=lambda cells: list(map(_sort_key, cells)))
    return replace(answer, rows=[kept[key] for key in sorted(kept)])


def most_first(answer: Answer, counts: Sequence[str]) -> Answer:
    """Sort by some columns of counts, the highest first. Equal rows keep their order."""
    places = [answer.columns.index(name) for name in counts]
    rows = sorted(answer.rows, key=lambda row: [-int(to_text(row[at])) for at in places])
    return replace(answer, rows=rows)


def projected(answer: Answer, columns: Sequence[str]) -> Answer:
    """Only some columns, of which there are at least two."""
    pick = itemgetter(*map(answer.columns.index, columns))
    return replace(answer, columns=tuple(columns), rows=list(map(pick, answer.rows)))


def _sort_key(cell: Cell) -> str:
    if type(cell) is ox.NamedNode:
        return cell.value
    if found := moment(cell):
        return f"{int(found[1]) + 10**18:019}{found[2]}{found[3] or ''}"
    if isinstance(cell, ox.Literal) and cell.value.isdecimal():
        return cell.value.zfill(20)
    return _LAST if cell is None else to_text(cell)


def as_tree(answer: Answer, roots: Collection[Cell]) -> Answer:
    """Rows of (part, title, parent), each after its parent and with its depth."""
    inside = {row[0] for row in answer.rows}
    children: dict[Cell, dict[Cell, Row]] = defaultdict(dict)
    for row in answer.rows:
        children[row[2]].setdefault(row[0], row)
    under_another = {row[0] for row in answer.rows if row[2] in inside}
    tops = {row[0]: (row[0], row[1], None) for row in answer.rows if row[0] in roots}
    rows: list[Row] = []
    opened: set[Cell] = set()
    for top in sorted(tops, key=under_another.__contains__):
        waiting: list[tuple[int, Row]] = [] if top in opened else [(0, tops[top])]
        while waiting:
            depth, row = waiting.pop()
            rows.append((ox.Literal(depth), *row[:3]))
            if row[0] not in opened:  # a part of two wholes, or of itself, is opened once
                opened.add(row[0])
                waiting += [(depth + 1, child) for child in reversed(children[row[0]].values())]
    return replace(answer, columns=("depth", *answer.columns[:3]), rows=rows)
