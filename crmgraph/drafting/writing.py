"""The text of a drafted mapping."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from crmgraph.drafting.answers import EACH_ROW
from crmgraph.drafting.draft_file import WITH_ANSWERS, sealed
from crmgraph.drafting.fields import DraftRule
from crmgraph.drafting.guesses import EMPTY
from crmgraph.drafting.joins import Database
from crmgraph.drafting.meanings import COORDINATES
from crmgraph.drafting.place_rules import coordinates
from crmgraph.drafting.privacy import DraftPrivacy
from crmgraph.drafting.rules import DraftRules
from crmgraph.drafting.sheet_rows import SheetRows
from crmgraph.drafting.subjects import Subject
from crmgraph.drafting.surveys import SurveyedExport
from crmgraph.drafting.yaml_text import flow, remark, rule_lines, scalar
from crmgraph.language.private import IGNORE, WITHHOLD

SCHEMA = Path(__file__).with_name("mapping.schema.json")
_SAY_SO = f"run init with `--columns SHEET.csv`, and add the row `{EACH_ROW},object` there"
CLASSES = {
    "E22": "Each row is taken to be a physical thing that someone made.",
    "E19": "Each row is taken to be a specimen, which nobody made.",
    "E20": "Each row is taken to be a specimen of an animal or a plant, which nobody made.",
    "E71": f"Unsure whether the rows are physical things. If they are, {_SAY_SO}.",
    "E39": "Each row is taken to be a person or a group, and an E21 Person where it shows that.",
    "E1": f"Unsure what a row describes. If it is a physical thing, {_SAY_SO}.",
}
_MAKING = {"making": {"E24": "P108i > E12", "E19": "P12i > E7(event)"}}


def mapping_text(
    export: SurveyedExport, file: str, rules: DraftRules, database: Database, rows: SheetRows
) -> str:
    subject, source = rules.subject, dict(export.reading)
    if export.by_name:
        source["table"] = database.main.name
    if database.joins:
        source["joins"] = database.joins
    # These come first, since they name the aliases and groups that `source` must list.
    body = [*_record(subject, rules), *_private(rules, rows.privacy)]
    body += [*_ignored(subject, rules, database.main.system), "", "optional:"]
    body += [f"  {line}" for rule in rules.mapped for line in rule_lines(rule)]
    body += [*_private_rules(subject, rules), *_unmapped(subject, rules, rows)]
    name = re.sub(r"[\W_]+", "-", file.partition(".")[0].lower()).strip("-") or "collection"
    is_answered = any(row.answered for row in rows.listed)
    head = (
        f"# yaml-language-server: $schema={SCHEMA.resolve().as_uri()}\n"
        f"# Drafted by `crmgraph init` from {remark(', '.join(export.names))}"
        f"{WITH_ANSWERS if is_answered else '. '}Read it before you publish.\n"
    )
    lines = ["", f"name: {scalar(name)}  # part of every IRI", *_source(rules, source), *body]
    return sealed(head, "\n".join(lines) + "\n")


def no_key(subject: Subject) -> str:
    numbers = [*subject.sure("accession number"), *subject.sure("identifier")]
    why = "no column of identifiers was found"
    if numbers:
        column = numbers[0].column
        gaps = column.filled < subject.record.count
        why = f"{column.full_label} {'is empty in some rows' if gaps else 'repeats'}"
    return f"No key, since {why}. A record's IRI will change when its row is edited."


def _source(rules: DraftRules, source: dict[str, Any]) -> Iterator[str]:
    aliases, groups = rules.fields.aliases, rules.fields.groups
    if source or aliases or groups:
        yield ""
        yield "source:"
    yield from (f"  {name}: {flow(value)}" for name, value in source.items() if name != "joins")
    yield from (f"  {line}" for line in _joins(source.get("joins", {})))
    if aliases:
        yield "  fields:  # plain names for headers that could be taken for selectors"
        yield from (f"    {scalar(name)}: {flow([header])}" for name, header in aliases.items())
    if groups:
        yield "  groups:  # columns whose lists run side by side"
    for name, group in groups.items():
        yield f"    {scalar(name)}:"
        yield from (f"      {key}: {flow(value)}" for key, value in group.items())


def _joins(joins: dict[str, Any]) -> Iterator[str]:
    if joins:
        yield "joins:"
    for name, join in joins.items():
        yield f"  {scalar(name)}:"
        yield from (f"    {key}: {flow(value)}" for key, value in join.items() if key != "joins")
        yield from (f"    {line}" for line in _joins(join.get("joins", {})))


def _record(subject: Subject, rules: DraftRules) -> Iterator[str]:
    record: dict[str, Any] = {"class": subject.crm_class}
    numbers = subject.sure("accession number")
    yield ""
    yield f"# {CLASSES[subject.crm_class]}"
    if subject.key:
        record["key"] = rules.field(subject.key)
    if subject.merges:
        record["merge"] = True
        yield "# The table links things to people, so rows with one key describe one thing."
    elif subject.key:
        yield f"# The key is filled and unique in all {subject.record.count:,} rows."
    else:
        yield f"# {remark(no_key(subject))}"
    if subject.kind == "people" and subject.parties[0].head.name == "last name":
        record["label"] = rules.parties[subject.parties[0].head].name_templates()
    elif numbers and not subject.sure("title") and subject.key is not numbers[0]:
        record["label"] = rules.field(numbers[0])
    elif subject.crm_class == "E20" and not (subject.key or subject.sure("title")):
        record["label"] = rules.field(subject.sure("taxon")[0])
    yield f"record: {flow(record)}"
    if subject.specimen_signs:
        yield f"kinds: {flow([rules.specimen_kind()])}"
    if subject.specimen_signs or subject.crm_class in ("E19", "E20"):
        yield f"paths: {flow(_MAKING)}  # a specimen was only present"


def _private(rules: DraftRules, privacy: DraftPrivacy) -> Iterator[str]:
    lenders = [entry for party in rules.parties.values() for entry in party.private]
    entries = list(dict.fromkeys(map(flow, [*privacy.entries(), *lenders])))
    unjoined = list(map(flow, privacy.unjoined()))
    questions = list(map(flow, privacy.questions()))
    if entries or unjoined or questions:
        yield ""
        yield "# What looks confidential stays out of the graph without --include-private."
        yield "private:"
        yield from (f"  - {entry}" for entry in entries)
    if unjoined:
        yield "  # No key was found that joins these tables, so `map` stops. Add each under"
        yield "  # `source: joins:`, or write `means: ignore` if it is not about these records."
        yield from (f"  - {entry}" for entry in unjoined)
    if questions:
        yield "  # OPEN QUESTIONS. Do these say which rows are public? Replace each `unknown` with"
        yield "  # `publish if yes`, `withhold if yes` or `ignore`. Until then, `map` warns."
        yield from (f"  - {question}" for question in questions)


def _ignored(subject: Subject, rules: DraftRules, system: str) -> Iterator[str]:
    used = {guess.typed_by for guess in subject.all}
    types = (column for column in subject.types if column not in used)
    reasons = {rules.fields.selector(column): "it says what a value is" for column in types}
    for guess in subject.all:
        if guess.word == IGNORE and (guess.said or guess.column.sample):
            why = "as answered" if guess.said else f"housekeeping of {system or 'its system'}"
            reasons[rules.field(guess)] = why
    for column in (step for leaf in subject.record.leaves() for step in leaf.lineage):
        path = "/".join(step.name for step in column.lineage)
        markup = (key if key[0] == "@" else f"{key}*" for key in sorted(column.markup))
        reasons |= {f"{path}/{key}": "it describes the field" for key in markup}
    if "envelope" in subject.record.children:
        reasons["envelope/*"] = "it describes the search, not the record"
    if reasons:
        yield ""
        yield "ignore:"
        yield from (f"  {scalar(field)}: {why}" for field, why in reasons.items())


def _private_rules(subject: Subject, rules: DraftRules) -> Iterator[str]:
    used: set[str] = set()
    hidden = [guess for guess in subject.all if guess.private and guess.word != IGNORE]
    hidden = [guess for guess in hidden if guess.column.sample]
    private: list[DraftRule] = [
        rules.private(guess, used) for guess in hidden if guess.name not in COORDINATES
    ]
    private += coordinates(rules, [guess for guess in hidden if guess.name in COORDINATES])
    restrictions = (flag for flag in subject.flags if flag.means == WITHHOLD and flag.is_of_record)
    private += map(rules.warning, restrictions)
    if private:
        yield ""
        yield "  # For --include-private."
        yield from (f"  - {flow(rule)}" for rule in private)


def _unmapped(subject: Subject, rules: DraftRules, rows: SheetRows) -> Iterator[str]:
    doubtful = [guess for guess in subject.all if guess.doubt and guess.doubt != EMPTY]
    if doubtful:
        yield ""
        yield "  # UNMAPPED. Answer these with `init --columns`, or remove a # to keep a note."
    for guess in doubtful:
        row = rows.by_guess[guess]
        hint = f"{row.suggestions[0]}?" if row.suggestions else remark(row.remark)
        example = f" e.g. {remark(row.values[0], 30)}" if row.values else ""
        yield f"  # - {flow(rules.fields.note(guess.column))}  # {hint}{example}"
