"""Dimensions, weights, durations and extents."""

from __future__ import annotations

from crmgraph.values.numbers import decimal
from crmgraph.values.text import Value, lazy

_COMMON = lazy(
    r"(?a)(?:([a-z]+): )?([1-9]\d{0,8}) x ([1-9]\d{0,8})(?: x ([1-9]\d{0,8}))? (mm|cm)\s*"
)
_UNITS = {"mm": "millimetres", "cm": "centimetres"}


def measure(text: str, decimal_comma: bool | None = None) -> list[Value]:
    if value := decimal(text.strip(), decimal_comma):
        return [{"text": text.strip(), "value": value}]
    found = []
    for line in text.splitlines():
        if match := _COMMON().fullmatch(line):
            part, *sizes, unit = match.groups()
            for kind, size in zip(("height", "width", "depth"), sizes, strict=True):
                if size:
                    one = {"text": f"{size} {unit}", "value": size, "unit": _UNITS[unit]}
                    one |= {"kind": kind, "identity": f"{part}|{kind}|{size}|{unit}"}
                    found.append(one | {"part": part} if part else one)
    return found
