"""The wording of what a run can find."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from functools import lru_cache

from crmgraph.language.meaning.firing import live
from crmgraph.language.model import Rule
from crmgraph.report.findings import Finding
from crmgraph.report.log import Cause

_MOST_WORDS = 8  # that one finding names

REPEATED_KEY = Cause(
    "repeated-key",
    "warning",
    "records that differ have the same key; each has an IRI of its own, from its content",
    "correct the key, choose a surer one, or set merge: true if they describe one thing",
)
DUPLICATE = Cause("duplicate-record", "info", "records that are given more than once are one node")
NO_KEY = Cause(
    "no-key",
    "info",
    "records with no key have an IRI from their content, which changes when they are edited",
)
NO_KIND = Cause(
    "no-kind",
    "violation",
    "the record is of none of the mapping's kinds",
    "correct the record, or give record: a class for all others",
)
AMBIGUOUS_LINK = Cause(
    "ambiguous-link",
    "warning",
    "several records have the identifier that is referred to, so no link is made",
)

_DATES = {
    "undated": ("info", "says that there is no date; it is kept as text", ""),
    "unreadable": ("warning", "cannot be read as a date; it is kept as text, with no bounds", ""),
    "ambiguous": (
        "warning",
        "may be day/month or month/day; it is kept as text, with no bounds",
        "give --date-order dmy or mdy",
    ),
}


@lru_cache(maxsize=1024)
def date_problem(problem: str, field: str) -> Cause:
    severity, message, hint = _DATES[problem]
    code = problem if problem == "undated" else f"{problem}-date"
    return Cause(code, severity, f"{field} {message}", hint, field)  # type: ignore[arg-type]


def other_order(field: str, shown: str) -> Cause:
    first = "day" if shown == "dmy" else "month"
    message = (
        f"{field} has dates with the {first} first, against the order that its others are read in"
    )
    hint = f"if the whole column is written so, give --date-order {shown}"
    return Cause("date-order", "warning", message, hint, field)


@lru_cache(maxsize=1024)
def whole_year(field: str) -> Cause:
    message = f"most days in {field} are the first of January, so that is taken for the whole year"
    return Cause("padded-year", "info", message, "", field)


def unsure_sign(field: str) -> Cause:
    message = f"{field} may be a year BCE or a range with no start; it is read as the range"
    return Cause("ambiguous-sign", "warning", message, "write 1965 BCE, or ../1965", field)


@lru_cache(maxsize=1024)
def no_making(field: str, why: str) -> Cause:
    message = f"{field} is not taken to date the making: it {why}"
    return Cause("not-the-making", "info", message, "", field)


@lru_cache(maxsize=1024)
def no_making_in_a_crowd(field: str) -> Cause:
    message = f"{field} is not taken to date the making: a hundred or more share a few recent days"
    return Cause("crowded-days", "warning", message, "if they were made then, settle it", field)


def long_making(field: str) -> Cause:
    message = f"{field} is decades after another date of the making, whose time-span covers both"
    return Cause("long-making", "warning", message, "they may be two events", field)


def crowded_days(field: str, days: int) -> Cause:
    when = "one recent day" if days == 1 else f"only {days:,} recent days"
    hint = "these may be the days on which they were scanned or catalogued"
    return Cause("crowded-days", "warning", f"{field} has things made on {when}", hint, field)


@lru_cache(maxsize=1024)
def unreadable(parser: str, field: str) -> Cause:
    message = f"{field} cannot be read as {parser}; it is kept as text"
    return Cause(f"unreadable-{parser}", "warning", message, "", field)


@lru_cache(maxsize=1024)
def unknown_word(word_list: str, field: str) -> Cause:
    message = f"{field} has a word that is not in the list {word_list}, so less is said of it"
    entry = f"words: {{{word_list}: {{MEANING: [WORD]}}}}"
    hint = f"give it a meaning in the mapping, or in a file that extends it: {entry}"
    return Cause("unknown-word", "info", message, hint, field)


def with_commonest(finding: Finding, unknown: Counter[tuple[str, str]]) -> Finding:
    """A finding of unknown words, with those that its list lacks most often."""
    if finding.code != "unknown-word":
        return finding
    counts = sorted(
        (-count, word)
        for (word_list, word), count in unknown.items()
        if finding.message == unknown_word(word_list, finding.field or "").message
    )
    if len(counts) < 2:
        return finding
    shown = ", ".join(f"{word[:40]} ({-count:,})" for count, word in counts[:_MOST_WORDS])
    return replace(finding, hint=f"{finding.hint}; the commonest are {shown}")


@lru_cache(maxsize=1024)
def weaker(why: str, field: str) -> Cause:
    return Cause("weaker-statement", "info", f"{field}: {why}" if field else why, "", field)


@lru_cache(maxsize=1024)
def placeholder(field: str) -> Cause:
    message = f"{field} says that there is nothing to say; it is kept as text"
    return Cause("placeholder", "info", message, "", field)


@lru_cache(maxsize=1024)
def partly_read(field: str) -> Cause:
    message = f"a stretch of {field} cannot be read as a measure, and gives no dimension"
    return Cause("unreadable-measure", "warning", message, "map the statement as a note too", field)


def left_out(part: str, field: str) -> Cause:
    message = f"a name in {field} has a {part} that no rule maps"
    return Cause("unmapped-part", "warning", message, f"add a rule from ${part}", field)


def missing(rules: list[Rule]) -> Cause:
    def needs(rule: Rule) -> str:
        if rule.one_of:
            return " or ".join(map(needs, rule.one_of))
        fields = rule.each or (rule.values.selectors if rule.values else ())
        below = rule.required or live(rule.optional)
        joint = " and " if rule.required else " or "
        return " or ".join(map(str, fields)) or joint.join(map(needs, below)) or str(rule.step)

    fields = ", ".join(map(needs, rules))
    message = f"the record is not mapped: it has no usable {fields}, which is required"
    return Cause(
        "missing-required", "violation", message, "fill it in, or make it optional", fields
    )


@lru_cache(maxsize=1024)
def unmapped(field: str, *, has_rule: bool = False) -> Cause:
    hint = "add a rule, list it under ignore:, or give --keep-unmapped"
    if has_rule:
        hint = "its rules passed over these: if they say nothing, as a 0 may, list it under ignore:"
        hint += "; else add a rule, or give --keep-unmapped"
    return Cause("unmapped", "warning", f"values of {field} are not in the graph", hint, field)


def held_back(field: str) -> Cause:
    message = f"{field} looks confidential, so its values are not kept as notes"
    hint = "if it is public, map it with a rule"
    return Cause("held-back", "warning", message, hint, field)
