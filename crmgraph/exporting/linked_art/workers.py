"""Making the documents of a large export on all the cores, in the order that one would."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

from crmgraph import forking
from crmgraph.exporting.linked_art.documents import Documents
from crmgraph.exporting.linked_art.nodes import Json, Nodes

PART_SIZE = 100  # nodes
PARTS_FOR_A_PROCESS = 10  # fewer do not repay starting one
_MOST_PROCESSES = 8


def each_handled(
    nodes: Nodes, candidates: Sequence[int], handle: Callable[[Json], bytes]
) -> Iterator[bytes]:
    """What `handle` returns for each document. It may run in another process."""
    parts = [candidates[at : at + PART_SIZE] for at in range(0, len(candidates), PART_SIZE)]
    documents = Documents(nodes)

    def make(part: Sequence[int]) -> list[bytes]:
        entities = filter(nodes.is_entity, part)
        return [handle(document) for entity in entities for document in documents.of(entity)]

    return chain.from_iterable(_each_made(nodes, parts, make))


def _each_made(
    nodes: Nodes, parts: list[Sequence[int]], make: Callable[[Sequence[int]], list[bytes]]
) -> Iterator[list[bytes]]:
    def share(first: int, step: int) -> Iterator[Any]:
        """A process's parts, and then what it has learnt for the report."""
        yield from map(make, parts[first::step])
        yield nodes.used, dict(nodes.choices)

    processes = min(forking.free_cores(), _MOST_PROCESSES, len(parts) // PARTS_FOR_A_PROCESS)
    done = 0
    if processes > 1:
        nodes.graph.prepare()
        with suppress(forking.ProcessLostError):
            for result in forking.in_turns(share, processes):
                if done < len(parts):
                    done += 1
                    yield result
                else:
                    _learn(nodes, *result)
            return
    # A lost process takes with it what it learnt, so even the parts that were written are redone.
    for number, part in enumerate(parts):
        made = make(part)
        if number >= done:
            yield made


def _learn(nodes: Nodes, used: bytes, choices: dict[tuple[str, str], set[int]]) -> None:
    either = int.from_bytes(nodes.used) | int.from_bytes(used)
    nodes.used[:] = either.to_bytes(len(used))
    for choice, chosen in choices.items():
        nodes.choices[choice] |= chosen
