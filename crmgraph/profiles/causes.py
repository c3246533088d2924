"""What can be wrong with a field, in words, and the tests that need only one value."""

from __future__ import annotations

import re
from functools import lru_cache

from crmgraph.errors import did_you_mean
from crmgraph.language.selectors import Selector
from crmgraph.profiles.profile import CheckBlock, FieldCheck
from crmgraph.profiles.syntaxes import SYNTAXES
from crmgraph.records import fold
from crmgraph.report.log import Cause


def _cause(
    check: FieldCheck, code: str, message: str, hint: str, repair: str | None = None
) -> Cause:
    """A repair for this very value beats the profile's hint, which beats the general one."""
    return Cause(code, check.severity, message, repair or check.hint or hint, check.name)


def _listed(selectors: tuple[Selector, ...]) -> str:
    return " or ".join(map(str, selectors))


def missing(check: FieldCheck, holder: str) -> Cause:
    need = "required" if check.severity == "violation" else "recommended"
    hint = "fill it in, here or at a level above" if check.inherited else "fill it in"
    return _cause(check, "missing-field", f"{holder} has no {check.called}, which is {need}", hint)


def too_many(check: FieldCheck, holder: str) -> Cause:
    if not check.most:
        message = f"{holder} has {check.called}, which does not belong there"
        return _cause(check, "forbidden-field", message, "remove it")
    most = "one" if check.most == 1 else check.most
    message = f"{holder} has more than {most} {check.called}"
    return _cause(check, "repeated-field", message, f"keep only {most}")


def unknown_field(block: CheckBlock, name: str) -> Cause:
    hint = did_you_mean(name, block.allowed) or "remove it, or correct its name"
    return Cause("unknown-field", block.severity, f"the profile has no field {name}", hint, name)


def not_unique(check: FieldCheck) -> Cause:
    message = f"{check.called} is that of an earlier record"
    return _cause(check, "repeated-value", message, "give each record its own")


def ungrounded(check: FieldCheck) -> Cause:
    where = _listed(check.grounded_in)
    message = f"{check.called} has a term that {where} does not account for"
    return _cause(check, "ungrounded-term", message, f"speak of it in {where}, or remove the term")


def not_also_in(check: FieldCheck) -> Cause:
    where = _listed(check.also_in)
    message = f"{check.called} has a value that {where} lacks"
    return _cause(check, "unmatched-value", message, f"add it to {where}")


@lru_cache(maxsize=4096)
def value_fault(check: FieldCheck, text: str) -> Cause | None:
    """The first of `values`, `matches` and `syntax` that a text fails."""
    if check.values and fold(text) not in map(fold, check.values):
        message = f"{check.called} is not in the profile's list"
        hint = f"write one of: {', '.join(check.values)}"
        near = did_you_mean(text[:100], check.values)
        return _cause(check, "unlisted-value", message, hint, near)
    if check.matches and not re.fullmatch(check.matches, text, re.DOTALL):
        message = f"{check.called} is not of the form {check.form}"
        return _cause(check, "wrong-form", message, "rewrite it in that form")
    syntaxes = [SYNTAXES[name] for name in check.syntaxes]
    if syntaxes and not any(one.test(text) for one in syntaxes):
        message = f"{check.called} is not {', nor '.join(one.wanted for one in syntaxes)}"
        better = next(filter(None, (one.repair(text) for one in syntaxes)), None)
        return _cause(check, "wrong-form", message, "correct it", better and f"write {better}")
    return None
