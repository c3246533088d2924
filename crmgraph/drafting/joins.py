"""Finding the table of objects among several, and the keys that join the others to it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from itertools import count
from operator import itemgetter
from typing import Any

from crmgraph.drafting.columns import Column, TableSample
from crmgraph.drafting.headers import Header, is_unlisted, read_header
from crmgraph.drafting.meanings import WHO
from crmgraph.drafting.subjects import plain_guesses, table_kind
from crmgraph.drafting.yaml_text import is_plain_field
from crmgraph.records import fold
from crmgraph.sources.derive import split_text
from crmgraph.values.confidential import is_confidential, name_words
from crmgraph.values.words import WORDS

_KEY_SENSES = ("id", "number", "accession", "inventory")
_DEEPEST = 3
_NO_SENSE = "join"  # a header for a key that only joins, and means nothing by itself


@dataclass(frozen=True)
class Reference:
    """Columns of one table that hold the key of another."""

    table: TableSample
    columns: tuple[Column, ...]
    target: TableSample
    keys: tuple[Column, ...]
    split: str | None = None

    def sides(self, *, forward: bool) -> tuple[TableSample, tuple[Column, ...], tuple[Column, ...]]:
        """Seen from one of its tables: the other table, the columns here, and those there."""
        if forward:
            return self.target, self.columns, self.keys
        return self.table, self.keys, self.columns


class Database:
    """The tables as one record, in which each join is a column that holds another table's."""

    def __init__(self, tables: list[TableSample]) -> None:
        self.tables = tables
        self._guesses = {table: plain_guesses(table.record) for table in tables}
        self._kinds = {table: table_kind(self._guesses[table], table.name) for table in tables}
        self._references = [found for table in tables for found in self._references_of(table)]
        for table in tables:
            targets = {
                self._kinds[reference.target]
                for reference in self._references
                if reference.table is table
            }
            if self._kinds[table] == "other" and targets >= {"things", "people"}:
                self._kinds[table] = "links"
        self.main = max(tables, key=self._claim)
        self.joining: set[Column] = set()  # the keys, which need no rule
        self.joined = {self.main}
        self.described: list[str] = []
        # Words that the names of several tables share, such as the museum's, say nothing.
        names = [read_header(table.name).senses for table in tables]
        self._noise = set(filter(is_unlisted, names[0].intersection(*names)))
        self.joins = self._join(self.main, self.main.record, [self.main])

    def _claim(self, table: TableSample) -> tuple[object, ...]:
        """A table's claim to hold the records. The one that says most about things wins."""
        told = {
            guess.name
            for guess in self._guesses[table]
            if guess.sure and guess.of in ("work", "object")
        }
        named = read_header(table.name).senses == {"object"}
        things, people = (self._kinds[table] == kind for kind in ("things", "people"))
        linked = any(table in (reference.table, reference.target) for reference in self._references)
        return linked, named, things, people, len(told), table.record.count

    def _references_of(self, table: TableSample) -> Iterator[Reference]:
        declared = list(self._declared(table))
        yield from declared
        for column in table.columns:
            if column.sample and not any(column in known.columns for known in declared):
                yield from self._best_reference(table, column)

    def _best_reference(self, table: TableSample, column: Column) -> Iterator[Reference]:
        """To the key, in another table, that the column most likely holds. There may be none."""
        others = (target for target in self.tables if target is not table)
        keys = ((target, key) for target in others for key in target.columns if key.can_be_key)
        scored = (self._scored(table, column, target, key) for target, key in keys)
        if found := list(filter(None, scored)):
            yield max(found, key=itemgetter(0))[1]

    def _declared(self, table: TableSample) -> Iterator[Reference]:
        by_name = {fold(table.name): table for table in self.tables}
        for here, name, there in getattr(table.source, "foreign_keys", ()):
            target = by_name.get(fold(name))
            if target and target is not table and len(here) == len(there):
                columns = tuple(table.record.child(header) for header in here)
                yield Reference(table, columns, target, tuple(map(target.record.child, there)))

    def _scored(
        self, table: TableSample, column: Column, target: TableSample, key: Column
    ) -> tuple[float, Reference] | None:
        """How likely it is that a column holds a key of another table. None if it is unlikely.

        Small numbers are in every table, so they count only if the headers agree too.
        """
        here, there = read_header(column.name), read_header(key.name)
        # "artist_id" and "inventory number" say whose key they are, and a bare "id" does not.
        says_whose = bool(here.senses - set(_KEY_SENSES)) or here.has("accession", "inventory")
        looks_like_key = there.has(*_KEY_SENSES) or key is target.columns[0]
        same_header = says_whose and fold(column.name) == fold(key.name)
        is_own_key = there.senses <= {"id", "number"} or self._names(there, target)
        named = looks_like_key and (same_header or (is_own_key and self._names(here, target)))
        if not (named or (here.has(*_KEY_SENSES) and there.has(*_KEY_SENSES))):
            return None

        split, items = None, column.sample
        for split in sorted(column.marks - key.marks):
            items = [item for text in items for item in split_text(text, (split,)) if item]
        share = sum(map(key.holds, items)) / max(1, len(items))
        coded = says_whose and not any(map(str.isdecimal, items))
        least = 0 if here.has(*_KEY_SENSES) else 0.8  # an export may hold only some of a table
        if not ((named and share > least) or (coded and share >= 0.8)):
            return None
        score = share + named + self._names(here, target) + (self._kinds[target] != "links")
        return score, Reference(table, (column,), target, (key,), split)

    def _names(self, header: Header, table: TableSample) -> bool:
        """Whether a header such as `artist_id` names the table."""
        kind, senses = self._kinds[table], header.without(*_KEY_SENSES).senses
        if kind == "people" and (header.has(*WHO) or _is_party(header)) and len(senses) == 1:
            return True
        if kind == "things" and senses == {"object"} and header.has(*_KEY_SENSES):
            return True
        wanted = [_stem(word) for word in _without_key_words(header)]
        words = [_stem(word) for word in read_header(table.name).words]
        return bool(wanted) and words[-len(wanted) :] == wanted and kind != "links"

    def _join(self, table: TableSample, holder: Column, above: list[TableSample]) -> dict[str, Any]:
        """Put the tables that go with this one under its column. Returns their `joins` entries."""
        joins: dict[str, Any] = {}
        if len(above) > _DEEPEST:
            return joins
        toward = [reference for reference in self._references if reference.table is table]
        back = [reference for reference in self._references if reference.target is table]
        for reference in (*toward, *back):
            forward = reference.table is table
            if not self._is_worth_joining(reference, holder, above, forward=forward):
                continue
            other, here, there = reference.sides(forward=forward)
            self.joined.add(other)
            column = self._graft(other, holder, reference.columns[0] if forward else None)
            self._mark_keys(reference, holder, column, forward=forward)
            on = {mine.name: theirs.name for mine, theirs in zip(here, there, strict=True)}
            entry: dict[str, Any] = {"table": other.name, "on": on}
            if reference.split:
                entry["split"] = reference.split
            pairs = ", ".join(f"{table.name}.{a} = {other.name}.{b}" for a, b in on.items())
            self.described.append(pairs)
            if inner := self._join(other, column, [*above, other]):
                entry["joins"] = inner
            joins[column.name] = entry
        return joins

    def _is_worth_joining(
        self, reference: Reference, holder: Column, above: list[TableSample], *, forward: bool
    ) -> bool:
        other, here, _ = reference.sides(forward=forward)
        if other in above:
            return False
        if not forward:
            # What refers to a person is other people's works and other tables of links.
            return not (reference.split or other in self.joined or self._leads_up(other, above))
        # Two tables with one key refer to each other, and are joined only once.
        is_twin = all(column.can_be_key for column in here)
        key_is_taken = holder.children[fold(here[0].name)] in self.joining
        return not (is_twin and other in self.joined and key_is_taken)

    def _mark_keys(
        self, reference: Reference, holder: Column, joined: Column, *, forward: bool
    ) -> None:
        """Note whether a join repeats, and which of its two keys is somebody's id."""
        other, here, there = reference.sides(forward=forward)
        ours = [holder.children[fold(key.name)] for key in here]
        theirs = [joined.children[fold(key.name)] for key in there]
        self.joining.update(ours, theirs)
        if not forward:
            joined.repeats = not there[0].unique or len(there) > 1
            self._silence_own_ids(other, joined, there)
            return
        joined.repeats = bool(reference.split) or here[0].repeats
        if joined.repeats:  # the id of each one is in its own row
            ours[0].header, theirs[0].header = _NO_SENSE, "id"
        else:
            theirs[0].header = _NO_SENSE
            if self._kinds[other] == "people":
                ours[0].header = f"{joined.header} id"

    def _leads_up(self, table: TableSample, above: list[TableSample]) -> bool:
        return any(
            reference.table is table and reference.target in above[:-1]
            for reference in self._references
        )

    def _silence_own_ids(
        self, table: TableSample, column: Column, keys: tuple[Column, ...]
    ) -> None:
        """The id of a link or of a title is not that of the person or of the object."""
        refers = {
            c
            for reference in self._references
            if reference.table is table
            for c in reference.columns
        }
        for own in table.columns:
            bare = read_header(own.name).senses <= {"id", "number"} and own.unique
            if own in keys or (bare and own not in refers and read_header(own.name).senses):
                column.children[fold(own.name)].header = _NO_SENSE
                self.joining.add(column.children[fold(own.name)])

    def _graft(self, table: TableSample, holder: Column, by: Column | None) -> Column:
        """A copy of the table's columns. `by` is the column that refers to it, if any does."""
        words = [word for word in read_header(table.name).words if f"?{word}" not in self._noise]
        said = _without_key_words(read_header(by.name)) if by else []
        if self._kinds[table] in ("people", "links"):
            name = "person" if by and self._kinds[table] == "people" else "people"
            if holder.parent and not is_confidential(" ".join(said)):  # the link's role says who
                said = [word for word in said if f"?{word}" not in read_header(word).senses]
            # A "maker" that comes from a table of artists may be a sitter or a donor here.
            makers = [word for word in words if read_header(word).has("maker")]
            words = [*said, "person"]
            if not _is_party(read_header(" ".join(said))):
                words += makers
        else:
            # The object's own id says nothing of a table that has one row for each object.
            telling = read_header(" ".join(said)).senses - {"object"}
            if telling and self._kinds[table] != "things" and not is_confidential(table.name):
                words = said
            name = "_".join(words)
            if by and self._kinds[table] == "things":
                words = [*said, "linked"]  # its title is not this record's
        name = next(free for free in _free_names(name) if fold(free) not in holder.children)
        column = _copied(table.record, holder)
        column.name, column.header, column.filled = name, " ".join(words), 0
        holder.children[fold(name)] = column
        return column


def _is_party(header: Header) -> bool:
    """Whether it names a role other than the maker's, such as "sitter" or "donor"."""
    unlisted = (sense[1:] for sense in header.senses if is_unlisted(sense))
    return header.has("depicted", "publisher", "owner") or any(
        len(word) > 3 and WORDS.meanings("role", word) for word in unlisted
    )


def _without_key_words(header: Header) -> list[str]:
    """The words of `artist_id`, less "id"."""
    return [word for word in header.words if not read_header(word).has(*_KEY_SENSES)]


def _stem(word: str) -> str:
    return re.sub(r"(?:ies|y|es|e|s|en)$", "", word)


def _free_names(name: str) -> Iterator[str]:
    name = name if is_plain_field(name) and name_words(name) else "rows"
    yield name
    yield f"{name} row"
    yield f"{name} rows"
    yield from (f"{name} rows {number}" for number in count(2))


def _copied(column: Column, parent: Column) -> Column:
    made = copy(column)
    made.parent = parent
    made.children = {key: _copied(child, made) for key, child in column.children.items()}
    return made
