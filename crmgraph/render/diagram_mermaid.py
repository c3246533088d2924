"""Diagrams as Mermaid flowcharts."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from crmgraph.render.diagram_parts import Box, Line, branches_used, title_rows, wrapped

_DASHES = {"one_of": "8 3 2 3", "optional": "2 3"}


def mermaid_text(title: str, boxes: Sequence[Box], lines: Sequence[Line]) -> str:
    rows = [f"accTitle: {_text(row)}" for row in wrapped(title, 200, 1)]
    branches = branches_used(boxes)
    for number, box in enumerate(boxes):
        parts = [f"<b>{_text(row)}</b>" for row in title_rows(box)]
        parts += [_text(row) for text in (*box.text, *box.details) for row in wrapped(text, 44)]
        rows.append(f'n{number}("{"<br>".join(parts) or " "}"):::b{branches.index(box.branch)}')
    bases = {line.start for line in lines if line.on_link}
    drawn = [
        (line.need, edge)
        for number, line in enumerate(lines)
        for edge in _edges(number, line, is_base=number in bases)
    ]
    rows += [edge for _, edge in drawn]
    for need, dashes in _DASHES.items():
        if numbers := [str(number) for number, (own, _) in enumerate(drawn) if own == need]:
            rows.append(f"linkStyle {','.join(numbers)} stroke-dasharray:{dashes}")
    for number, branch in enumerate(branches):
        rows.append(f"classDef b{number} fill:{branch.fill},stroke:{branch.line},color:#000")
    if bases:
        rows.append("classDef base fill:#fff,stroke:#444,color:#000")
    return "flowchart LR\n" + "".join(f"  {row}\n" for row in rows)


def _text(text: str) -> str:
    r"""Whatever Mermaid, Markdown or HTML would obey, as a Mermaid entity.

    >>> _text('<b> "x"')
    '#60;b#62; #34;x#34;'
    """
    text = re.sub(r"\$(?=\$)", "$\u2060", text)  # $$ starts mathematics even as entities
    return re.sub(r"""["#$%&*:;<>\[\\\]_`{|}~]""", lambda found: f"#{ord(found[0])};", text)


def _edges(number: int, line: Line, *, is_base: bool) -> Iterator[str]:
    start, end = f"{'p' if line.on_link else 'n'}{line.start}", f"n{line.end}"
    if not line.code:
        yield f"{end} --> {start}"
        return
    if line.reverse:
        start, end = end, start
    words = f"{line.code} {line.name}" + (f" ↑{line.inherited}" if line.inherited else "")
    label = "<br>".join(map(_text, wrapped(words, 44) + wrapped(line.remark, 44))) or "?"
    plain, arrow = ("-.-", "-.->") if line.need == "optional" else ("---", "-->")
    if is_base:
        yield f'{start} {plain} p{number}(["{label}"]):::base'
        yield f"p{number} {arrow} {end}"
    else:
        yield f'{start} {arrow}|"{label}"| {end}'
