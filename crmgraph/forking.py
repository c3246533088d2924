"""Sharing work among forked processes, which see all that their parent has in memory."""

from __future__ import annotations

import marshal
import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from itertools import cycle
from typing import IO, Any, TypeVar

P = TypeVar("P")
R = TypeVar("R")

_MOST_PROCESSES = 4


class ProcessLostError(Exception):
    """A process could not start, or ended early. The caller does the rest itself."""


def free_cores() -> int:
    """Forking is safe only in a process with a single thread, which Linux can tell."""
    with suppress(OSError):
        if sys.platform == "linux" and len(os.listdir("/proc/self/task")) == 1:
            return len(os.sched_getaffinity(0))
    return 1


def map_parts(
    make: Callable[[P], R], parts: Sequence[P], *, worth_forking: int, most: int = _MOST_PROCESSES
) -> Iterator[R]:
    """As `map`, but in several processes if there are that many parts. Results must pickle."""

    def share(first: int, step: int) -> Iterator[bytes]:
        return (pickle.dumps(make(part)) for part in parts[first::step])

    done = 0
    if len(parts) >= worth_forking and (processes := min(free_cores(), most)) > 1:
        with suppress(ProcessLostError):
            for result in in_turns(share, processes):
                yield pickle.loads(result)
                done += 1
    yield from map(make, parts[done:])


def in_turns(share: Callable[[int, int], Iterator[Any]], processes: int) -> Iterator[Any]:
    """The results of `share(n, processes)` for each process n, one from each in turn.

    If process n takes parts n, n + processes and so on, the results come in the parts' order.
    They must be plain values, which `marshal` can send.
    """
    with ExitStack() as stack:
        try:
            pipes: list[IO[bytes]] = []
            for number in range(processes):
                source, sink = os.pipe()
                _widen(sink)
                pipes.append(stack.enter_context(open(source, "rb")))
                with open(sink, "wb") as out:
                    if not (child := os.fork()):
                        _send(share(number, processes), out, pipes)
                stack.callback(_end, child)
            for pipe in cycle(pipes):
                size = int.from_bytes(pipe.read(8))
                if not (message := marshal.loads(pipe.read(size))):
                    return
                yield message[0]
        except (OSError, EOFError, ValueError) as error:
            raise ProcessLostError from error


def _widen(pipe: int) -> None:
    """Let a process run ahead of its turn. A pipe holds only 64 kB unless asked."""
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 1 << 20)


def _send(results: Iterator[Any], out: IO[bytes], others: list[IO[bytes]]) -> None:
    """In the child: send each result in a list of one, and then an empty list."""
    try:
        for pipe in others:
            pipe.close()
        for result in results:
            _write([result], out)
        _write([], out)
    finally:
        os._exit(0)


def _write(message: list[Any], out: IO[bytes]) -> None:
    data = marshal.dumps(message)
    out.write(len(data).to_bytes(8))
    out.write(data)
    out.flush()


def _end(child: int) -> None:
    with suppress(OSError):
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
