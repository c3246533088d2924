"""A doubt, and how its message speaks of nodes."""

from __future__ import annotations

from typing import NamedTuple
from urllib.parse import unquote

from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker
from crmgraph.ontology.load import local_name

_LONGEST_NAME = 80


class Doubt(NamedTuple):
    """One thing that is hardly true. `message` holds the evidence, and `examples` any more.

    `nodes` are at fault, and the message speaks of the first. `evidence` are the nodes whose
    values the doubt rests on, if they are others: a maker, and the time-span of their death.
    """

    code: str
    nodes: list[int]
    message: str
    examples: tuple[str, ...] = ()
    evidence: tuple[int, ...] = ()


def quote(text: str) -> str:
    return f'"{text}"' if len(text) <= _LONGEST_NAME else f'"{text[:_LONGEST_NAME]}..."'


def mention(graph: Walker, node: int) -> str:
    """What to call a node in a message: its name in quotes, or else its IRI."""
    if name := name_of(graph, node):
        return quote(name)
    term = graph.terms[node]
    return f"<{unquote(term.value)}>" if local_name(term.value) != term.value else str(term)


def first_end(graph: Walker, node: int, step: str) -> int:
    """The first node that a step leads to, or else the node itself."""
    return next(iter(graph.along(node, step)), node)


def subject_of(graph: Walker, event: int) -> int:
    """The thing that an event made or ended, or else the event. A stage speaks for the whole."""
    whole = first_end(graph, event, "any:P9i")
    things = (thing for one in (event, whole) for thing in graph.along(one, "any:P92|any:P93"))
    return next(things, event)
