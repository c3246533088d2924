"""How a signal stops a command: by an exception, so that unfinished files are removed."""

from __future__ import annotations

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

_SIGNALLED = 128  # the exit status is this and the number of the signal
_AGAIN_AFTER = 0.05  # seconds; a signal sent at once would be handled, and lost, in the hook


@contextmanager
def stopped_by_signals() -> Iterator[None]:
    signal.signal(signal.SIGTERM, _stop)
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # nohup
        signal.signal(signal.SIGHUP, _stop)
    earlier, sys.unraisablehook = sys.unraisablehook, _send_again
    try:
        yield
    finally:
        sys.unraisablehook = earlier


def _stop(number: int, frame: FrameType | None) -> None:
    sys.exit(_SIGNALLED + number)


def _send_again(ignored: sys.UnraisableHookArgs) -> None:
    """Python ignores an exception in a finalizer, such as that of a dropped generator."""
    number: int
    match ignored.exc_value:
        case KeyboardInterrupt():
            number = signal.SIGINT
        case SystemExit(code=int(status)) if status > _SIGNALLED:
            number = status - _SIGNALLED
        case _:
            sys.__unraisablehook__(ignored)
            return
    timer = threading.Timer(_AGAIN_AFTER, signal.raise_signal, [number])
    timer.daemon = True
    timer.start()
