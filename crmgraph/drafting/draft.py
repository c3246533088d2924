"""The text of a drafted mapping."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from crmgraph.drafting.columns import Column, survey
from crmgraph.drafting.guesses import Guesses
from crmgraph.drafting.rules import DraftRules
from crmgraph.drafting.yaml_text import flow, remark, rule_lines, scalar
from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, atomic_output, check_output
from crmgraph.language import Mapping
from crmgraph.readers import dc_score, open_source
from crmgraph.sources.inputs import read_options

_CLASSES = {
    "E22": "Each row is taken to be a physical thing that someone made.",
    "E71": "Unsure whether the rows are physical things. If they are, change E71 to E22.",
    "E39": "Each row is taken to be a person or a group, and an E21 Person where it shows that.",
    "E1": "Unsure what a row describes. Change E1 to its class, such as E22 for an object.",
}


@dataclass(frozen=True)
class Draft:
    text: str
    notes: tuple[str, ...]  # what the user should know before running it

    def save(self, path: StrPath) -> None:
        with atomic_output(path) as out:
            out.write(self.text.encode())


def check_target(path: Path, table: Path, *, force: bool) -> None:
    """Refuse to write a draft over a file that may hold somebody's work."""
    check_output(path, [table])
    if path.is_file() and not force:
        raise CrmGraphError("the file exists", file=path, hint="give --force to replace it")


def draft(table: StrPath, reading: dict[str, Any] | None = None) -> Draft:
    """A mapping for a table, a workbook, or JSON or XML with flat records."""
    reading = reading or {}
    source = open_source(table, read_options(reading))
    if source.format in Mapping.names():
        hint = f"run `crmgraph map` on it, or start a mapping with `extends: {source.format}`"
        message = f"the built-in mapping {source.format} reads this file"
        raise CrmGraphError(message, file=source.name, hint=hint)
    guesses = Guesses(survey(source))
    text = "\n".join(_lines(guesses, Path(table).name, reading)) + "\n"
    notes = [str(found) for found in source.notes if found.severity != "info"]
    notes += _summary(guesses)
    if dc_score(source.columns) >= 0.5:
        notes.append("The headers look like Dublin Core, which `crmgraph map -m dc` reads.")
    return Draft(text, tuple(remark(note, 2000) for note in notes))


def _summary(guesses: Guesses) -> Iterator[str]:
    yield _CLASSES[guesses.crm_class]
    if guesses.key is None:
        yield _no_key(guesses)
    yield f"Mapped: {sum(guess.sure for guess in guesses.all)} of {len(guesses.all)} columns."
    for title, names in (
        ("Private", [guess.column.name for guess in guesses.all if guess.private]),
        ("Unsure, so unmapped", [guess.column.name for guess in guesses.all if guess.doubt]),
    ):
        if names:
            yield f"{title}: {', '.join(names)}."
    for maker in guesses.sure("maker"):
        if "name" in maker.words and "maker" not in maker.words and "display" in maker.words:
            yield f"{maker.column.name} is taken as the maker, since life details stand beside it."
    if faulty := guesses.table.faulty:
        yield f"Rows that are broken or may have shifted: {faulty:,}. `crmgraph map` lists them."


def _no_key(guesses: Guesses) -> str:
    numbers = [*guesses.sure("accession number"), *guesses.sure("identifier")]
    why = "no column of identifiers was found"
    if numbers:
        column = numbers[0].column
        gaps = column.filled < guesses.table.rows
        why = f"{column.name} {'is empty in some rows' if gaps else 'repeats'}"
    return f"No key, since {why}. A record's IRI will change when its row is edited."


def _lines(guesses: Guesses, file: str, reading: dict[str, Any]) -> Iterator[str]:
    rules = DraftRules(guesses)
    mapped = rules.mapped()
    name = re.sub(r"[\W_]+", "-", file.partition(".")[0].lower()).strip("-") or "collection"
    yield f"# Drafted by `crmgraph init` from {remark(file)}. Read it before you publish the graph."
    yield ""
    yield "# The name is part of every record's IRI."
    yield f"name: {scalar(name)}"
    yield from _source(rules, reading)
    yield from _record(guesses, rules)
    private = [guess for guess in guesses.all if guess.private]
    if private:
        yield ""
        yield "# These look confidential, and stay out of the graph without --include-private."
        yield "private:"
        yield from (f"  - {scalar(rules.field(guess))}" for guess in private)
    yield ""
    yield "optional:"
    yield from (f"  {line}" for rule in mapped for line in rule_lines(rule))
    if private:
        yield ""
        yield "  # For --include-private."
    used = set()
    for guess in private:
        rule = rules.private(guess)
        if rule is None or rule["use"] in used:
            rule = rules.suggested(guess)
        used.add(rule["use"])
        yield f"  - {flow(rule)}"
    doubtful = [guess for guess in guesses.all if guess.doubt]
    if doubtful:
        yield ""
        yield "  # UNMAPPED. `map` reports these columns until you give each a rule, as by removing"
        yield "  # the # before the one suggested, or list it under `ignore:`."
    for guess in doubtful:
        yield ""
        yield f"  # {remark(guess.column.name, 80)}: {remark(guess.doubt or '')}."
        yield from _samples(guess.column)
        yield f"  # - {flow(rules.suggested(guess))}"


def _source(rules: DraftRules, reading: dict[str, Any]) -> Iterator[str]:
    if reading or rules.aliases or rules.groups:
        yield ""
        yield "source:"
    yield from (f"  {name}: {flow(value)}" for name, value in reading.items())
    if rules.aliases:
        yield "  fields:  # plain names for headers that could be taken for selectors"
        yield from (f"    {scalar(name)}: {flow([one])}" for name, one in rules.aliases.items())
    if rules.groups:
        yield "  groups:  # columns whose lists run side by side"
        yield from (f"    {scalar(name)}: {flow(group)}" for name, group in rules.groups.items())


def _record(guesses: Guesses, rules: DraftRules) -> Iterator[str]:
    record: dict[str, Any] = {"class": guesses.crm_class}
    numbers = guesses.sure("accession number")
    yield ""
    yield f"# {_CLASSES[guesses.crm_class]}"
    if guesses.key:
        record["key"] = rules.field(guesses.key)
        yield f"# The key is filled and unique in all {guesses.table.rows:,} rows."
    else:
        yield f"# {remark(_no_key(guesses))}"
    if guesses.sure("last name"):
        record["label"] = rules.name_templates()
    elif numbers and not (guesses.key or guesses.sure("title", "name")):
        record["label"] = rules.field(numbers[0])
    yield f"record: {flow(record)}"
    if guesses.crm_class == "E39" and (tests := rules.person_tests()):
        yield "kinds:"
        yield f"  - {flow({'name': 'person', 'class': 'E21', 'when': tests})}"


def _samples(column: Column) -> Iterator[str]:
    if column.inner:
        yield f"  #   fields: {remark(', '.join(column.inner), 90)}"
    elif column.sample:
        commonest = Counter(column.sample).most_common(3)
        yield f"  #   values: {' | '.join(remark(text, 40) for text, _ in commonest)}"
