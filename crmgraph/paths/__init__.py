"""Paths and formulas: parse, compose, check, find."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from crmgraph.paths.formula.formula import Formula
    from crmgraph.paths.link import Step
    from crmgraph.paths.path import Path

__all__ = ["Formula", "Path", "Step"]

# Loaded on first use: `crmgraph map` needs only `steps`, and must start quickly.
_HOMES = {"Formula": "formula.formula", "Path": "path", "Step": "link"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
