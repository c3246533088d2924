"""Selectors for a draft's columns, and the `source` entries that they need."""

from __future__ import annotations

import re
from typing import Any

from crmgraph.drafting.columns import Column
from crmgraph.drafting.contents import CONTENTS
from crmgraph.drafting.yaml_text import is_plain_field, remark
from crmgraph.records import fold

DraftRule = dict[str, Any]

NO_YEAR = {"$": ["0", "9999"]}  # what a database puts where a year must be a number
_ATTRIBUTE = re.compile(r"@[\w.:-]+")


class Fields:
    def __init__(self, record: Column) -> None:
        self.record = record
        self.aliases: dict[str, str] = {}  # a plain name: the header that it stands for
        self.groups: dict[str, DraftRule] = {}
        self._taken = {fold(step.name) for leaf in record.leaves() for step in leaf.lineage}
        self._plain: dict[str, str] = {}

    def selector(self, column: Column, within: Column | None = None) -> str:
        """The way to a column from the record, or from a group."""
        down, up = column.lineage, within.lineage if within else []
        while down and up and down[0] is up[0]:
            down, up = down[1:], up[1:]
        steps = [*(".." for _ in up), *(self._name(step.name) + step.filter for step in down)]
        return "/".join(steps) or "."

    def source(self, column: Column, within: Column | None = None) -> DraftRule:
        """The keys of a rule that read a column's values."""
        return {"from": self.selector(column, within), **unbracketed(column)}

    def _name(self, header: str) -> str:
        if is_plain_field(header) or _ATTRIBUTE.fullmatch(header):
            return header
        if fold(header) not in self._plain:
            letters = "".join(char if char.isalnum() else " " for char in header[:60])
            name = self._plain[fold(header)] = self.fresh(" ".join(letters.split()) or "column")
            self.aliases[name] = header
        return self._plain[fold(header)]

    def fresh(self, stem: str) -> str:
        """A name that no field has."""
        name, number = stem, 1
        while fold(name) in self._taken or not is_plain_field(name):
            number += 1
            name = f"{stem if is_plain_field(stem) else 'column'} {number}"
        self._taken.add(fold(name))
        return name

    def group(self, leads: list[str], members: list[str], marks: list[str]) -> str:
        """Add an entry to `groups`, for columns whose lists run side by side, and return its name.

        There is a group for each item of the `leads`. The other members are split only in the
        rows where they have as many items.
        """
        name = self.fresh(f"{leads[0]} group")
        self.groups[name] = {"fields": members, **split_by(marks)}
        if others := [member for member in members if member not in leads]:
            self.groups[name]["prose"] = others
        return name

    def note(self, column: Column, within: Column | None = None) -> DraftRule:
        """A note typed with the column's name, which is true whatever the column means."""
        rule = {"use": "note", "from": self.selector(column, within), "type": label(column, within)}
        return {**rule, **repeating(column, within)}


def repeating(column: Column, within: Column | None = None) -> DraftRule:
    """The key that lets a rule, and so its shapes, have several values of the column."""
    steps = column.steps_below(within)
    return {"repeat": True} if any(step.repeats or step.translated for step in steps) else {}


def unbracketed(*columns: Column) -> DraftRule:
    """The key that reads "(Dutch)" without its brackets, if one of the columns is written so."""
    if any(column.sample and CONTENTS["bracketed"].fits(column) for column in columns):
        return {"extract": r"^\(?(?P<text>[^()]+)\)?$"}
    return {}


def split_by(marks: list[str]) -> DraftRule:
    return {"split": marks if len(marks) > 1 else marks[0]} if any(marks) else {}


def label(column: Column, within: Column | None = None) -> str:
    """What to call a column in the graph: "height" for `size[type=height]`, or else its path."""
    for step in reversed(column.lineage):
        if step.filter:
            return remark(step.filter[1:-1].rpartition("=")[2], 80)
    steps = column.steps_below(within) or [column]
    if steps[0].is_joined and fold(column.name).startswith(fold(steps[0].name).removesuffix("s")):
        steps = steps[1:] or steps  # "images/Image credit" need not say it twice
    return remark("/".join(dict.fromkeys(step.name for step in steps)), 80)


def common_group(*columns: Column) -> Column | None:
    """The lowest column that is, or holds, each of these. None if that is the record."""
    shared = [
        step for step in columns[0].lineage if all(step in other.lineage for other in columns)
    ]
    return shared[-1] if shared else None
