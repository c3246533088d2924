"""A mapping as a tree of rows for a curator: each field once, for all kinds of record."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from crmgraph.language.fields import FieldScope, own_name
from crmgraph.language.meaning.firing import multiplies
from crmgraph.language.model import Kind, Rule, RuleStep
from crmgraph.language.outline import Outline, outline
from crmgraph.language.selectors import Selector

_FIXED = {"P2": "type", "P14.1": "role", "P91": "unit", "P71i": "vocabulary"}

Steps = tuple[tuple[RuleStep, tuple[str, ...]], ...]  # each with the fixed types of its node


@dataclass(frozen=True)
class Line:
    """One place where a field's value goes."""

    steps: Steps
    onward: bool = False  # it starts from the node of the row above, not from the record
    remarks: tuple[str, ...] = ()


@dataclass(eq=False)
class Row:
    section: str = ""
    fields: tuple[str, ...] = ()  # as the mapping names them, within the row above
    full: set[str] = field(default_factory=set)  # as the record has them
    required: bool = True
    repeats: bool = False
    lines: dict[Line, dict[Kind, None]] = field(default_factory=dict)
    fallbacks: set[Line] = field(default_factory=set)  # notes, for what no other path takes
    kinds: dict[Kind, None] = field(default_factory=dict)
    under: dict[tuple[str, tuple[str, ...]], Row] = field(default_factory=dict)
    about: dict[str, None] = field(default_factory=dict)

    def walk(self) -> Iterator[Row]:
        for row in self.under.values():
            yield from (row, *row.walk())


@dataclass
class Section:
    about: dict[str, None] = field(default_factory=dict)
    departs: dict[str, dict[str, None]] = field(default_factory=dict)  # each with its fields


@dataclass(frozen=True, kw_only=True)
class _At:
    kind: Kind
    row: Row
    section: str = ""
    steps: Steps = ()
    onward: bool = False
    shown: bool = False  # a node above already stands for `$`
    required: bool = True
    cases: tuple[str, ...] = ()  # the conditions since the last line, where they are simple
    later: bool = False  # inside an alternative that is not the first


