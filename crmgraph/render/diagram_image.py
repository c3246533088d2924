"""DOT to SVG, PNG and PDF, with the Graphviz that the `draw` extra brings."""

from __future__ import annotations

import json
import math
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import cycle, pairwise
from typing import Any

from crmgraph.errors import CrmGraphError
from crmgraph.render.diagram_dot import INK

# Lengths of ink and gap, in points, for the two broken styles of the DOT text.
_PATTERNS = {"dashed": (7, 2.5, 1.2, 2.5), "dotted": (1.2, 2.6)}
_GRAPHVIZ_DASHES = {"dashed": "5,2", "dotted": "1,5"}
_DPI = 200
_MOST_INCHES = 40  # a longer side is scaled down to this, to bound the bitmap


def can_draw() -> bool:
    return find_spec("pygraphviz") is not None


def svg(dot: str) -> str:
    text = _draw(_graph(dot), "svg").decode()
    for style, old in _GRAPHVIZ_DASHES.items():
        new = ",".join(map(str, _PATTERNS[style]))
        text = re.sub(rf'(<path [^>]*stroke-dasharray=)"{old}"', rf'\1"{new}"', text)
    # Comments name the Graphviz version, and titles would show our node numbers as tooltips.
    text = re.sub(r"<!--.*?-->\n?|<title>[^<]*</title>\n?", "", text, flags=re.S)
    return text[text.index("<svg") :]


def picture(dot: str, kind: str) -> bytes:
    """PNG or PDF. Broken lines are drawn stroke by stroke, as Graphviz has no dash-dot."""
    strokes: list[str] = []
    for edge in json.loads(_draw(_graph(dot), "json0"), strict=False).get("edges", ()):
        if pattern := _PATTERNS.get(edge.get("style")):
            strokes += _strokes(_curve(edge["pos"]), pattern)
    heads_only = rf'\1color=transparent, fillcolor="{INK}"'
    graph = _graph(re.sub(r"(?m)^(  \w+:e -> \w+:w \[)style=(dashed|dotted)", heads_only, dot))
    if strokes:
        graph.graph_attr["_background"] = f"c {len(INK)} -{INK} " + " ".join(strokes)
    if kind == "png":
        graph.graph_attr.update(dpi=_DPI, size=_MOST_INCHES)
    return _draw(graph, kind)


def _graph(dot: str) -> Any:
    if not can_draw():
        hint = "pip install 'crmgraph[draw]', or write .mmd or .dot, which need nothing more"
        raise CrmGraphError("SVG, PNG and PDF need the draw extra", hint=hint)
    import pygraphviz

    return pygraphviz.AGraph(string=dot)


def _draw(graph: Any, kind: str) -> bytes:
    try:
        with _quiet():
            return bytes(graph.draw(format=kind, prog="dot"))
    except ValueError as error:
        hint = "draw a smaller part, or write .dot"
        raise CrmGraphError(f"Graphviz could not draw this: {error}", hint=hint) from error


@contextmanager
def _quiet() -> Iterator[None]:
    """The wheel's fontconfig complains on standard error of every newer system's settings."""
    sys.stderr.flush()
    kept, null = os.dup(2), os.open(os.devnull, os.O_WRONLY)
    try:
        os.dup2(null, 2)
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)
        os.close(null)


def _curve(position: str) -> list[complex]:
    """Points along an edge, from the Bézier control points that Graphviz gives."""
    pairs = (word.split(",") for word in position.split() if word[0] not in "se")
    controls = [complex(float(x), float(y)) for x, y in pairs]
    points = controls[:1]
    for at in range(0, len(controls) - 3, 3):
        four = controls[at : at + 4]
        for t in (step / 24 for step in range(1, 25)):
            weights = (math.comb(3, k) * t**k * (1 - t) ** (3 - k) for k in range(4))
            points.append(sum(w * p for w, p in zip(weights, four, strict=True)))
    return points


def _strokes(points: list[complex], pattern: tuple[float, ...]) -> Iterator[str]:
    """The inked parts of a broken line, as xdot polylines."""
    lengths = cycle(pattern)
    left, inked, stroke = next(lengths), True, points[:1]
    for here, there in pairwise(points):
        while abs(there - here) >= left:
            here += (there - here) * left / abs(there - here)
            if inked:
                yield _polyline([*stroke, here])
            left, inked, stroke = next(lengths), not inked, [here]
        left -= abs(there - here)
        stroke.append(there)
    if inked and len(stroke) > 1:
        yield _polyline(stroke)


def _polyline(points: list[complex]) -> str:
    return f"L {len(points)} " + " ".join(f"{p.real:.2f} {p.imag:.2f}" for p in points)
