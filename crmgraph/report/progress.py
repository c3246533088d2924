"""A progress bar on standard error."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_WORTH_SHOWING = 1_000_000  # bytes


@contextmanager
def progress_bar(size: int) -> Iterator[Callable[[str, int], Callable[[int], None]] | None]:
    """A function that starts a named bar of so many bytes, or None where no bar is wanted."""
    if size < _WORTH_SHOWING or not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    # With no thread to refresh it, worker processes can still be forked.
    console = Console(stderr=True)
    with Progress(
        console=console, transient=True, auto_refresh=False, redirect_stdout=False
    ) as bar:

        def start(name: str, total: int) -> Callable[[int], None]:
            task = bar.add_task(name, total=total)
            return lambda count: bar.update(task, advance=count, refresh=True)

        yield start
