"""N-Triples as columns of numbers, without making a term or a quad.

A block of lines that are spelt as pyoxigraph would write them is only split at its spaces. Any
other block goes through pyoxigraph's parser first, so that the result is always the parser's.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, count, islice
from typing import IO, Any, NamedTuple

import pyoxigraph as ox

from crmgraph import forking
from crmgraph.namespaces import XSD

BLOCK_SIZE = 1 << 20
BLOCKS_FOR_A_PROCESS = 8  # fewer do not repay starting one
_MOST_PROCESSES = 4  # more would wait for the one that gathers their blocks

# These patterns accept only terms that are valid and have no other spelling, and not all of those.
_IN_IRI = r"[A-Za-z0-9/._~!$&'()*+,;=:@?\xa0-\xff-]*+"
_PATH = rf"{_IN_IRI}(?:%[0-9A-Fa-f]{{2}}{_IN_IRI})*+"
_HOST = r"//[A-Za-z0-9._-]*+(?::[0-9]+)?(?=[/?#>])"
_IRI = rf"<[A-Za-z][A-Za-z0-9+.-]*+:(?:{_HOST}|(?!//)){_PATH}(?:#{_PATH})?>"
_IN_TEXT = r'[^"\\\x00-\x1f\x7f\ufffe\uffff]*+'
_KIND = rf"@[a-z]{{2,3}}(?:-[a-z]{{2}})?|\^\^<{re.escape(XSD)}(?!string>)[A-Za-z]+>"
_LITERAL = rf'"{_IN_TEXT}(?:\\["\\nrt]{_IN_TEXT})*+"(?:{_KIND})?'
_TERMS = re.compile(rf"(?:(?:{_IRI}|{_LITERAL}|_:[A-Za-z0-9]++)\n)*+")

OpenBytes = Callable[[], IO[bytes]]


class LineBlock(NamedTuple):
    """Some lines. By predicate, `ends` has subject, value, subject... as places in `texts`."""

    texts: list[str]
    ends: dict[str, list[int]]


def read_blocks(reopen: OpenBytes, size: int, *, blank_nodes: bool) -> Iterator[LineBlock | None]:
    """The blocks of a file of `size` bytes, in order. A large one is divided among the cores.

    None, which comes last, says that the rest is for the parser alone: it has a fault, a huge
    line, or blank nodes that are not wanted here.
    """

    def share(first: int, step: int) -> Iterator[LineBlock | None]:
        try:
            with reopen() as stream:
                for start, end in islice(_whole_lines(stream), first, None, step):
                    data = start + end
                    yield None if not blank_nodes and b"_:" in data else _block(data)
        except Exception:  # the parser meets the same fault, and reports it
            yield None

    processes = min(
        forking.free_cores(), _MOST_PROCESSES, size // BLOCK_SIZE // BLOCKS_FOR_A_PROCESS
    )
    for block in _in_processes(share, processes) if processes > 1 else share(0, 1):
        yield block
        if block is None:
            return


def _whole_lines(stream: IO[bytes]) -> Iterator[tuple[bytes, bytes]]:
    """Each block, and the rest of its last line. Only the process that wants it joins the two."""
    while data := stream.read(BLOCK_SIZE):
        yield data, stream.readline()


def _block(data: bytes) -> LineBlock | None:
    if len(data) > 8 << 20:  # the parser has a limit to a term's length
        return None
    with suppress(ValueError):
        if _is_plain(block := _split(data if data.endswith(b"\n") else data + b"\n")):
            return block
    quads = ox.parse(b"\n" + data, ox.RdfFormat.N_TRIPLES)  # not at the start of a file
    return _split(ox.serialize(quads, format=ox.RdfFormat.N_TRIPLES) or b"")


def _split(data: bytes) -> LineBlock:
    numbers: dict[bytes, int] = defaultdict(count().__next__)
    ends: dict[bytes, list[int]] = defaultdict(list)
    *lines, rest = data.split(b" .\n")
    if rest:
        raise ValueError("a line does not end as pyoxigraph ends one")
    for line in lines:  # half the time of a validation is spent here
        subject, predicate, value = line.split(b" ", 2)
        column = ends[predicate]
        column.append(numbers[subject])
        column.append(numbers[value])
    texts = list(map(bytes.decode, numbers))
    return LineBlock(texts, {predicate.decode(): column for predicate, column in ends.items()})


def _is_plain(block: LineBlock) -> bool:
    terms = "\n".join([*block.texts, *block.ends, ""])
    if terms.count("\n") != len(block.texts) + len(block.ends) or not _TERMS.fullmatch(terms):
        return False
    literals = {number for number, text in enumerate(block.texts) if text[0] == '"'}
    subjects = chain.from_iterable(column[::2] for column in block.ends.values())
    return literals.isdisjoint(subjects) and all(predicate[0] == "<" for predicate in block.ends)


def _in_processes(
    share: Callable[[int, int], Iterator[LineBlock | None]], processes: int
) -> Iterator[LineBlock | None]:
    def plain_share(first: int, step: int) -> Iterator[Any]:
        return (block and tuple(block) for block in share(first, step))

    try:
        for sent in forking.in_turns(plain_share, processes):
            yield sent and LineBlock(*sent)
    except forking.ProcessLostError:
        yield None
