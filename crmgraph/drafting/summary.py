"""What the user of a draft should be told, the most pressing first."""

from __future__ import annotations

from collections.abc import Iterator

from crmgraph.drafting.flags import MARKED
from crmgraph.drafting.joins import Database
from crmgraph.drafting.sheet_rows import CORE, ColumnRow, missing_core
from crmgraph.drafting.subjects import Subject
from crmgraph.drafting.writing import CLASSES, no_key
from crmgraph.language.private import IGNORE, UNKNOWN
from crmgraph.readers import dc_score

_MOST_NAMED = 12
_BY_MARKS = 'Rows are withheld by words such as "human remains" or "do not publish" in'


def lack(subject: Subject, rows: list[ColumnRow]) -> str:
    """What a useful graph needs and the draft has not found, if some column may yet give it."""
    missing = missing_core(subject)
    if len(missing) == len(CORE):
        return "No title, maker, date or type was found, so the graph will say almost nothing."
    if missing and any(row.suggestions for row in rows) and subject.kind != "links":
        *others, last = missing
        return f"No {' or '.join(filter(None, [', '.join(others), last]))} was found."
    return ""


def summary(subject: Subject, database: Database, rows: list[ColumnRow]) -> Iterator[str]:
    yield CLASSES[subject.crm_class]
    if subject.specimen_signs:
        yield "A row that says it is a specimen is taken as one, which nobody made."
    if database.main.system:
        yield f"Its fields are those of {database.main.system}."
    if subject.key is None:
        yield no_key(subject)
    yield from _columns(subject, rows)
    yield from _people(subject)
    yield from _tables(database)
    is_unsure = any(guess.doubt and guess.column.sample for guess in subject.all)
    is_complete = subject.crm_class == "E22" and not is_unsure
    if dc_score(database.main.source.columns) >= 0.5 and not (is_complete or database.main.system):
        yield "The headers look like Dublin Core, which `crmgraph map -m dc` reads."


def _columns(subject: Subject, rows: list[ColumnRow]) -> Iterator[str]:
    guesses = [guess for guess in subject.all if guess.column.sample]
    ignored = sum(guess.word == IGNORE for guess in guesses)
    mapped, empty = sum(guess.sure for guess in guesses), len(subject.all) - len(guesses)
    besides = (
        f"{count} {what}" for count, what in ((ignored, "ignored"), (empty, "empty")) if count
    )
    aside = f", besides {both}" if (both := " and ".join(besides)) else ""
    yield f"Mapped: {mapped} of {len(guesses) - ignored} columns{aside}."
    flags = [flag for flag in subject.flags if flag.means != UNKNOWN and flag.withholds_any]
    of_rows = [flag for flag in flags if flag.is_of_record]
    asked = [flag.column for flag in subject.flags if flag.means == UNKNOWN]
    unsure = [guess.column for guess in guesses if guess.doubt and not guess.said]
    for title, columns in (
        ("Private", [guess.column for guess in guesses if guess.private]),
        ("Rows are withheld by", [flag.column for flag in of_rows if flag.means != MARKED]),
        (_BY_MARKS, [flag.column for flag in of_rows if flag.means == MARKED]),
        ("Parts of rows are withheld by", [flag.column for flag in flags if not flag.is_of_record]),
        ("Open questions of privacy", asked),
        ("Unsure, so unmapped", [column for column in unsure if column not in asked]),
    ):
        if names := list(dict.fromkeys(column.full_label for column in columns)):
            most = _MOST_NAMED if title.startswith("Unsure") else len(names)
            more = f" and {len(names) - most} more" if len(names) > most else ""
            yield f"{title}: {', '.join(names[:most])}{more}."
    for row in rows:
        if not row.is_used:
            yield f"The answer for {row.column} is not used: {row.remark}."
    for flag in flags:
        if flag.withholds_all:
            yield f"{flag.column.full_label} withholds every row. The answer `ignore` stops that."


def _people(subject: Subject) -> Iterator[str]:
    for party in subject.parties if subject.kind != "people" else ():
        name = party.head.column.full_label
        if party.head.name == "person's id":
            yield f"{name} gives people by id alone. Give the table of people too, for their names."
        elif party.tie == "maker" and not any(guess.header.has("maker") for guess in party.guesses):
            yield f"{name} is taken as the maker."


def _tables(database: Database) -> Iterator[str]:
    yield from (f"Joined: {pair}." for pair in database.described)
    apart = [table.name for table in database.tables if table not in database.joined]
    if apart:
        yield f"No key was found that joins these to {database.main.name}: {', '.join(apart)}."
    for name in dict.fromkeys(table.name for table, _ in database.left_out):
        yield f"{name} says what is not public, so `map` stops until the draft joins or ignores it."
    if faulty := sum(table.faulty for table in database.joined):
        yield f"Rows that are broken or may have shifted: {faulty:,}. `crmgraph map` lists them."
