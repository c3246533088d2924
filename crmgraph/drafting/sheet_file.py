"""The sheet of columns as a CSV file."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from crmgraph.drafting.answer_sheet import Said
from crmgraph.drafting.answers import NO_ANSWER, WITHHOLDING
from crmgraph.drafting.sheet_rows import ColumnRow
from crmgraph.errors import CrmGraphError
from crmgraph.readers.answer_files import SheetLayout, read_sheet
from crmgraph.records import fold

# `guess` repeats a meaning that init wrote, to tell it from an answer at the next run.
HEADER = ("column", "meaning", "values", "suggestions", "filled", "remark", "guess")
_NEW = SheetLayout(HEADER, HEADER)


@dataclass
class SheetFile:
    """What a sheet held. Columns that the user has added are kept, as are rows with answers."""

    path: Path | None = None
    layout: SheetLayout = _NEW
    cells: dict[str, dict[str, str]] = field(default_factory=dict)  # of each row, by folded names
    said: list[Said] = field(default_factory=list)

    @classmethod
    def read(cls, path: Path) -> SheetFile:
        """A file that does not exist yet is an empty sheet."""
        layout, rows = read_sheet(path, "columns", HEADER, HEADER[:2])
        sheet = cls(path, layout)
        for line, cells in rows:
            sheet._add(cells, line)
        return sheet

    def _add(self, cells: dict[str, str], line: int | None) -> None:
        column, meaning, guess = cells["column"], cells["meaning"], cells.get("guess", "")
        if not column:
            if meaning:
                raise CrmGraphError(f"{meaning!r} has no column", file=self.path, line=line)
            return
        is_guess = fold(meaning) == fold(guess)
        said = Said(column, meaning or NO_ANSWER, self.path, line, is_guess)
        earlier = self.cells.setdefault(fold(column), cells)
        if earlier is not cells and meaning and fold(earlier["meaning"]) != fold(meaning):
            if earlier["meaning"]:
                raise said.error(f"an earlier row says {earlier['meaning']!r}", "keep one of them")
            self.cells[fold(column)] = cells
        # init guesses anew at each run, but does not take back what it has withheld.
        if not is_guess or meaning.lower() in WITHHOLDING:
            self.said.append(said)

    def write(
        self, path: Path, rows: list[ColumnRow], said: list[Said], astray: list[Said]
    ) -> None:
        """`said` are all the answers. Those `astray`, which name no column, keep their rows."""
        guesses = {fold(one.column) for one in said if one.is_guess or one.text == NO_ANSWER}
        table = {fold(row.column): self._cells(row, guesses) for row in rows}
        for one in astray:
            kept = self.cells.get(fold(one.column), {}) | {"values": "", "suggestions": ""}
            meaning = "" if one.text == NO_ANSWER else one.text
            table[fold(one.column)] = kept | {"column": one.column, "meaning": meaning}
        for key, cells in self.cells.items():  # a row may have only the user's own remarks
            if any(self._users_own(key).values()):
                table.setdefault(key, self._users_own(key) | {"column": cells["column"]})
        self.layout.write(path, table.values())

    def _users_own(self, column: str) -> dict[str, str]:
        cells = self.cells.get(fold(column), {})
        return {name: text for name, text in cells.items() if name not in HEADER}

    def _cells(self, row: ColumnRow, guesses: set[str]) -> dict[str, str]:
        guess = "" if row.answered else row.meaning
        if fold(row.column) in guesses:
            guess = row.meaning or self.cells.get(fold(row.column), {}).get("guess", "")
        return self._users_own(row.column) | {
            "column": row.column,
            "meaning": row.meaning,
            "values": " | ".join(row.values),
            "suggestions": " | ".join(row.suggestions),
            "filled": percent(row.filled),
            "remark": row.remark,
            "guess": guess,
        }


def percent(share: float) -> str:
    """Only an empty column is 0%, and only a full one 100%."""
    return f"{min(max(share, 0.01), 0.99) if 0 < share < 1 else share:.0%}"