class Rows:
    """`top.under` has the rows of a record's own fields."""

    def __init__(self, kinds: Iterable[Kind]) -> None:
        self.top = Row()
        self.sections: dict[str, Section] = {}
        for kind in kinds:
            self._children(outline(kind), _At(kind=kind, row=self.top))

    def _children(self, entry: Outline, at: _At) -> list[Row]:
        rows = []
        for number, child in enumerate(entry.under):
            required = at.required and child.rule not in entry.rule.optional
            later = at.later or (child.need == "one_of" and number > 0)
            rows += self._rule(child, replace(at, required=required, later=later))
        return rows

    def _rule(self, entry: Outline, at: _At) -> list[Row]:
        """Add a rule, and return the outermost rows that it has a part in."""
        rule, at = entry.rule, replace(at, section=entry.section)
        section = self.sections.setdefault(entry.section, Section())
        rows = list(dict.fromkeys(self._rows(entry, at)))
        if rule.about:
            about = rows[0].about if rows and not rule.section else section.about
            about[" ".join(rule.about.split())] = None
        if rule.departs:
            named = section.departs.setdefault(" ".join(rule.departs.split()), {})
            if not rule.section:
                named.update(dict.fromkeys(name for row in rows for name in row.fields))
        return rows

    def _rows(self, entry: Outline, at: _At) -> list[Row]:
        rule, around = entry.rule, entry.around
        values, opened = rule.values, []
        if groups := _names(rule.each):
            at = self._open(groups, at, around.names(rule.each), multiplies(rule))
            opened.append(at.row)
        read = (
            [*values.selectors, *(s for t in values.template for s in t.selectors)]
            if values
            else []
        )
        if fields := _names(read):
            full = around.inside(Rule(each=rule.each)).names(read)
            at = self._open(fields, at, full, multiplies(rule) and not groups)
            opened.append(at.row)
        at = replace(at, cases=(*at.cases, *_cases(rule)))
        if rule.step is None:
            if opened and at.steps:
                at = self._line(at)
            at.row.repeats |= bool(values and values.split and not opened)
            below = self._children(entry, at)
            return opened[:1] or below
        before = at.steps, at.onward
        at = replace(at, steps=(*at.steps, (replace(rule.step, name=None), tuple(_fixed(rule)))))
        is_value = any(one.text == "." or (one.text == "$" and not at.shown) for one in read)
        if opened or (is_value and at.row is not self.top):
            fallback = at.later and not opened and rule.step.prop.code == "P3" and not before[0]
            at = self._line(at, tuple(_targets(rule)), fallback)
            at = replace(at, shown=at.shown or values is not None)
            opened.append(at.row)
        below = [
            *self._picks(rule, around.inside(rule), at),
            *self._children(entry, replace(at, later=False)),
        ]
        for qualifier in entry.qualifiers:
            below += self._rule(qualifier, replace(at, required=False, later=False))
        return opened[:1] or below

    def _open(self, fields: tuple[str, ...], at: _At, full: Iterable[str], repeats: bool) -> _At:
        key = (at.section if at.row is self.top else "", fields)
        row = at.row.under.setdefault(key, Row(at.section, fields))
        row.full.update(full)
        row.kinds[at.kind] = None
        row.required &= at.required
        row.repeats |= repeats
        return replace(at, row=row, shown=False, required=False, later=False)

    def _line(self, at: _At, remarks: tuple[str, ...] = (), fallback: bool = False) -> _At:
        line = Line(at.steps, at.onward, (*remarks, *at.cases))
        at.row.lines.setdefault(line, {})[at.kind] = None
        if fallback:
            at.row.fallbacks.add(line)
        return replace(at, steps=(), onward=True, cases=())

    def _picks(self, rule: Rule, place: FieldScope, at: _At) -> Iterator[Row]:
        for pick, word in ((rule.label, "label"), (rule.key, "key"), (rule.iri, "IRI")):
            read = [template.lone_selector for template in pick if template.lone_selector]
            if fields := _names(read):
                inside = self._open(fields, replace(at, required=False), place.names(read), False)
                yield self._line(inside, (f"its {word}",)).row


def _names(selectors: Iterable[Selector]) -> tuple[str, ...]:
    """The fields among some selectors: not the value itself, its parts or its element's name."""
    names = []
    for one in selectors:
        text = re.sub(r"\[\.[!=][^\]]*\]", "", own_name(one))
        if one.hops and not (one.part or text.endswith("name()") or text.startswith(".[")):
            names.append(text)
    return tuple(dict.fromkeys(filter(None, names)))


def _fixed(rule: Rule) -> Iterator[str]:
    """The types, role or unit that a rule gives its node or its link, whatever the value."""
    for link in (link for child in (*rule.rules, *rule.qualifiers) for link in child.links()):
        step, values = link.step, link.values
        if step is None or values is None or link.conditions:
            continue
        word = _FIXED.get(step.prop.code, "type" if step.prop.code.endswith(".1") else "")
        if word and values.constant:
            yield f"{word} “{values.constant}”"
        elif word and any(one.text.endswith("name()") for one in values.selectors):
            yield f"{word}: the field’s name"


def _cases(rule: Rule) -> Iterator[str]:
    """A condition in words, if it is one test for a few values."""
    for condition in rule.conditions:
        tests = condition.tests
        if len(tests) == 1 and 0 < len(tests[0].values) < 6 and not tests[0].pipeline:
            (test,) = tests
            values = " or ".join(sorted(v for v in test.values if "://" not in v))
            values = "a placeholder" if test.words == "placeholder" else values
            denied = condition.negated != test.negated
            if values and (names := _names([test.selector])):
                yield f"{'unless' if denied else 'if'} {names[0].split('//')[0]} is {values}"
            elif values:
                yield f"{'not for' if denied else 'for'} {values}"


def _targets(rule: Rule) -> Iterator[str]:
    if rule.link:
        yield "another record"
    if rule.kinds:
        yield f"a record of kind {' or '.join(rule.kinds)}"
    if rule.bound:
        yield "its beginning" if rule.bound == "begin" else "its end"
