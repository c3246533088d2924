"""The sheet of matches: its rows, and reading and writing them."""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.readers.answer_files import Cells, SheetLayout, read_sheet

SAME, DIFFERENT, QUESTION = "same", "different", "question"
_FIELDS = (
    *("decision", "left_label", "right_label", "evidence", "left_about", "right_about"),
    *("kind", "left", "right", "authority"),
)
# `proposed` is what match itself put down, and `check` ties that to the row's two IRIs.
HEADER = (*_FIELDS, "proposed", "check")
_NEW = SheetLayout(HEADER, HEADER)


@dataclass(frozen=True, kw_only=True)
class MatchRow:
    """Two nodes, by their IRIs. `decision` is "same", "different", or empty for a question.

    `authority` names the file or service that `right` is a record of, if it is one.
    """

    decision: str
    left_label: str = ""
    right_label: str = ""
    evidence: str = ""
    left_about: str = ""
    right_about: str = ""
    kind: str = ""
    left: str
    right: str
    authority: str = ""
    proposed: str = field(default="", repr=False)  # SAME or QUESTION; empty in a person's own row
    line: int | None = field(default=None, repr=False, compare=False)
    is_typed: bool = field(default=False, repr=False, compare=False)  # its IRIs, by a person
    own_cells: tuple[tuple[str, str], ...] = field(default=(), repr=False)  # in added columns

    @property
    def ends(self) -> frozenset[str]:
        return frozenset((self.left, self.right))

    @property
    def is_proposal(self) -> bool:
        """Whether it still says what match put down."""
        return self.proposed == (self.decision or QUESTION)

    def __str__(self) -> str:
        return f"{self.left_label or self.left} and {self.right_label or self.right}"


@dataclass(frozen=True)
class MatchSheet:
    rows: tuple[MatchRow, ...] = ()
    path: Path | None = None
    layout: SheetLayout = _NEW

    @classmethod
    def read(cls, path: Path) -> MatchSheet:
        layout, lines = read_sheet(path, "matches", HEADER, ("decision", "left", "right"))
        rows = (_row(cells, path, line) for line, cells in lines if any(cells.values()))
        return cls(tuple(rows), path, layout)

    @classmethod
    def read_existing(cls, path: Path) -> MatchSheet:
        """To `read`, a sheet that is not there yet is an empty one."""
        if not path.exists():
            hint = "`crmgraph match` writes one"
            raise CrmGraphError("there is no such sheet of matches", file=path, hint=hint)
        return cls.read(path)

    def write(self, path: Path, rows: Sequence[MatchRow]) -> None:
        """Rows from another sheet may bring columns of its user's."""
        header, names, delimiter = self.layout.header, self.layout.names, self.layout.delimiter
        added = {name: None for row in rows for name, _ in row.own_cells if name not in names}
        SheetLayout((*header, *added), (*names, *added), delimiter).write(path, map(cells_of, rows))

    def error(self, row: MatchRow, message: str, hint: str | None = None) -> CrmGraphError:
        return CrmGraphError(
            message, file=self.path if row.line else None, line=row.line, hint=hint
        )


def checked_decision(text: str, file: Path | None = None, line: int | None = None) -> str:
    decision = text.strip().lower()
    if decision not in (SAME, DIFFERENT, ""):
        hint = did_you_mean(decision, (SAME, DIFFERENT)) or "write same or different, or nothing"
        raise CrmGraphError(f"{text!r} is no decision", file=file, line=line, hint=hint)
    return decision


def checked_iri(text: str, side: str, file: Path | None = None, line: int | None = None) -> str:
    iri = text.strip().removeprefix("<").removesuffix(">")
    if not _is_iri(iri):
        message = f"{side} is no whole IRI: {text!r}" if iri else f"{side} is empty"
        hint = "copy the node's IRI from another row, or from a query"
        raise CrmGraphError(message, file=file, line=line, hint=hint)
    return iri


def _is_iri(text: str) -> bool:
    try:
        ox.NamedNode(text)
    except ValueError:
        return False
    return not text.endswith(("…", "...", ":", ":/", "://"))


def _row(cells: Cells, path: Path, line: int | None) -> MatchRow:
    values = {name: cells.get(name, "") for name in _FIELDS}
    values["decision"] = checked_decision(cells["decision"], path, line)
    is_intact = cells.get("check", "").lower() == _check(cells["left"], cells["right"])
    for side in ("left", "right") if not is_intact else ():
        values[side] = checked_iri(cells[side], side, path, line)
    return MatchRow(
        **values,
        proposed=cells.get("proposed", "").lower() if is_intact else "",
        line=line,
        is_typed=not is_intact,
        own_cells=tuple(
            (name, text) for name, text in cells.items() if text and name not in HEADER
        ),
    )


def cells_of(row: MatchRow) -> Cells:
    cells = dict(row.own_cells) | {name: getattr(row, name) for name in _FIELDS}
    return cells | {"proposed": row.proposed, "check": _check(row.left, row.right)}


def _check(left: str, right: str) -> str:
    """It starts with a letter, or a spreadsheet might take it for a number."""
    return f"x{zlib.crc32(f'{left} {right}'.encode(errors='replace')):08x}"
