"""Opening the inputs of a run, and finding the mapping for each."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.files import StrPath
from crmgraph.language import Mapping
from crmgraph.language.document import locate, recognised_by
from crmgraph.language.layout import READING
from crmgraph.readers import ReadOptions, Source, dc_score, expand, input_file, open_source
from crmgraph.records import fold
from crmgraph.report.findings import Finding

T = TypeVar("T")

_PLAIN = ("table", "json")
_CHOICES = {"date_order": ("dmy", "mdy"), "decimal": ("comma", "point")}


@dataclass(frozen=True)
class Input:
    source: Source
    mapping: Mapping
    decimal_comma: bool | None
    date_order: str | None
    component_key: str | None = None


@dataclass
class Inputs:
    """The inputs that could be opened, and findings about them and about the others."""

    reading: dict[str, Any]
    opened: list[Input] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    _built_in: dict[str, Mapping] = field(default_factory=dict)

    def open(self, given: Any, mapping: Mapping | None) -> Inputs:
        self.opened, unread = open_each(given, lambda one: self._open(one, mapping))
        self.findings += unread
        return self

    def _open(self, given: Any, mapping: Mapping | None) -> Input:
        source = None
        if mapping is None:
            given = input_file(given) if isinstance(given, os.PathLike) else given
            source = open_source(given, read_options(self.reading))
            mapping = self._recognise(source)
        layout = mapping.layout
        reading = {**layout.options, **self.reading}
        reading["nulls"] = (*layout.nulls, *self.reading.get("nulls", ()))
        if source is None or source.format in _PLAIN:
            options = read_options(reading)
            if layout.reader != "dc":  # which knows its own columns
                options = replace(options, known=known_columns(mapping))
            source = open_source(given, options, reader=layout.reader)
        if source.format == "table" and not mapping.built_in and layout.reader != "dc":
            self.findings += _missing_columns(source, mapping)
        decimal = reading.get("decimal")
        comma = decimal == "comma" if decimal else source.decimal_comma
        return Input(
            source, mapping, comma, reading.get("date_order"), reading.get("component_key")
        )

    def _load(self, name: str) -> Mapping:
        if name not in self._built_in:
            self._built_in[name] = Mapping.load(name).sound()
        return self._built_in[name]

    def _recognise(self, source: Source) -> Mapping:
        candidates = recognised_by()
        if source.format in candidates:
            return self._load(candidates[source.format][0])
        if source.format in _PLAIN and source.columns:
            as_dc = dc_score(source.columns)  # that reader takes tables too
            scores = dict.fromkeys(candidates["dc"], as_dc)
            for name in candidates["columns"]:
                if _most(source.columns, name) >= max(0.5, as_dc + 1e-9):
                    scores[name] = _score(source, self._load(name))
            best = max(scores, key=lambda name: scores[name])
            if scores[best] >= 0.5:
                return self._load(best)
        hint = "name a mapping with -m"
        if source.format in _PLAIN:
            hint += f", or draft one with `crmgraph init {source.name} -o mapping.yaml`"
        raise CrmGraphError("no built-in mapping fits its fields", file=source.name, hint=hint)


def open_each(given: Any, opener: Callable[[Any], T]) -> tuple[list[T], list[Finding]]:
    """With several files, one that cannot be read is a finding. Alone, it is an error."""
    opened, errors = [], []
    for one in listed(given):
        try:
            opened.append(opener(one))
        except CrmGraphError as error:
            errors.append(error)
    if not opened:
        raise errors[0]
    return opened, [
        Finding(
            code="unreadable-file",
            severity="violation",
            message=error.message,
            hint=error.hint,
            file=error.file,
            line=error.line,
        )
        for error in errors
    ]


def listed(given: Any) -> list[Any]:
    """Files and folders as files; a DataFrame or dicts as one input that can be read again."""
    if isinstance(given, str | os.PathLike):
        return expand([given])
    if isinstance(given, dict):
        return [[given]]
    if hasattr(given, "__next__") and not hasattr(given, "read"):
        given = list(given)
    if isinstance(given, list | tuple) and given:
        paths: list[StrPath] = [one for one in given if isinstance(one, str | os.PathLike)]
        if len(paths) == len(given):
            return expand(paths)
    return [given]


def read_options(reading: dict[str, Any]) -> ReadOptions:
    """Options as a mapping, a caller or the command line gives them, checked."""
    for name, value in reading.items():
        if name not in (*READING, "nulls"):
            hint = did_you_mean(name, READING)
            raise CrmGraphError(f"there is no reading option {name!r}", hint=hint)
        if name in _CHOICES and value not in _CHOICES[name]:
            raise CrmGraphError(f"{name} must be {' or '.join(_CHOICES[name])}, not {value!r}")
    row, nulls = str(reading.get("header_row", "")), reading.get("nulls", ())
    if row and not row.isdecimal():
        raise CrmGraphError(f"header_row must be a number, not {row!r}")
    return ReadOptions(
        encoding=reading.get("encoding"),
        delimiter=reading.get("delimiter"),
        sheet=reading.get("sheet"),
        header_row=int(row) if row else None,
        nulls=(nulls,) if isinstance(nulls, str) else tuple(nulls),
        keep_nulls=str(reading.get("keep_nulls")).lower() in ("true", "yes"),
        record=reading.get("record"),
    )


def known_columns(mapping: Mapping) -> frozenset[str]:
    layout = mapping.layout
    grouped = (
        name for group in layout.groups for names in group.members.values() for name in names
    )
    return frozenset({*mapping.fields, *layout.aliases, *grouped})


def _score(source: Source, mapping: Mapping) -> float:
    """The share of the columns that a mapping reads. A few common words prove nothing."""
    known = known_columns(mapping)
    if source.tabular:
        known -= {name for name, written in mapping.fields.items() if not written}
    read = [one for one in source.columns if fold(one) in known or _bare(fold(one)) in known]
    telling = any(re.search(r"[^\W\d][\s_/-]+[^\W\d]|[a-z][A-Z]", name) for name in read)
    return len(read) / len(source.columns) if len(read) >= (3 if telling else 5) else 0


def _most(columns: tuple[str, ...], name: str) -> float:
    """A ceiling for a built-in mapping's score, from its bare text, which spares loading it."""
    text = fold.__wrapped__(locate(name).read_text(encoding="utf-8"))
    return sum(fold(one) in text or _bare(fold(one)) in text for one in columns) / len(columns)


def _bare(name: str) -> str:
    return re.sub(r"\W?\d+\W?", "", name)


def _missing_columns(source: Source, mapping: Mapping) -> list[Finding]:
    layout, known = mapping.layout, known_columns(mapping)
    present = {fold(column) for column in source.columns}
    if known and present.isdisjoint(known) and not layout.groups:
        message = f"it has none of the columns that the mapping {mapping.name} reads"
        hint = f"its columns are {', '.join(source.columns[:12])}"
        raise CrmGraphError(message, file=source.name, hint=hint)
    present |= {layout.aliases[name] for name in present if name in layout.aliases}
    present |= {fold(group.name) for group in layout.groups}
    spare = [column for column in source.columns if fold(column) not in known]
    return [
        Finding(
            code="missing-column",
            severity="warning",
            message=f"the mapping reads a column {written!r}, which the table does not have",
            hint=near,
            file=source.name,
            field=written,
        )
        for name, written in mapping.fields.items()
        if written and name not in present and name.partition("/")[0] not in present
        if (near := did_you_mean(written, spare)) or not mapping.extends
    ]
