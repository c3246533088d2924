"""A mapping's rules as an overview shows them: in sections, and without the special cases.

Diagrams, descriptions, formulas and the manual's tables are all made from this tree.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from crmgraph.language.fields import FieldScope
from crmgraph.language.meaning.firing import is_constant, passes_value_on
from crmgraph.language.model import Kind, Rule
from crmgraph.paths.formula.tree import Need


@dataclass(frozen=True)
class Outline:
    """A rule in its place. Under `{each: maker, section: people, optional: [{from: name, ...}]}`,
    the inner rule has the `need` "optional", the `section` "people", and `around.group` "maker".
    """

    rule: Rule
    need: Need
    section: str  # empty if neither it nor a rule around it names one
    around: FieldScope  # what `.` and `$` stand for where the rule is entered
    under: tuple[Outline, ...]
    qualifiers: tuple[Outline, ...]  # the .1 properties of its link

    def needing(self, need: Need) -> list[Outline]:
        return [child for child in self.under if child.need == need]


def outline(kind: Kind, *, whole: bool = False) -> Outline:
    """A kind's rules for a diagram or a page. Those with an `aside` come only if `whole`."""

    def entry(rule: Rule, need: Need, section: str, around: FieldScope) -> Outline:
        section, inside = rule.section or section, around.inside(rule)
        under = (
            entry(child, child_need, section, inside)
            for child, child_need in _children(rule, need)
            if whole or not child.aside
        )
        always = all(map(is_constant, rule.qualifiers))
        qualifiers = (
            entry(child, "required" if always else "optional", section, inside)
            for child in rule.qualifiers
        )
        return Outline(rule, need, section, around, tuple(under), tuple(qualifiers))

    return entry(kind.body, "required", "", FieldScope())


def asides(kinds: Iterable[Kind]) -> str:
    """What an outline leaves out, in the mapping's words. Empty if nothing."""
    named = (rule.aside for kind in kinds for rule in kind.body.walk() if rule.aside)
    return "; ".join(dict.fromkeys(named))


def _children(rule: Rule, need: Need) -> Iterator[tuple[Rule, Need]]:
    # `{from: size, optional: [{path: P3}]}` always makes its note, so that is as required as it is.
    hands_on = need == "required" and rule.values is not None and rule.step is None
    for child in rule.required:
        yield child, "required"
    for child in rule.optional:
        yield child, "required" if hands_on and passes_value_on(child) else "optional"
    for child in rule.one_of:
        yield child, "one_of"
