"""Cutting a file of lines into ranges of bytes that each start at a record."""

from __future__ import annotations

import re

from crmgraph.readers import limits
from crmgraph.readers.source import Part
from crmgraph.readers.streams import InputFile


def line_ranges(
    file: InputFile, n: int, records: re.Pattern[bytes] | None = None
) -> list[Part] | None:
    """About `n` equal ranges, or None if the file cannot be cut soundly.

    `records` matches any number of whole records; without it, every line is one.
    """
    parts: list[Part] = []
    start, start_line = 0, 1
    offset, line, held = 0, 1, b""
    for chunk in file.chunks():
        if not offset and not held and chunk.startswith(b"\xef\xbb\xbf"):
            offset, chunk = 3, chunk[3:]
        held += chunk
        # A carriage return at the very end may be half of a line end.
        cut = max(held.rfind(b"\n"), held.rfind(b"\r", 0, -1)) + 1
        if records and b'"' in held and (match := records.match(held, 0, cut)):
            cut = match.end()
        line += held.count(b"\n", 0, cut)
        if b"\r" in held:
            line += held.count(b"\r", 0, cut) - held.count(b"\r\n", 0, cut)
        offset, held = offset + cut, held[cut:]
        if len(held) > limits.FIELD // 10:
            return None  # a quote out of place, or a record too large to be worth the search
        if start < offset < file.size and offset >= file.size * (len(parts) + 1) / n:
            parts.append(Part(len(parts), start=start, end=offset, line=start_line))
            start, start_line = offset, line
            if len(parts) == n - 1:
                break
    return [*parts, Part(len(parts), start=start, line=start_line)] if parts else None
