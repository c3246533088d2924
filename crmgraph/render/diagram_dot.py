"""Diagrams in Graphviz's DOT language."""

from __future__ import annotations

import html
from collections.abc import Iterator, Sequence

from crmgraph.render.diagram_parts import Box, Line, branches_used, title_rows, wrapped

INK = "#444444"
_FAINT = "#666666"
_FONT = 'fontname="Arial,Liberation Sans,Helvetica,sans-serif"'
# Graphviz has no dash-dot line. Its dashed one stands in, and `diagram_image` redraws it.
_STYLES = {"required": "solid", "one_of": "dashed", "optional": "dotted"}
_KEYS = {"required": "—— required", "one_of": "– · – exactly one", "optional": "· · · · optional"}


def dot_text(title: str, boxes: Sequence[Box], lines: Sequence[Line], *, needs: bool) -> str:
    labelled = any(line.code for line in lines)
    rows = [
        f"graph [rankdir=LR, nodesep=0.12, ranksep={0.45 if labelled else 0.7}, pad=0.15, {_FONT},"
        f" fontsize=9, labelloc=b, labeljust=l, label=<{_caption(title, boxes, lines, needs)}>]",
        f'node [shape=box, style="rounded,filled", margin="0.13,0.05", height=0.3, {_FONT},'
        " fontsize=11]",
        f'edge [color="{INK}", arrowsize=0.7]',
    ]
    for number, box in enumerate(boxes):
        colours = f'fillcolor="{box.branch.fill}", color="{box.branch.line}"'
        rows.append(f"n{number} [label=<{_box(box)}>, {colours}{', penwidth=2' * box.focus}]")
    if len(roots := [f"n{number}" for number, box in enumerate(boxes) if box.focus]) > 1:
        rows.append(f"{{rank=same; {' -> '.join(roots)} [style=invis]}}")  # trees in order
    bases = {line.start for line in lines if line.on_link}
    for number, line in enumerate(lines):
        rows += _line(number, line, is_base=number in bases)
    return "digraph crm {\n" + "".join(f"  {row};\n" for row in rows) + "}\n"


def _text(text: str) -> str:
    # Graphviz reads \N and the like even in an HTML label.
    return html.escape(text.replace("\\", "\\\\"), quote=False)


def _font(text: str, size: float, colour: str = "#000000") -> str:
    return f'<font point-size="{size}" color="{colour}">{_text(text)}</font>'


def _table(rows: Sequence[str]) -> str:
    cells = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'<table border="0" cellspacing="0" cellpadding="0">{cells}</table>'


def _box(box: Box) -> str:
    rows = [f"<td><b>{_text(row)}</b></td>" for row in title_rows(box)]
    rows += [f"<td>{_font(row, 10)}</td>" for text in box.text for row in wrapped(text)]
    rows += [
        f'<td align="left">{_font(row, 8.5, INK)}</td>'
        for detail in box.details
        for row in wrapped(detail, 44, 2)
    ]
    return _table(rows or ["<td> </td>"])


def _line(number: int, line: Line, *, is_base: bool) -> Iterator[str]:
    """A link is two edges with its name between them, so that no name lies by the wrong line."""
    if not line.code:
        yield f"n{line.start}:e -> n{line.end}:w [dir=back, arrowtail=empty, arrowsize=1]"
        return
    words = wrapped(f"{line.code} {line.name}", 32) or ["?"]
    rows = [_font(row, 9.5) for row in words]
    if line.inherited:
        rows[-1] += _font(f" ↑{line.inherited}", 7.5, _FAINT)
    rows += [f"<i>{_font(row, 8.5, _FAINT)}</i>" for row in wrapped(line.remark, 36)]
    label = _table([f"<td>{row}</td>" for row in rows])
    frame = f'style=rounded, color="{INK}"' if is_base else 'shape=plaintext, style=""'
    yield f'p{number} [label=<{label}>, {frame}, margin="0.05,0.02", height=0.2]'
    style = f'style={_STYLES[line.need]}, class="{line.need}"'
    if line.on_link:
        yield f"p{line.start}:e -> p{number}:w [{style}, dir=back, arrowtail=dot]"
    else:
        yield f"n{line.start}:e -> p{number}:w [{style}, dir={'back' if line.reverse else 'none'}]"
    yield f"p{number}:e -> n{line.end}:w [{style}, weight=4{', dir=none' * line.reverse}]"


def _caption(title: str, boxes: Sequence[Box], lines: Sequence[Line], needs: bool) -> str:
    """The title, and a key to just what this diagram uses."""
    used = {line.need for line in lines if line.code}
    signs = [text for need, text in _KEYS.items() if needs and need in used]
    if any(line.inherited for line in lines):
        signs.append("↑ inherited from")
    if any(line.on_link for line in lines):
        signs.append("•— link on a link")
    swatches = "".join(
        f'<td bgcolor="{branch.fill}" border="1" color="{branch.line}">'
        f"{_font(branch.name, 8, INK)}</td>"
        for branch in branches_used(boxes)
    )
    rows = ['<td height="10"></td>']
    rows += [f'<td align="left"><b>{_font(row, 11)}</b></td>' for row in wrapped(title, 90)]
    if signs:
        rows.append(f'<td align="left" height="18">{_font("      ".join(signs), 8.5, INK)}</td>')
    if swatches:
        key = f'<table border="0" cellspacing="3" cellpadding="2"><tr>{swatches}</tr></table>'
        rows.append(f'<td align="left">{key}</td>')
    return _table(rows)
