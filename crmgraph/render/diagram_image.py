"""DOT to SVG, PNG and PDF, with the Graphviz that the `draw` extra brings."""

from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from crmgraph.errors import CrmGraphError, install_hint
from crmgraph.render.diagram_dot import INK
from crmgraph.render.diagram_routes import routes

# Lengths of ink and gap, in points, for the two broken styles of the DOT text.
_PATTERNS = {"dashed": (7, 2.5, 1.2, 2.5), "dotted": (1.2, 2.6)}
_GRAPHVIZ_DASHES = {"dashed": "5,2", "dotted": "1,5"}
_EDGE = re.compile(r"(?m)^  (?P<tail>\w+):e -> (?P<head>\w+):w \[(?:style=(?P<style>\w+))?.*\];$")
_DPI = 200
_MOST_INCHES = 40  # a longer side is scaled down to this, to bound the bitmap


def can_draw() -> bool:
    return find_spec("pygraphviz") is not None


def svg(dot: str) -> str:
    text = _draw(_placed(dot, by_stroke=False), "svg", "nop2").decode()
    for style, old in _GRAPHVIZ_DASHES.items():
        new = ",".join(map(str, _PATTERNS[style]))
        text = re.sub(rf'(<path [^>]*stroke-dasharray=)"{old}"', rf'\1"{new}"', text)
    # Comments name the Graphviz version, and titles would show our node numbers as tooltips.
    text = re.sub(r"<!--.*?-->\n?|<title>[^<]*</title>\n?", "", text, flags=re.S)
    return text[text.index("<svg") :]


def picture(dot: str, kind: str) -> bytes:
    """PNG or PDF."""
    placed = _placed(dot, by_stroke=True)
    if kind == "png":
        placed = _with(placed, [f"graph [dpi={_DPI}, size={_MOST_INCHES}]"])
    return _draw(placed, kind, "nop2")


def _placed(dot: str, *, by_stroke: bool) -> str:
    """The DOT text with the position of everything.

    With `by_stroke`, broken lines are painted on the background, as Graphviz has no dash-dot.
    """
    layout = json.loads(_draw(dot, "json0", "dot"), strict=False)
    found = {(tail, head): route for tail, head, route in routes(layout)}
    strokes: list[str] = []

    def place(edge: re.Match[str]) -> str:
        route, more = found[edge["tail"], edge["head"]], ""
        if by_stroke and (pattern := _PATTERNS.get(edge["style"])):
            strokes.extend(map(_polyline, route.strokes(pattern)))
            more = f', style=solid, color=transparent, fillcolor="{INK}"'
        return f'{edge[0].removesuffix("];")}, pos="{route.position()}"{more}];'

    dot = _EDGE.sub(place, dot)
    rows = [f'{n["name"]} [pos="{n["pos"]}"]' for n in layout.get("objects", ()) if "pos" in n]
    rows.append(f'graph [bb="{layout["bb"]}", lp="{layout["lp"]}", notranslate=true]')
    if strokes:
        # Graphviz limits the length of one string, and is slow to join many.
        text = " " + " ".join(strokes)
        pieces = " + ".join(f'"{text[at : at + 16000]}"' for at in range(0, len(text), 16000))
        rows.append(f'graph [_background="c {len(INK)} -{INK}" + {pieces}]')
    return _with(dot, rows)


def _with(dot: str, rows: list[str]) -> str:
    return dot.removesuffix("}\n") + "".join(f"  {row};\n" for row in rows) + "}\n"


def _draw(dot: str, kind: str, layout: str) -> bytes:
    if not can_draw():
        hint = f"{install_hint('draw')}; or write .mmd or .dot, which need nothing more"
        raise CrmGraphError("SVG, PNG and PDF need the draw extra", hint=hint)
    import pygraphviz

    try:
        with _quiet():
            return bytes(pygraphviz.AGraph(string=dot).draw(format=kind, prog=layout))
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


def _polyline(points: list[complex]) -> str:
    return f"L {len(points)} " + " ".join(f"{p.real:.2f} {p.imag:.2f}" for p in points)
