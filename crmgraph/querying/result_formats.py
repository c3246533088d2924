"""An answer as a table for people, or as CSV, JSON or RDF."""

from __future__ import annotations

import json
import math
import unicodedata
from collections.abc import Iterator
from decimal import Decimal
from html import escape
from typing import IO, Any, cast

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError, counted
from crmgraph.files import StrPath, format_suffix
from crmgraph.namespaces import PREFIXES, XSD
from crmgraph.rdf.terms import sparql_iri
from crmgraph.report.spreadsheet import write_csv
from crmgraph.report.text import printable
from crmgraph.sparql.values import Cell, to_python, to_text
from crmgraph.stores.backend import Answer

MOST_SHOWN = 20
_NARROWEST = 12
_SUFFIXES = {
    ".csv": "csv",
    ".json": "json",
    ".srj": "sparql-json",
    ".nt": "ntriples",
    ".ttl": "turtle",
    ".txt": "table",
}


def format_of(path: StrPath) -> str:
    if format_suffix(path) not in _SUFFIXES:
        hint = f"end the name with one of {' '.join(_SUFFIXES)}, or give --format"
        raise CrmGraphError("unknown format for an answer", file=path, hint=hint)
    return _SUFFIXES[format_suffix(path)]


def write(answer: Answer, format: str, out: IO[bytes], *, width: int | None = None) -> None:
    if format == "table":
        out.write(text_table(answer, width=width).encode() + b"\n")
    elif format == "csv":
        write_csv(out, answer.columns, (list(map(to_text, row)) for row in answer.rows))
    elif format == "json":
        out.write(_plain_json(answer).encode() + b"\n")
    elif format == "sparql-json":
        out.write(json.dumps(_sparql_json(answer), ensure_ascii=False).encode() + b"\n")
    elif format in ("turtle", "ntriples"):
        syntax = ox.RdfFormat.TURTLE if format == "turtle" else ox.RdfFormat.N_TRIPLES
        out.write(
            ox.serialize(sorted(triples(answer), key=str), None, syntax, prefixes=PREFIXES) or b""
        )
    else:
        raise CrmGraphError(f"unknown format {format}", hint="use " + ", ".join(_SUFFIXES.values()))


def triples(answer: Answer) -> Iterator[ox.Triple]:
    if answer.form != "graph":
        raise CrmGraphError("this answer is a table, not a graph", hint="ask with CONSTRUCT")
    return (ox.Triple(*cast(Any, row)) for row in answer.rows)


def _plain_json(answer: Answer) -> str:
    if answer.form == "ask":
        return json.dumps(bool(answer))
    names = [json.dumps(name, ensure_ascii=False) for name in answer.columns]
    rows = [
        ", ".join(f"{name}: {_json_value(cell)}" for name, cell in zip(names, row, strict=True))
        for row in answer.rows
    ]
    return "[" + ",".join(f"\n  {{{row}}}" for row in rows) + "\n]"


def _json_value(cell: Cell) -> str:
    value = to_python(cell)
    if isinstance(value, Decimal) and value.is_finite():
        return f"{value:f}"  # every digit, which a float would not keep
    if (
        value is None
        or isinstance(value, int)
        or (isinstance(value, float) and math.isfinite(value))
    ):
        return json.dumps(value)
    return json.dumps(to_text(cell), ensure_ascii=False)


def _sparql_json(answer: Answer) -> dict[str, Any]:
    if answer.form == "ask":
        return {"head": {}, "boolean": bool(answer)}
    rows = [
        {name: _term(cell) for name, cell in zip(answer.columns, row, strict=True) if cell}
        for row in answer.rows
    ]
    return {"head": {"vars": answer.columns}, "results": {"bindings": rows}}


def _term(cell: Cell) -> dict[str, Any]:
    if isinstance(cell, ox.Triple):
        parts = ("subject", "predicate", "object")
        return {"type": "triple", "value": {part: _term(getattr(cell, part)) for part in parts}}
    if isinstance(cell, ox.BlankNode):
        return {"type": "bnode", "value": cell.value}
    if not isinstance(cell, ox.Literal):
        return {"type": "uri", "value": to_text(cell)}
    term = {"type": "literal", "value": cell.value}
    if cell.language:
        return term | {"xml:lang": cell.language}
    datatype = cell.datatype.value
    return term if datatype == XSD + "string" else term | {"datatype": datatype}


def _shown(cell: Cell) -> str:
    short = sparql_iri(cell.value).strip("<>") if isinstance(cell, ox.NamedNode) else to_text(cell)
    return printable(" ".join(short.split()))


def _count(answer: Answer, shown: int) -> str:
    total = len(answer.rows)
    text = counted(total, "triple" if answer.form == "graph" else "row")
    return text if shown == total else f"the first {shown} of {text}"


def text_table(answer: Answer, *, most: int | None = None, width: int | None = None) -> str:
    """Aligned columns. To fit a `width`, the widest are cut: IRIs at their start."""
    if answer.form == "ask":
        return "true" if answer else "false"
    rows = answer.rows[:most]
    cells = [list(answer.columns), *(list(map(_shown, row)) for row in rows)]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]
    if width and widths:
        widths = [min(one, width) for one in widths]
        while sum(widths) + 2 * len(widths) - 2 > width and max(widths) > _NARROWEST:
            widths[widths.index(max(widths))] -= 1
    cells.insert(1, ["-" * one for one in widths])
    lines = ["  ".join(map(_fit, line, widths)).rstrip() for line in cells]
    return "\n".join([*lines, f"({_count(answer, len(rows))})"])


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(char) in "WF" for char in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


def _fit(text: str, width: int) -> str:
    if _width(text) > width:
        is_iri = text.startswith(("http://", "https://", "urn:"))
        text = text[-width:] if is_iri else text[:width]
        while _width(text) >= width:
            text = text[1:] if is_iri else text[:-1]
        text = "…" + text if is_iri else text + "…"
    return text + " " * (width - _width(text))


def html_table(answer: Answer) -> str:
    if answer.form == "ask":
        return f"<p>{text_table(answer)}</p>"

    def line(tag: str, texts: Iterator[str]) -> str:
        # A notebook would set whatever stands between two dollar signs as mathematics.
        cells = (escape(text).replace("$", "<span>$</span>") for text in texts)
        return (
            "<tr>" + "".join(f'<{tag} style="text-align:left">{c}</{tag}>' for c in cells) + "</tr>"
        )

    rows = answer.rows[:MOST_SHOWN]
    head = line("th", iter(answer.columns))
    body = "\n".join(line("td", map(_shown, row)) for row in rows)
    table = f"<table><thead>{head}</thead><tbody>{body}</tbody></table>"
    return f"{table}<p>{_count(answer, len(rows))}</p>"
