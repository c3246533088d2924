"""Parsers and readers that other installed packages offer through entry points.

They are looked for only when a mapping names one that is not known, since looking takes time.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from crmgraph.errors import CrmGraphError

PARSERS, READERS = "crmgraph.parsers", "crmgraph.readers"


def offered(group: str) -> list[str]:
    from importlib.metadata import entry_points

    return sorted(entry_points(group=group).names)


def load(group: str, name: str) -> Callable[..., Any] | None:
    """The function of that name, or None if no package offers it."""
    from importlib.metadata import entry_points

    found = {entry.value: entry for entry in entry_points(group=group, name=name)}
    if not found:
        return None
    if len(found) > 1:
        message = f"{name!r} is offered under {group} by both {' and '.join(sorted(found))}"
        raise CrmGraphError(message, hint="uninstall one of those packages")
    (entry,) = found.values()
    try:
        function: Callable[..., Any] = entry.load()
    except Exception as error:
        message = f"cannot load {name!r} from {entry.value}: {type(error).__name__}: {error}"
        raise CrmGraphError(message, hint=f"check the entry point under {group}") from error
    return function
