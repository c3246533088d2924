"""The fields that a mapping reads, named for people."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Field:
    """A field of the source, or a part of its value, such as the birth date in a name."""

    name: str
    part: str = ""


def listed(fields: Iterable[Field], most: int) -> str:
    """Up to `most` names. A part is left out where its whole is named.

    >>> parts = [Field(name, part) for name in ("maker", "donor") for part in ("role", "@lang")]
    >>> listed([Field("title"), Field("title", "@lang"), *parts], 5)
    'title; maker, donor (role, @lang)'
    """
    parts: dict[str, dict[str, None]] = {}
    for field in fields:
        parts.setdefault(field.name, {})[field.part] = None
    hidden = len(parts) - most if len(parts) > most + 1 else 0
    alike: dict[str, list[str]] = {}
    for name, own in list(parts.items())[: len(parts) - hidden]:
        alike.setdefault("" if "" in own else f" ({', '.join(own)})", []).append(name)
    text = "; ".join(", ".join(names) + suffix for suffix, names in alike.items())
    return f"{text} and {hidden} more" if hidden else text
