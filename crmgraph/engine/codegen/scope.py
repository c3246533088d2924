"""The part of the compiler that finds a rule's groups and values and tests its conditions."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from crmgraph.engine.codegen.code import Code
from crmgraph.language import iris
from crmgraph.language.model import Rule, Test, Values
from crmgraph.language.selectors import Selector, Template
from crmgraph.rdf.terms import tag
from crmgraph.sources import derive
from crmgraph.sources.select import Selecting, joined

_FIGURES = ("number", "integer")
_TELLING = frozenset({"birth", "death", "active", "role", "qualifier"})  # parts of a name


@dataclass(frozen=True, kw_only=True)
class Value:
    """The variables that hold `$`."""

    text: str
    origin: str = "None"  # the field that it came from
    parts: str | None = None
    tag: str | None = None  # its language, as it follows a literal
    parser: str | None = None
    own: bool = False  # this rule fetched the field, and so marks it as used
    controlled: bool = False  # it comes from the mapping, and may be a listed term
    whole: bool = True  # it is the whole text of its origin

    @property
    def any_parts(self) -> str:
        return self.parts or ("None" if self.whole else f"{{'text': {self.text}}}")


@dataclass(frozen=True, kw_only=True)
class Scope:
    """The variables that hold what a rule speaks of, and what it reads."""

    subject: str
    label: str  # the subject's, escaped
    group: str
    value: Value | None = None
    salt: tuple[str, ...] = ()  # what tells this group and value from the subject's others
    pooled: bool = False  # other records may say the same of the subject
    probe: bool = False  # only find out whether the rule would say anything

    @property
    def arguments(self) -> str:
        """Those of a finder, picker or tester."""
        value = self.value
        return f"{self.group}, {value.origin if value else None}, {value and value.any_parts}"

    @property
    def variables(self) -> list[str]:
        return sorted(set(re.findall(r"\b_\d+", repr(self))))


class Scopes:
    """Each method opens blocks in the code, and returns the scope inside them."""

    def __init__(self, code: Code, selecting: Selecting) -> None:
        self.code = code
        self.selecting = selecting

    def find(self, selectors: tuple[Selector, ...], scope: Scope) -> str:
        if len(selectors) == 1 and selectors[0].start == "group" and selectors[0].field:
            return f"{scope.group}.fields.get({self.code.bind(selectors[0].field)}, ())"
        parts = scope.value and scope.value.parts
        found = f"{self.code.bind(self.selecting.finder(*selectors))}({scope.arguments})"
        if parts and len(selectors) > 1 and selectors[0].part:  # as in [$role, role]
            rest = self.find(selectors[1:], scope)
            return f"({found} if {self.code.bind(selectors[0].part)} in {parts} else {rest})"
        if all(selector.first_names for selector in selectors):
            names = dict.fromkeys(name for selector in selectors for name in selector.first_names)
            present = " or ".join(f"{self.code.bind(n)} in {scope.group}.fields" for n in names)
            return f"({found} if {present} else ())"
        return found

    def groups(self, rule: Rule, scope: Scope) -> Scope:
        node, salt = self._loop(self.find(rule.each, scope), rule.each, scope, rule.kinds == ())
        return replace(scope, group=node, salt=salt)

    def _loop(
        self, found: str, selectors: tuple[Selector, ...], scope: Scope, salted: bool = True
    ) -> tuple[str, tuple[str, ...]]:
        code = self.code
        nodes, node = code.let(found), code.variable()
        code.open(f"for {node} in {nodes}")
        if scope.probe or not salted:
            return node, scope.salt
        if len(selectors) > 1 or any(one.hops and not one.field for one in selectors):
            # By the field that was found, so that IRIs outlast a change in the selector.
            several = f"len({nodes}) > 1"
            salt = f"{code.bind(iris.place_salt)}({node}, {scope.group}, {several}, {scope.pooled})"
            return node, (*scope.salt, f"{{{code.let(salt)}}}")
        salt = f"{code.bind(iris.salt)}({node})"
        salt = code.let(salt if scope.pooled else f"{salt} if len({nodes}) > 1 else ''")
        return node, (*scope.salt, *_field_salt(selectors), f"{{{salt}}}")

    def values(self, rule: Rule, values: Values, scope: Scope) -> Scope:
        scope = self._texts(values, scope)
        assert scope.value is not None
        value = scope.value
        if values.parser in _FIGURES and value.parser in _FIGURES and not values.extract:
            value = replace(value, parser=values.parser)  # it is a number already
        elif values.derived:
            scope = self._derived(rule, values, scope, value)
            value = scope.value or value
        if rule.lang:
            value = replace(value, tag=self.code.bind(tag(rule.lang)))
        return replace(scope, value=value)

    def _texts(self, values: Values, scope: Scope) -> Scope:
        code, outer = self.code, scope.value
        part = values.selectors[0].part if len(values.selectors) == 1 else None
        if values.constant is not None and not values.split:
            value = Value(text=code.bind(values.constant), controlled=True, whole=False)
            return replace(scope, value=value, salt=(*scope.salt, iris.salt_of(values.constant)))
        if outer and values.passed_on:
            return self._text_only(replace(outer, own=False), scope, scope.salt)
        if outer and outer.parts and part and not values.split:
            text = code.let(f"{outer.parts}.get({code.bind(part)})")
            code.open(f"if {text}")
            amount = part == "value" and outer.parser in ("measure", "money")
            parser = "number" if amount else None
            value = Value(
                text=text, origin=outer.origin, parser=parser, controlled=True, whole=False
            )
            return self._text_only(value, scope, (*scope.salt, *_field_salt(values.selectors)))
        if values.selectors:
            found = self.find(values.selectors, scope)
        else:
            pick = values.template or (Template((values.constant or "",)),)
            picked = code.let(f"{code.bind(self.selecting.picker(pick))}({scope.arguments})")
            found = f"({picked},) if {picked} else ()"
            scope = replace(scope, salt=(*scope.salt, iris.salt_of(str(list(map(str, pick))))))
        if values.join:
            found = f"{code.bind(joined)}({found}, {code.bind(values.join)})"
        if values.split:
            found = f"{code.bind(derive.split)}({found}, {code.bind(values.split)})"
        node, salt = self._loop(found, values.selectors, scope)
        text = code.let(f"{node}.text")
        code.open(f"if {text}")
        language = code.let(f"{code.bind(tag)}({node}.lang) if {node}.lang else ''")
        value = Value(text=text, origin=node, tag=language, own=True)
        return replace(scope, value=value, salt=salt)

    def _text_only(self, value: Value, scope: Scope, salt: tuple[str, ...]) -> Scope:
        if scope.pooled and not scope.probe:
            digest = self.code.let(f"{self.code.bind(iris.salt_of)}({value.text})")
            salt = (*salt, f"{{{digest}}}")
        return replace(scope, value=value, salt=salt)

    def _derived(self, rule: Rule, values: Values, scope: Scope, value: Value) -> Scope:
        code = self.code
        pipeline = self.selecting.pipeline(values, of_source=not value.controlled)
        found = code.let(f"{code.bind(pipeline.cache)}.get({value.text})")
        code.line(f"if {found} is None: {found} = {code.bind(pipeline)}({value.text})")
        reported = not scope.probe and value.origin != "None"
        if values.parser and reported and not values.strict:
            unread = f"unread({value.origin}, {value.text}, {code.bind(values.parser)})"
            code.line(f"if {found} is {code.bind(derive.UNREAD)}: {unread}")
        parts = code.variable()
        code.open(f"for {parts} in {found}")
        if value.parts:
            code.line(f"{parts} = {code.bind(derive.within)}({value.parts}, {parts})")
        if values.parser == "name" and reported and (lost := _unread_parts(rule)):
            left = f"left_out({value.origin}, {parts}, {code.bind(lost)})"
            code.line(f"if not {code.bind(lost)}.isdisjoint({parts}): {left}")
        salt = (*scope.salt, *([iris.salt_of(values.extract)] if values.extract else []))
        salt = (*salt, f"{{{code.let(f'{parts}[{derive.SALT!r}]')}}}")
        in_words = values.lookup is None and values.parser in (None, "name", "attribution")
        derived = replace(
            value,
            text=code.let(f"{parts}['text']"),
            parts=parts,
            parser=values.parser,
            tag=value.tag if in_words else None,
            controlled=value.controlled or values.lookup is not None,
            whole=False,
        )
        return replace(scope, value=derived, salt=salt)

    def conditions(self, rule: Rule, scope: Scope) -> None:
        for condition in rule.conditions:
            met = " or ".join(
                "(" + (" and ".join(self._test(test, scope) for test in tests) or "True") + ")"
                for tests in condition.alternatives
            )
            self.code.open(f"if not ({met})" if condition.negated else f"if {met}")

    def _test(self, test: Test, scope: Scope) -> str:
        code, selector = self.code, test.selector
        parts = scope.value.parts if scope.value else None
        if parts and selector.part:
            part = code.bind(selector.part)
            passes = code.bind(self.selecting.passes(test))
            met = f"({part} in {parts} and {passes}({parts}[{part}]))"
            return f"not {met}" if test.negated else met
        return f"{code.bind(self.selecting.test(test))}({scope.arguments})"


def _field_salt(selectors: tuple[Selector, ...]) -> tuple[str, ...]:
    return tuple("-" + iris.field_slug(selector.text) for selector in selectors if selector.hops)


def _unread_parts(rule: Rule) -> frozenset[str]:
    return _TELLING - {str(one.part) for below in rule.walk() for one in below.selectors()}
