"""Pieces of Markdown."""

from __future__ import annotations

import re
from collections.abc import Iterable


def page(source: str, blocks: Iterable[str]) -> str:
    head = f"<!-- Generated from {source} by scripts/regenerate.py. Do not edit. -->"
    return "\n\n".join(filter(None, [head, *blocks])) + "\n"


def table(head: list[str], rows: Iterable[list[str]]) -> str:
    """A table without its empty columns."""
    body = list(rows)
    kept = [at for at in range(len(head)) if any(row[at] for row in body)]
    lines = [head, ["---"] * len(head), *body] if body else []
    return "\n".join(f"| {' | '.join(line[at] for at in kept)} |" for line in lines)


def code(words: str) -> str:
    words = " ".join(words.split()).replace("|", "\\|")
    return f"`` {words} ``" if "`" in words else f"`{words}`"


def prose(words: str) -> str:
    """Markdown, fit for a cell."""
    return " ".join(words.split()).replace("|", "\\|")


def text(words: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|$]", r"\\\g<0>", " ".join(words.split()))
