"""An authority that is a table of names and ids."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from crmgraph.errors import CrmGraphError
from crmgraph.matching.entries import Entry
from crmgraph.matching.kinds import EntryKind
from crmgraph.matching.records import Record, kind_named
from crmgraph.matching.vocabulary import heads, plain
from crmgraph.namespaces import as_iri
from crmgraph.readers import ReadOptions, open_source
from crmgraph.readers.source import whole_records
from crmgraph.records import Node
from crmgraph.report.findings import Finding
from crmgraph.values.addresses import address_of, usual_address
from crmgraph.values.confidential import name_words
from crmgraph.values.words import WORDS

# What a column holds, by the first of these meanings that a word of its header has.
_COLUMNS = {
    "ulan": "id",
    "wikidata": "id",
    "viaf": "id",
    "gnd": "id",
    "url": "id",
    "id": "id",
    "alternative": "other_names",
    "place": "wider",
    "birth": "born",
    "death": "died",
    "life": "description",
    "nationality": "nations",
    "state": "wider",
    "country": "wider",
    "type": "kind",
    "biography": "description",
    "description": "description",
    "first": "forename",
    "last": "surname",
    "name": "name",
    "term": "name",
    "maker": "name",
    "person": "name",
}
_AS_NUMBER = re.compile(r"\.0+$|(?<=^\d)[,.\s](?=\d{3}$)")  # a year saved as 1871.0 or 1,871
_LIST = re.compile(r"\s*[|;]\s*")


class AuthorityTable:
    """Its headers say which columns hold the id, the name, the years and so on."""

    def __init__(self, path: Path, id_base: str | None) -> None:
        self._path, self._id_base = path, id_base
        self.findings: list[Finding] = []
        source = open_source(path, ReadOptions())
        self._columns: dict[str, list[str]] = {}
        for header in source.columns:
            self._columns.setdefault(_column(header), []).append(header)
        if "name" not in self._columns and "surname" not in self._columns:  # "id, place"
            self._columns["name"] = self._columns.get("wider", [])[:1]
        for needed in ("id", "name"):
            if not self._columns.get(needed) and (needed == "id" or "surname" not in self._columns):
                hint = f"its headers are {', '.join(source.columns)}; call one of them {needed}"
                raise CrmGraphError(f"no column holds the {needed}", file=path, line=1, hint=hint)
        self._records = self._read(whole_records(source, path))
        if unused := self._columns.get(""):
            message = f"these columns are not weighed: {', '.join(unused)}"
            self._note("columns-unused", message, 1)

    def records(self, kind: EntryKind, entries: Sequence[Entry]) -> Iterator[Entry]:
        return (record.entry(kind.name) for record in self._records if record.may_be(kind.name))

    def _read(self, rows: Iterator[Node]) -> list[Record]:
        """Rows with one id are one record, with several names."""
        records: dict[str, Record] = {}
        lacking = []
        for row in rows:
            if (record := self._record(row)) is None:
                lacking.append(row.line)
            elif records.setdefault(record.iri, record) is not record:
                records[record.iri].names.extend(record.names)
        if lacking:
            self._note("rows-unused", "a row has no name or no id", lacking[0], len(lacking))
        return list(records.values())

    def _record(self, row: Node) -> Record | None:
        def cells(column: str) -> list[str]:
            return [text for header in self._columns.get(column, ()) if (text := row.get(header))]

        names = cells("name") or [", ".join(cells("surname") + cells("forename"))]
        if not names[0] or not cells("id"):
            return None
        iri, *other_ids = self._iris(row)
        born, died = (_AS_NUMBER.sub("", "".join(cells(one)[:1])) for one in ("born", "died"))
        return Record(
            iri,
            names + [name for text in cells("other_names") for name in _LIST.split(text) if name],
            self._path.name,
            kind=kind_named(" ".join(cells("kind"))) or ("actors" if born or died else ""),
            description="; ".join(cells("description")),
            born=born,
            died=died,
            nations=tuple(cells("nations")),
            wider=tuple(text for text in cells("wider") if text != names[0]),
            other_ids=tuple(other_ids),
        )

    def _iris(self, row: Node) -> list[str]:
        given = {header: row.get(header) for header in self._columns["id"] if row.get(header)}
        iris = [as_iri(text) or address_of(text, header) for header, text in given.items()]
        first = next(iter(given.values()))
        if self._id_base and not as_iri(first):
            iris[0] = address_of(first, base=self._id_base)
        if not any(iris):
            hint = "give what goes before it with --id-base, such as https://example.org/people/"
            raise CrmGraphError(
                f"the id {first!r} is no IRI", file=self._path, line=row.line, hint=hint
            )
        return [usual_address(iri) for iri in iris if iri]

    def _note(self, code: str, message: str, line: int | None, count: int = 1) -> None:
        file = str(self._path)
        self.findings.append(
            Finding(code=code, severity="info", message=message, file=file, line=line, count=count)
        )


def _column(header: str) -> str:
    """
    >>> [_column(header) for header in ("ULAN ID", "prefLabel", "Year of birth", "Birthplace")]
    ['id', 'name', 'born', '']
    """
    words = " ".join(name_words(header))
    if own := heads("authorities", "column").get(plain(words)):
        return own
    meanings = WORDS.within("header", words)
    if "place" in meanings and ("birth" in meanings or "death" in meanings):
        return ""
    return next((column for meaning, column in _COLUMNS.items() if meaning in meanings), "")
