"""Keeping Python's cycle collector from slowing work that makes many small objects."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def no_collections() -> Iterator[None]:
    """For objects that will all be kept, which the collector would visit in vain."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if not gc.get_freeze_count():  # count them as old, or they would all be visited at once
            gc.freeze()
            gc.unfreeze()
        if was_enabled:
            gc.enable()


@contextmanager
def rare_collections() -> Iterator[None]:
    """For objects that come and go, such as records."""
    before = gc.get_threshold()
    gc.set_threshold(max(before[0], 50_000), 2, 2)
    try:
        yield
    finally:
        gc.set_threshold(*before)
