"""The one exception that crmgraph raises for bad input."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from os import PathLike


class CrmGraphError(Exception):
    """The work could not be done. The text names the file, the place, the cause and a remedy.

    >>> print(CrmGraphError("no such column", file="a.csv", line=1, hint="try --delimiter"))
    a.csv:1: no such column; try --delimiter
    """

    def __init__(
        self,
        message: str,
        *,
        file: str | PathLike[str] | None = None,
        line: int | None = None,
        hint: str | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.file = None if file is None else str(file)
        self.line = line
        self.hint = hint

    def __reduce__(self) -> tuple[type[CrmGraphError], tuple[str], dict[str, object]]:
        return type(self), (self.message,), vars(self)

    def __str__(self) -> str:
        where = place(self.file, self.line)
        text = f"{where}: {self.message}" if where else self.message
        return f"{text}; {self.hint}" if self.hint else text


def place(file: str | None, line: int | None) -> str:
    """`file:line`, or as much of it as is known."""
    if line is None:
        return file or ""
    return f"{file}:{line}" if file else f"line {line}"


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "row"), counted(1200, "row")
    ('1 row', '1,200 rows')
    """
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def install_hint(extra: str) -> str:
    """
    >>> print(install_hint("draw"))
    in your clone of crmgraph, run pip install '.[draw]'
    """
    return f"in your clone of crmgraph, run pip install '.[{extra}]'"


def did_you_mean(word: str, choices: Iterable[str]) -> str | None:
    """A hint that names the choice nearest to a misspelt word, if any is near."""
    spellings = {choice.casefold(): choice for choice in choices}
    near = difflib.get_close_matches(word.casefold(), spellings, n=1, cutoff=0.7)
    return f"did you mean {spellings[near[0]]}?" if near else None
