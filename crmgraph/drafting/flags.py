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
    """A "shown" flag withholds all but a yes, a "hidden" one all but a no or an empty cell,
    and a "status" the rows that it calls private or withdrawn."""

    column: Column
    kind: str

    @property
    def group(self) -> Column | None:
        """What it withholds, if not the whole record."""
        for one in reversed(self.column.lineage[:-1]):
            if one.repeats or one.header is not None or read_header(one.name).has(*_PARTS):
                return one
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
        answer = "yes" if self.kind == "shown" else "no"
        if group:
            return f"{group}{f'[{field}]' * (answer == 'no')}[!{field} in cell:{answer}]"
        filled = {"when": {field: True}} if answer == "no" else {}
        return {**filled, "unless": {field: {"words": "cell", "is": answer}}}


def read_flag(column: Column) -> Flag | None:
    said = _said(column.name)
    if not said:
        return None
    if said & {"shown", "hidden"} and column.share(lambda text: says(text, "yes", "no")) >= 0.5:
        return Flag(column, "hidden" if "hidden" in said else "shown")
    closed = any(set(WORDS.meanings("visibility", text)) & set(_CLOSED) for text in column.values)
    return Flag(column, "status") if closed else None


def _said(header: str) -> set[str]:
    """The meanings of a header that is a flag's from end to end.

    >>> [_said(one) for one in ("OK to publish to web?", "Not for web", "Is public domain")]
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
