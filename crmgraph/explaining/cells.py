"""The cells of a record that gave a node its name, class or value."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from crmgraph.engine.trace import Reason
from crmgraph.explaining.run import Run, Sample
from crmgraph.explaining.sentences import split_line
from crmgraph.namespaces import CRM
from crmgraph.rdf.terms import TYPE
from crmgraph.records import Node
from crmgraph.sources.texts import read_from

_NOTE = f"<{CRM}P3_has_note>"
_ROLE = f"<{CRM}P14.1_in_the_role_of>"


class SourceCell(NamedTuple):
    """A value as it stands in the input. That of a joined row is in another file."""

    field: str
    text: str
    file: str
    line: int


def cells_by_node(run: Run, sample: Sample, wanted: set[str]) -> dict[str, list[SourceCell]]:
    """For those of the `wanted` nodes that the record speaks of. A node is written `<IRI>`.

    One that no cell describes, such as one of two names in a cell, has those that link to it.
    """
    describing: dict[str, list[Node]] = defaultdict(list)
    linking: dict[str, list[Node]] = defaultdict(list)
    for said, reasons in sample.traced.reasons.items():
        node = said.partition(">")[0] + ">"
        if node in wanted and _describes(said):
            describing[node] += _fields(reasons)
        if said[-1] == "\n" and (end := split_line(said)[2]) in wanted:
            linking[end] += _fields(reasons)
    return {
        node: [_cell(run, sample, one) for one in dict.fromkeys(describing[node] or linking[node])]
        for node in describing | linking
    }


def _fields(reasons: list[Reason]) -> list[Node]:
    fields = (field for reason in reasons for field in read_from(reason.field))
    return [field for field in fields if field.text and not field.withheld]


def _describes(said: str) -> bool:
    """Whether it is about the node itself, and not a note on it or a link to another."""
    if said[-1] != "\n":
        return True
    _, link, value = split_line(said)
    return link in (TYPE, _ROLE) or (value[0] == '"' and link != _NOTE)


def _cell(run: Run, sample: Sample, field: Node) -> SourceCell:
    """A table's cell has the name of its column. Any other has its path from the record."""
    source, record = sample.input.source, sample.traced.record
    way = [field]
    while (above := way[-1].parent) and above is not record and not above.joined_at:
        way.append(above)
    name = field.name if source.tabular else "/".join(node.name for node in reversed(way))
    if above and above.joined_at and run.joiner:
        table, number, joined_line = above.joined_at
        return SourceCell(name, field.text, run.joiner.file_name(table, number), joined_line)
    line = next((node.line for node in (*way, record) if node.line), 0)
    return SourceCell(name, field.text, source.name, line)
