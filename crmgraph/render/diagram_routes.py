"""Tidy lines for a diagram that Graphviz has laid out.

Graphviz's own curves wobble and cross where many leave one box. Between neighbouring columns a
line here runs level to the gap, bends once within it, and runs level again.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle, pairwise
from typing import Any

_ARROW = 8.0  # points
_LEVEL = 3.0


@dataclass(frozen=True)
class LineRoute:
    """Bézier control points, and the tip of an arrow before or after them."""

    controls: tuple[complex, ...]
    tips: tuple[str, ...] = ()

    def position(self) -> str:
        """As Graphviz's `pos`."""
        return " ".join([*self.tips, *(f"{p.real:.2f},{p.imag:.2f}" for p in self.controls)])

    def strokes(self, pattern: tuple[float, ...]) -> Iterator[list[complex]]:
        """The inked parts of the line, if it is broken into these lengths of ink and gap."""
        lengths, points = cycle(pattern), list(self._points())
        left, inked, stroke = next(lengths), True, points[:1]
        for here, there in pairwise(points):
            while abs(there - here) >= left:
                here += (there - here) * left / abs(there - here)
                if inked:
                    yield [*stroke, here]
                left, inked, stroke = next(lengths), not inked, [here]
            left -= abs(there - here)
            stroke.append(there)
        if inked and len(stroke) > 1:
            yield stroke

    def _points(self) -> Iterator[complex]:
        yield self.controls[0]
        for at in range(0, len(self.controls) - 3, 3):
            for t in (step / 32 for step in range(1, 33)):
                weights = (math.comb(3, k) * t**k * (1 - t) ** (3 - k) for k in range(4))
                yield sum(w * p for w, p in zip(weights, self.controls[at : at + 4], strict=True))


def _point(text: str) -> complex:
    return complex(*map(float, text.split(",")))


def routes(layout: dict[str, Any]) -> Iterator[tuple[str, str, LineRoute]]:
    """The tail, head and route of each edge that is drawn, from Graphviz's JSON."""
    nodes = {node["_gvid"]: node for node in layout.get("objects", ()) if "pos" in node}
    centres = {number: _point(node["pos"]) for number, node in nodes.items()}
    halves = {number: float(node["width"]) * 36 for number, node in nodes.items()}
    widest: dict[int, float] = {}
    for number, centre in centres.items():
        column = round(centre.real)
        widest[column] = max(widest.get(column, 0), halves[number])
    following = dict(pairwise(sorted(widest)))
    for edge in layout.get("edges", ()):
        if edge.get("style") == "invis" or "pos" not in edge:
            continue
        tail, head = edge["tail"], edge["head"]
        words = edge["pos"].split()
        tips = tuple(word for word in words if word[0] in "se")
        route = LineRoute(tuple(_point(word) for word in words if word not in tips), tips)
        left, right = round(centres[tail].real), round(centres[head].real)
        if following.get(left) == right:
            start, end = centres[tail] + halves[tail], centres[head] - halves[head]
            gap = left + widest[left] + _LEVEL, right - widest[right] - _LEVEL
            if edge.get("arrowtail") == "dot":  # a link on a link leaves it at once
                gap = start.real, gap[1]
            route = _bend(start, end, gap, {tip[0] for tip in tips})
        yield nodes[tail]["name"], nodes[head]["name"], route


def _bend(start: complex, end: complex, gap: tuple[float, float], arrows: set[str]) -> LineRoute:
    ends = (("s", start), ("e", end))
    tips = tuple(f"{tip},{p.real:.2f},{p.imag:.2f}" for tip, p in ends if tip in arrows)
    start, end = start + _ARROW * ("s" in arrows), end - _ARROW * ("e" in arrows)
    leave = complex(max(gap[0], start.real), start.imag)
    enter = complex(min(gap[1], end.real), end.imag)
    pull = (enter.real - leave.real) / 2
    bend = (leave + pull, enter - pull, enter)
    return LineRoute((start, start, leave, leave, *bend, enter, end, end), tips)
