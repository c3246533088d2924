"""The tables of words.toml."""

from __future__ import annotations

import tomllib
from functools import lru_cache
from pathlib import Path
from typing import Any

_TABLES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))

FIRST = {label: place for place, label in enumerate(_TABLES["first"])}
KINDS: dict[str, list[str]] = _TABLES["kinds"]
LINKS: dict[str, list[str]] = _TABLES["links"]
EVENT_LABELS: dict[str, str] = _TABLES["events"]
PARTIES: dict[str, str] = _TABLES["parties"]
AAT_NAMES: dict[str, str] = _TABLES["aat"]
INDEXES: list[dict[str, Any]] = _TABLES["indexes"]


def kind_name(kind: str) -> str:
    """A type of Linked Art in plain words. Anything else is the name of a CRM class already."""
    return KINDS[kind][0] if kind in KINDS else kind


@lru_cache(maxsize=4096)
def label_for(name: str) -> str:
    """
    >>> label_for("material statement"), label_for("credit line")
    ('Medium', 'Credit line')
    >>> label_for("copyright_holder")
    'Copyright holder'
    """
    name = name.replace("_", " ").strip() or name
    label: str = _TABLES["labels"].get(name.casefold(), name)
    return label[:1].upper() + label[1:]
