"""A progress bar, on standard error or in a notebook."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

_WORTH_SHOWING = 1_000_000  # bytes
_PAUSE = 0.2  # seconds between two updates

# Starts a bar with a name and a total, and returns the function that moves it on.
StartBar = Callable[[str, int], Callable[[int], object]]


def progress_bar(size: int) -> AbstractContextManager[StartBar | None]:
    """It gives None where the work is small, or nobody is watching."""
    if size < _WORTH_SHOWING:
        return nullcontext()
    ipython = sys.modules.get("IPython")
    if ipython and hasattr(ipython.get_ipython(), "kernel"):
        return _in_notebook()
    return _in_terminal() if sys.stderr.isatty() else nullcontext()


@contextmanager
def _in_terminal() -> Iterator[StartBar]:
    from rich.console import Console
    from rich.progress import Progress

    # With no thread to refresh it, worker processes can still be forked.
    console = Console(stderr=True)
    with Progress(
        console=console, transient=True, auto_refresh=False, redirect_stdout=False
    ) as bar:

        def start(name: str, total: int) -> Callable[[int], None]:
            task = bar.add_task(name, total=total)
            return _counter(total, lambda done: bar.update(task, completed=done, refresh=True))

        yield start


@contextmanager
def _in_notebook() -> Iterator[StartBar]:
    """Plain HTML, which needs no widgets."""
    from IPython.display import HTML, display

    area = display(HTML(""), display_id=True)

    def start(name: str, total: int) -> Callable[[int], None]:
        def show(done: int) -> None:
            area.update(HTML(f'{name} <progress value="{done}" max="{total}"></progress>'))

        return _counter(total, show)

    try:
        yield start
    finally:
        area.update(HTML(""))


def _counter(total: int, show: Callable[[int], object]) -> Callable[[int], None]:
    """It shows its first count and its last, and one now and then between them."""
    done, shown_at = 0, 0.0

    def advance(count: int) -> None:
        nonlocal done, shown_at
        done += count
        if done == total or time.monotonic() - shown_at > _PAUSE:
            show(done)
            shown_at = time.monotonic()

    return advance
