"""A row for each column: its meaning, or else the question and the likeliest answers."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from crmgraph.drafting.answer_sheet import Answers
from crmgraph.drafting.answers import KEY, KIND_OF_VALUE, NO_ANSWER, PLAINER, PRIVATE, REFERS_TO
from crmgraph.drafting.columns import Column
from crmgraph.drafting.flags import LISTED, MARKED, Flag
from crmgraph.drafting.guesses import EMPTY, Guess
from crmgraph.drafting.joins import Database
from crmgraph.drafting.meanings import BY_NAME, SIZES, YEARS
from crmgraph.drafting.parties import ROLES, UNPAIRED
from crmgraph.drafting.privacy import DraftPrivacy
from crmgraph.drafting.scores import agree, likeliest
from crmgraph.drafting.settling import has_unit
from crmgraph.drafting.signs import shows
from crmgraph.drafting.subjects import Subject, own_columns
from crmgraph.drafting.yaml_text import remark
from crmgraph.language.private import IGNORE, PUBLISH, UNKNOWN, WITHHOLD

# What a useful graph says of a thing, and the meanings that say it.
CORE = {
    "title": ("title", "further title", "taxon"),
    "maker": ("maker", "collector"),
    "date": ("date", *YEARS, "period made", "place and date", "date found"),
    "type": ("type", "taxon", "kind of record"),
}
_TIES = {"maker": "maker", "publisher": "publisher", "depicted": "person shown"}
_OF_ANYONE = ("name", "role")  # worth suggesting before any person is known
_LAST_RESORTS = ("note", IGNORE, PRIVATE)
_FLAG_ANSWERS = (PUBLISH, WITHHOLD, IGNORE)
_WORTH_OF_JOIN = 20  # a question of privacy has 100, a missing title 10, and a note 1
_SHOWN = 3  # values, and suggestions
_MANY_ROWS = 20
_RECENT_DAY = re.compile(r"20\d\d-\d\d-\d\d|\d\d?[./-]\d\d?[./-]20\d\d")


@dataclass(frozen=True)
class ColumnRow:
    """One column of the export. It is a question if it has suggestions."""

    column: str
    meaning: str = ""
    suggestions: tuple[str, ...] = ()
    values: tuple[str, ...] = ()  # none of a private column
    filled: float = 0  # the share of the records that have it
    remark: str = ""
    answered: bool = False  # the meaning is the user's
    is_used: bool = True  # or else the remark says why the answer cannot be
    worth: float = 0  # of an answer, to order the questions


def missing_core(subject: Subject) -> list[str]:
    """Which of title, maker, date and type no column gives."""
    if subject.kind == "people":
        return []
    found = {guess.name for guess in subject.all if guess.sure}
    if any(party.tie == "maker" or party.first(*ROLES) for party in subject.parties):
        found.add("maker")
    return [name for name, meanings in CORE.items() if found.isdisjoint(meanings)]


class SheetRows:
    def __init__(
        self, subject: Subject, database: Database, answers: Answers, privacy: DraftPrivacy
    ) -> None:
        self._subject, self._database, self._answers = subject, database, answers
        self.privacy = privacy
        self._missing = missing_core(subject)
        self._flags = {flag.column: flag for flag in subject.flags}
        self._parties = {party.head: party for party in subject.parties}
        self._references = {
            answers.name(made.column): made.target.name for made in database.references
        }
        self._keys = {answers.name(made.key) for made in database.references}
        self.by_guess = {guess: self._of(guess) for guess in subject.every}

    def _of(self, guess: Guess) -> ColumnRow:
        column = guess.column
        is_key = column in self._database.joining  # which may name a person who is withheld
        is_hidden = guess.private or (is_key and guess is not self._subject.key)
        row = self._row(column, [] if is_hidden else self.privacy.quotable(column))
        flag = self._flags.get(column)
        if flag and flag.means == UNKNOWN:
            asked = "does it say which rows are public?"
            return replace(row, suggestions=_FLAG_ANSWERS, remark=asked, worth=100)
        remarks = [guess.doubt, *self._remarks(guess, flag)]
        row = replace(row, remark="; ".join(filter(None, remarks)))
        if column.refers_to:
            is_joined = row.column in (*self._references, *self._keys)
            why = "" if is_joined else "no join can be made from there"
            return replace(row, meaning=column.answer, answered=True, remark=why, is_used=is_joined)
        if guess.said:
            row = replace(row, is_used=not guess.doubt)
            return replace(row, meaning=column.answer, answered=self._answers.is_users(column))
        if meaning := self._meaning(guess, flag, row.column):
            return replace(row, meaning=meaning, remark="; ".join(filter(None, remarks[1:])))
        if guess.doubt == EMPTY:
            return row
        suggestions = self._suggestions(guess)
        worth = self._worth(suggestions[0]) * (0.2 + row.filled)
        return replace(row, suggestions=suggestions, worth=worth)

    @cached_property
    def listed(self) -> list[ColumnRow]:
        """In the order of the export, with the empty columns last."""
        subject = self._subject
        rows = list(self.by_guess.values())
        rows += (self._kind_of_value(column) for column in subject.types)
        rows += self._unjoined()
        places = {self._answers.name(leaf): at for at, leaf in enumerate(subject.record.leaves())}
        once: dict[str, tuple[int, ColumnRow]] = {}  # a table may be joined in several places
        at = 0
        for row in rows:
            at = places.get(row.column, at)
            once.setdefault(row.column, (at, row))
        ordered = sorted(once.values(), key=lambda pair: (not pair[1].filled, pair[0]))
        return [row for _, row in ordered]

    def _row(self, column: Column, values: list[str]) -> ColumnRow:
        commonest = Counter(values).most_common(_SHOWN)
        shown = tuple(remark(text, 60) for text, _ in commonest)
        return ColumnRow(self._answers.name(column), values=shown, filled=column.fullness)

    def _kind_of_value(self, column: Column) -> ColumnRow:
        row = self._row(column, self.privacy.quotable(column))
        return replace(row, meaning=column.answer or KIND_OF_VALUE, answered=bool(column.answer))

    def _unjoined(self) -> Iterator[ColumnRow]:
        """Their values are not shown, since nothing says which of their rows are public."""
        database = self._database
        for table in (table for table in database.tables if table not in database.joined):
            why = f"{table.name} is not joined; write `{REFERS_TO} TABLE` beside a key"
            for column in own_columns(table.record):
                row = replace(self._row(column, []), remark=why)
                if column.answer and column.answer != NO_ANSWER:
                    yield replace(row, meaning=column.answer, answered=True, is_used=False)
                else:
                    joins = self._joins(column)
                    yield replace(row, suggestions=joins, worth=_WORTH_OF_JOIN)

    def _joins(self, column: Column) -> tuple[str, ...]:
        return tuple(f"{REFERS_TO} {table}" for table in self._database.suggestions(column))

    def _meaning(self, guess: Guess, flag: Flag | None, name: str) -> str:
        if flag and (flag.is_only_flag or not (guess.sure or flag.means in (MARKED, LISTED))):
            return flag.means if flag.is_only_flag or not guess.private else PRIVATE
        if guess.private:
            return guess.name or PRIVATE
        if name in self._references:
            return f"{REFERS_TO} {self._references[name]}"
        if guess.sure:
            return self._spoken(guess)
        if guess.column in self._database.joining:
            return KEY
        return guess.word if guess.word == IGNORE else ""

    def _spoken(self, guess: Guess) -> str:
        """The answer that would mean the same."""
        party = self._parties.get(guess)
        if party and guess.name == "name" and self._subject.kind != "people":
            return _TIES.get(party.tie, "name" if party.first(*ROLES) else "related person")
        name = PLAINER.get(guess.name, guess.name)
        return f"{name} in {guess.unit}" if name in SIZES and guess.unit else name

    def _remarks(self, guess: Guess, flag: Flag | None) -> Iterator[str]:
        if guess is self._subject.key:
            yield "the key, which is part of each IRI"
        elif guess.word == KEY:
            yield "it repeats or has gaps, so it cannot be the key"
        if guess.private:
            yield f"withheld; `public {guess.name}` publishes it" if guess.name else "withheld"
        if flag and flag.withholds_any:
            yield "it withholds some rows" if flag.is_of_record else "it withholds parts of rows"
        if guess.doubt == UNPAIRED:
            yield f"write `{PLAINER.get(guess.name, guess.name)} of COLUMN`"
        if guess.sure and guess.name in SIZES and not has_unit(guess, self._subject.all):
            yield f"no unit is given; write `{guess.name} in UNIT`"

    def _suggestions(self, guess: Guess) -> tuple[str, ...]:
        column = guess.column
        found = [meaning.name for meaning in likeliest(column, guess.header)]
        found.sort(key=lambda name: name != guess.name)
        if "title" not in self._missing and not guess.header.has("title", "name"):
            found = [name for name in found if name != "title"]
        if not self._subject.parties:
            found = [name for name in found if name in _OF_ANYONE or BY_NAME[name].of != "person"]
        called = next((word for tie, word in _TIES.items() if guess.header.has(tie)), "")
        called = called or ("maker" if "maker" in self._missing else "related person")
        found = [called if name == "name" else PLAINER.get(name, name) for name in found]
        found[1:] = sorted(found[1:], key=lambda name: name not in self._missing)
        wanted = [name for name in self._missing if _may_be(name, column)]
        every = [*self._joins(column), *found[:2], *wanted[:1], *_LAST_RESORTS]
        if _is_day_of_export(column):
            every = [IGNORE, "note"]
        return tuple(dict.fromkeys(every))[:_SHOWN]

    def _worth(self, suggestion: str) -> float:
        if suggestion.startswith(REFERS_TO):
            return _WORTH_OF_JOIN
        if any(suggestion in CORE[name] for name in self._missing):
            return 10
        meaning = BY_NAME.get(suggestion)
        return 1 if meaning is None or meaning.rule.get("use") == "note" else 3


def _is_day_of_export(column: Column) -> bool:
    """Whether all of many rows have one and the same recent day."""
    is_constant = len(column.values) == 1 and len(column.sample) >= _MANY_ROWS
    return is_constant and bool(_RECENT_DAY.match(column.sample[0]))


def _may_be(core: str, column: Column) -> bool:
    """Titles differ from row to row, and types repeat."""
    if len(column.values) < min(4, len(column.sample)):
        return False
    if core == "maker":
        return agree(BY_NAME["name"], column) and column.share(str.istitle) > 0.5
    if core == "date":
        return shows(column, "years or days")
    if core == "title":
        is_capitalised = column.share(lambda text: not text[0].islower()) > 0.5
        return column.variety > 0.4 and is_capitalised and agree(BY_NAME[core], column)
    return column.variety <= 0.4 and agree(BY_NAME[core], column)
