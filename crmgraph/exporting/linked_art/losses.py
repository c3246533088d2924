"""The report of an export: which types were chosen, and what no document says."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from crmgraph.errors import counted
from crmgraph.exporting.linked_art.nodes import Nodes
from crmgraph.exporting.linked_art.types import ENTITIES
from crmgraph.graph.index import TYPE
from crmgraph.ontology import Ontology
from crmgraph.report.findings import Finding


def findings(nodes: Nodes) -> Iterator[Finding]:
    """Ask once every document has been made."""
    for (noun, kind), chosen in sorted(nodes.choices.items()):
        yield Finding(
            code="type-chosen",
            severity="info",
            message=f"{counted(len(chosen), noun)} written as {kind}, where the graph does not say",
            count=len(chosen),
            examples=tuple(
                nodes.label(n) or nodes.id(n) for n in sorted(chosen, key=nodes.order)[:3]
            ),
        )
    graph, known = nodes.graph, bytearray(nodes.used)
    typed = graph.statements.get(TYPE, range(0))
    known[typed.start : typed.stop] = b"\1" * len(typed)
    if count := _mark_catalogue_records(nodes, known):
        message = f"{counted(count, 'statement')} about catalogue records and finding aids"
        message += " left out, as Linked Art describes only the things"
        yield Finding(code="records-not-exported", severity="info", message=message, count=count)
    left: Counter[str] = Counter()
    for code, numbers in zip(graph.ways.codes[::2], graph.statements.values(), strict=True):
        left[code] += known.count(0, numbers.start, numbers.stop)
    if left := +left:
        most = sorted(left.items(), key=lambda pair: (-pair[1], pair[0]))
        yield Finding(
            code="not-exported",
            severity="warning",
            message=f"{counted(left.total(), 'statement')} found no place in Linked Art",
            count=left.total(),
            examples=tuple(f"{count:,} of {_name(code, graph.ontology)}" for code, count in most),
        )


def _mark_catalogue_records(nodes: Nodes, known: bytearray) -> int:
    """Mark the statements of those and of the nodes that they embed, and count them."""
    graph, before = nodes.graph, known.count(0)
    waiting = nodes.catalogue_records()
    for record in waiting:
        for link in nodes[record].links("P70"):
            known[link // 2] = True
    while waiting:
        for number in graph.about(waiting.pop()):
            if not known[number]:
                known[number] = True
                if nodes.type(graph.ends[2 * number]) not in ENTITIES:
                    waiting.append(graph.ends[2 * number])
    return before - known.count(0)


def _name(code: str, ontology: Ontology) -> str:
    return next((str(prop) for prop in ontology.properties if prop.code == code), code)
