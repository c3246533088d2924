"""The `measure` parser."""

from __future__ import annotations

from crmgraph.values.measures.segments import Segment
from crmgraph.values.measures.sizes import NotUnderstood, Size, as_value
from crmgraph.values.measures.words import LENGTHS
from crmgraph.values.numbers import decimal, plain
from crmgraph.values.text import Value, lazy
from crmgraph.values.words import WORDS, Words

_LONGEST = 20_000
_LONGEST_SEGMENT = 500
_COMMON = lazy(
    r"(?a)(?:(support|image|frame|object|sheet|mount|plate|overall|displayed|unconfirmed): )?"
    r"([1-9]\d{0,8}) x ([1-9]\d{0,8})(?: x ([1-9]\d{0,8}))? (mm|cm)"
    r"(?:, ([1-9]\d{0,8}(?:\.\d?[1-9])?) kg)? ?"
)
# A semicolon, or the gap that a line break has left before a label.
_BREAK = lazy(r"[;|]|(?<=[^\s:,])(?:\s{2,9}|\t)(?=[^\W\d][^:\d]{0,40}:)")


def measure(text: str, decimal_comma: bool | None = None, words: Words = WORDS) -> list[Value]:
    """Each size in a statement. A line, or a stretch between semicolons, is read whole or not.

    >>> [(m["part"], m["kind"], m["value"], m["unit"]) for m in measure("Sheet: 14 5/8 x 9 in.")]
    [('sheet', 'height', '14.625', 'inches'), ('sheet', 'width', '9', 'inches')]
    """
    if len(text) > _LONGEST:
        return []
    found: list[Value] = []
    for line in text.splitlines():
        match = _COMMON().fullmatch(line)
        if not match:
            return _read(text, decimal_comma)
        part, height, width, depth, sign, weight = match.groups()
        unit = LENGTHS[sign]
        found.append(as_value(f"{height} {sign}", height, unit, "height", part))
        found.append(as_value(f"{width} {sign}", width, unit, "width", part))
        if depth:
            found.append(as_value(f"{depth} {sign}", depth, unit, "depth", part))
        if weight:
            found.append(as_value(f"{weight} kg", weight, "kilograms", "weight", part))
    return found


def _read(text: str, decimal_comma: bool | None) -> list[Value]:
    text = plain(text).strip()
    if value := decimal(text, decimal_comma):
        return [as_value(text, value, None, None, None)]
    found: list[Size] = []
    heading = None  # a label alone on its line serves the lines below it
    for line in text.splitlines():
        part = heading
        for piece in _BREAK().split(line):
            segment = _segment(piece, decimal_comma)
            if segment is None:
                part = None
            elif segment.labelled and segment.part:
                heading = None if segment.sizes else segment.part
                # "Frame: H. 10 cm; W. 20 cm" is all about the frame.
                part = segment.part if all(size.single for size in segment.sizes) else None
            else:
                for size in segment.sizes:
                    size.part = size.part or (part if size.single or heading else None)
            found += segment.sizes if segment else []
    if any(size.unit and size.kind != "extent" for size in found):
        found = [size for size in found if size.unit]  # the rest lost their unit, and maybe digits
    _settle_letter_d(found)
    return [as_value(size.text, size.value, size.unit, size.kind, size.part) for size in found]


def _segment(text: str, decimal_comma: bool | None) -> Segment | None:
    if len(text) > _LONGEST_SEGMENT:
        return None
    segment = Segment(text, decimal_comma)
    try:
        segment.read()
    except NotUnderstood:
        return None
    return segment


def _settle_letter_d(found: list[Size]) -> None:
    """Beside a width, D is depth. Otherwise it may as well be diameter, and names no kind."""
    wide = {size.part for size in found if size.kind == "width"}
    for size in found:
        if size.kind == "d":
            size.kind = "depth" if size.part in wide else None
