"""Columns such as `Public` or `Status`, by which a table keeps some of its rows from view."""

from __future__ import annotations

from dataclasses import dataclass

from crmgraph.drafting.columns import Column
from crmgraph.drafting.contents import says
from crmgraph.drafting.headers import read_header
from crmgraph.drafting.meanings import WHO
from crmgraph.values.confidential import name_words
from crmgraph.values.words import WORDS

_CLOSED = ["hidden", "withdrawn", "embargoed"]
# A flag inside one of these speaks of it alone, and not of the record.
_PARTS = ("image", "reproduction", "note", "description", "provenance", "inscription", *WHO)


@dataclass(frozen=True)
class Flag:
    """A column that withholds rows. Its `kind` is one of these:

    - "shown", such as `Public`: only a row that says yes is published;
    - "hidden", such as `Restricted`: only a row that says no, or nothing, is published;
    - "status": a row is published unless it says private, withdrawn or the like.
    """

    column: Column
    kind: str

    @property
    def group(self) -> Column | None:
        """What it withholds, if not the whole record."""
        for step in reversed(self.column.lineage[:-1]):
            if step.repeats or step.header is not None or read_header(step.name).has(*_PARTS):
                return step
        return None

    @property
    def withholds_any(self) -> bool:
        if self.kind == "status":
            return True
        holder = self.group or self.column.lineage[0].parent
        if self.kind == "shown" and holder and self.column.filled < holder.count:
            return True
        open_answer = "yes" if self.kind == "shown" else "no"
        return not all(says(text, open_answer) for text in self.column.values)

    def entry(self, field: str, group: str) -> object:
        """Its entry under `private`."""
        if self.kind == "status":
            if group:
                return f"{group}[{field} in visibility:{'|'.join(_CLOSED)}]"
            return {"when": {field: {"words": "visibility", "is": _CLOSED}}}
        if self.kind == "shown":
            if group:
                return f"{group}[!{field} in cell:yes]"
            return {"unless": {field: {"words": "cell", "is": "yes"}}}
        if group:
            return f"{group}[{field}][!{field} in cell:no]"
        return {"when": {field: True}, "unless": {field: {"words": "cell", "is": "no"}}}


def read_flag(column: Column) -> Flag | None:
    said = _said(column.name)
    if not said:
        return None
    if said & {"shown", "hidden"} and column.share(lambda text: says(text, "yes", "no")) >= 0.5:
        return Flag(column, "hidden" if "hidden" in said else "shown")
    closed = any(set(WORDS.meanings("visibility", text)) & set(_CLOSED) for text in column.values)
    return Flag(column, "status") if closed else None


def _said(header: str) -> set[str]:
    """What a header says as a flag. It says nothing if any of its words is not a flag's.

    >>> [_said(text) for text in ("OK to publish to web?", "Not for web", "Is public domain")]
    [{'shown'}, {'hidden'}, set()]
    """
    words, said, at = name_words(header), set[str](), 0
    while at < len(words):
        for end in range(len(words), at, -1):
            if found := WORDS.meanings("flag", " ".join(words[at:end])):
                break
        if not found:
            return set()
        said, at = said.union(found), end
    if "not" in said and said & {"shown", "hidden"}:
        return {"shown" if "hidden" in said else "hidden"}
    return said - {"filler", "not"}
