"""The part of the compiler that finds a rule's groups and values and tests its conditions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial

from crmgraph.engine.codegen.variables import Scope, ValueVariables
from crmgraph.language import iris
from crmgraph.language.meaning import AMOUNTS, FIGURES
from crmgraph.language.model import Condition, Rule, Test, Values
from crmgraph.language.selectors import Selector, Template
from crmgraph.rdf.terms import tag
from crmgraph.records import Node
from crmgraph.sources import derive
from crmgraph.sources.code import Code
from crmgraph.sources.prepare import withhold
from crmgraph.sources.select import Evaluator, condition_text
from crmgraph.sources.selector_code import may_find
from crmgraph.sources.texts import joined
from crmgraph.values.placeholders import is_placeholder
from crmgraph.values.registry import NAMES

_NAME_PARTS = frozenset({"birth", "death", "active", "role", "qualifier"})


class ScopeWriter:
    """Each method opens blocks in the code, and returns the scope inside them."""

    def __init__(self, code: Code, evaluator: Evaluator) -> None:
        self.code = code
        self.evaluator = evaluator

    def find(self, selectors: tuple[Selector, ...], scope: Scope) -> str:
        if len(selectors) == 1 and selectors[0].start == "group" and selectors[0].field:
            return f"{scope.group}.fields.get({self.code.constant(selectors[0].field)}, ())"
        parts = scope.value and scope.value.parts
        finder = self.code.bind_later(
            f"find {selectors[0]}", lambda: self.evaluator.finder(*selectors)
        )
        found = f"{finder}({scope.arguments})"
        if parts and len(selectors) > 1 and selectors[0].part:  # as in [$role, role]
            rest = self.find(selectors[1:], scope)
            return f"({found} if {self.code.constant(selectors[0].part)} in {parts} else {rest})"
        return self.guarded(found, selectors, scope, "()")

    def guarded(self, call: str, selectors: Sequence[Selector], scope: Scope, nothing: str) -> str:
        """A call that is spared where its selectors plainly find nothing."""
        origin = scope.value.origin if scope.value else "None"
        guard = may_find(self.code, selectors, scope.group, origin)
        return f"({call} if {guard} else {nothing})" if guard else call

    def groups(self, rule: Rule, scope: Scope) -> Scope:
        node, suffix = self._loop(self.find(rule.each, scope), rule.each, scope, rule.kinds == ())
        return replace(scope, group=node, suffix=suffix, in_group=True)

    def _loop(
        self, found: str, selectors: tuple[Selector, ...], scope: Scope, per_value: bool = True
    ) -> tuple[str, tuple[str, ...]]:
        code = self.code
        nodes, node = code.let("fields", found), code.variable("field")
        code.open(f"for {node} in {nodes}")
        if scope.dry_run or not per_value:
            return node, scope.suffix
        if iris.goes_by_place(selectors):
            several = f"len({nodes}) > 1"
            suffix = (
                f"{code.use(iris.place_suffix)}({node}, {scope.group}, {several}, {scope.shared})"
            )
            return node, (*scope.suffix, self._suffix(suffix))
        suffix = f"{code.use(iris.content_suffix)}({node})"
        if not scope.shared:
            suffix += f" if len({nodes}) > 1 else ''"
        return node, (*scope.suffix, *iris.name_suffixes(selectors), self._suffix(suffix))

    def _suffix(self, expression: str) -> str:
        """A piece of a template that holds the value of an expression."""
        return "{" + self.code.lazy("suffix", expression) + "}"

    def values(self, rule: Rule, values: Values, scope: Scope) -> Scope:
        scope = self._texts(values, scope)
        assert scope.value is not None
        value = scope.value
        if values.parser in FIGURES and value.parser in FIGURES and not values.extract:
            value = replace(value, parser=values.parser)  # it is a number already
        elif values.derived:
            self._conditions(_before_parsing(rule), scope)
            scope = self._derived(rule, values, scope, value)
            value = scope.value or value
        if rule.lang:
            value = replace(value, tag=self.code.bind("language", tag(rule.lang)))
        elif rule.lang_from:
            value = replace(value, tag=self._language(rule, replace(scope, value=value)))
        return replace(scope, value=value)

    def _language(self, rule: Rule, scope: Scope) -> str:
        """The tag that a field names, or else the value's own."""
        code = self.code
        picker = code.bind_later(
            "pick language", lambda: self.evaluator.picker(rule.lang_from, tag)
        )
        field = code.let("language field", f"{picker}({scope.arguments})")
        if not scope.dry_run:
            code.line(f"if {field}: {field}.used = True")
        own = (scope.value and scope.value.tag) or "''"
        return code.let("language", f"{code.use(tag)}({field}.text) if {field} else {own}")

    def _texts(self, values: Values, scope: Scope) -> Scope:
        code, outer = self.code, scope.value
        part = values.selectors[0].part if len(values.selectors) == 1 else None
        if values.constant is not None and not values.split:
            value = ValueVariables(
                text=code.constant(values.constant), controlled=True, whole=False
            )
            return replace(scope, value=value, suffix=(*scope.suffix, iris.source_suffix(values)))
        if outer and values.passed_on:
            return self._text_only(replace(outer, own=False), scope, scope.suffix)
        if outer and outer.parts and part and not values.split:
            text = code.let(part, f"{outer.parts}.get({code.constant(part)})")
            code.open(f"if {text}")
            amount = part == "value" and outer.parser in AMOUNTS
            parser = "number" if amount else None
            value = ValueVariables(
                text=text, origin=outer.origin, parser=parser, controlled=True, whole=False
            )
            return self._text_only(
                value, scope, (*scope.suffix, *iris.name_suffixes(values.selectors))
            )
        if values.selectors:
            found = self.find(values.selectors, scope)
        else:
            pick = values.template or (Template((values.constant or "",)),)
            fill = code.bind_later("fill template", lambda: self.evaluator.picker(pick))
            picked = code.let("field", f"{fill}({scope.arguments})")
            found = f"({picked},) if {picked} else ()"
            scope = replace(scope, suffix=(*scope.suffix, iris.source_suffix(values)))
        if values.join:
            found = f"{code.use(joined)}({found}, {code.bind('joint', values.join)})"
        if values.split:
            found = f"{code.use(derive.split)}({found}, {code.bind('separators', values.split)})"
        node, suffix = self._loop(found, values.selectors, scope)
        text = code.let("text", f"{node}.text")
        code.open(f"if {text}")
        language = code.lazy("language", f"{code.use(tag)}({node}.lang) if {node}.lang else ''")
        value = ValueVariables(text=text, origin=node, tag=language, own=True)
        return replace(scope, value=value, suffix=suffix)

    def _text_only(self, value: ValueVariables, scope: Scope, suffix: tuple[str, ...]) -> Scope:
        if scope.shared and not scope.dry_run:
            suffix = (*suffix, self._suffix(f"{self.code.use(iris.text_suffix)}({value.text})"))
        return replace(scope, value=value, suffix=suffix)

    def _derived(self, rule: Rule, values: Values, scope: Scope, value: ValueVariables) -> Scope:
        code = self.code
        pipeline = self.evaluator.pipeline(values, of_source=not value.controlled)
        derive_values = code.bind(f"read {values.parser or 'values'}", pipeline)
        found = code.let("values", f"{code.bind('cache', pipeline.cache)}.get({value.text})")
        code.line(f"if {found} is None: {found} = {derive_values}({value.text})")
        if values.parser == "names" and (keys := _keys_of_value(rule)):
            # "Ann Oak and Bo Elm" with a key of their own are one actor to the source.
            whole = code.bind("read name", self.evaluator.pipeline(replace(values, parser="name")))
            joint = f"len({found}) > 1 and ';' not in {value.text} and {self.find(keys, scope)}"
            code.line(f"if {joint}: {found} = {whole}({value.text})")
        reported = not scope.dry_run and value.origin != "None"
        if values.parser and reported and not values.strict:
            unread = f"unread({value.origin}, {value.text}, {code.constant(values.parser)})"
            code.line(f"if {found} is {code.bind('unread', derive.UNREAD)}: {unread}")
        parts = code.variable("parts")
        code.open(f"for {parts} in {found}")
        if value.parts:
            code.line(f"{parts} = {code.use(derive.within)}({value.parts}, {parts})")
        if values.words and reported:
            unknown = (
                f"unknown_word({value.origin}, {parts}['text'], {code.constant(values.words)})"
            )
            code.line(f"if not {parts}['meaning']: {unknown}")
        if values.parser in NAMES and reported and (names := _unread_parts(rule)):
            lost = code.bind("unmapped parts", names)
            code.line(
                f"if not {lost}.isdisjoint({parts}): left_out({value.origin}, {parts}, {lost})"
            )
        if values.parser == "measure" and reported:
            code.line(f"if 'unread' in {parts}: partly_read({value.origin}, {parts}['unread'])")
        suffix = (
            *scope.suffix,
            *iris.extract_suffixes(values),
            self._suffix(f"{parts}[{derive.SUFFIX!r}]"),
        )
        in_words = values.lookup is None and values.parser in (None, *NAMES, "role", "attribution")
        derived = replace(
            value,
            text=code.let("text", f"{parts}['text']"),
            parts=parts,
            parser=values.parser,
            tag=value.tag if in_words else None,
            controlled=value.controlled or values.lookup is not None,
            whole=False,
        )
        return replace(scope, value=derived, suffix=suffix)

    def conditions(self, rule: Rule, scope: Scope) -> None:
        self._conditions(rule.conditions, scope)

    def _conditions(self, conditions: Sequence[Condition], scope: Scope) -> None:
        for condition in conditions:
            self.code.open(f"if {condition_text(condition, lambda t: self._test(t, scope))}")

    def _test(self, test: Test, scope: Scope) -> str:
        code, selector, value = self.code, test.selector, scope.value
        if value and (text := _tested_text(test, value, code)):
            passes = code.bind_later(f"test {selector}", lambda: self.evaluator.passes(test))
            met = f"((tested := {text}) and {passes}(tested))"
            return f"not {met}" if test.negated else met
        holds = code.bind_later(f"test {selector}", lambda: self.evaluator.test(test))
        return self.guarded(f"{holds}({scope.arguments})", [selector], scope, str(test.negated))

    def placeholder(self, rule: Rule, scope: Scope) -> None:
        """Go on only with a value that is no placeholder. One that is, is kept as a note."""
        if rule.placeholder and (value := scope.value):
            code, words = self.code, self.evaluator.words
            test = lru_cache(maxsize=4096)(
                partial(is_placeholder, kind=rule.placeholder, words=words)
            )
            is_one = f"{code.bind('is placeholder', test)}({value.text})"
            if rule.placeholder == "identifier" and not words.added:  # each is met only once
                is_one = f"not {value.text}[-1].isdigit() and {is_one}"
            found = code.let("nothing", is_one)
            if not scope.dry_run and value.origin != "None":
                code.line(f"if {found}: keep_placeholder({value.origin}, {value.text})")
            code.open(f"if not {found}")

    def withhold(self, rule: Rule, scope: Scope) -> None:
        """Withhold all that a rule reads, and whatever no rule maps in its group."""
        read = [one for below in rule.walk() for one in below.selectors() if one.start == "group"]
        fields = [scope.value.origin] if scope.value and scope.value.origin != "None" else []
        fields += [f"*{self.find(tuple(read), scope)}"] if read else []
        fields += [scope.group] if scope.in_group else []
        self.code.line(f"{self.code.use(withhold)}([{', '.join(fields)}])")

    def one_name(self, scope: Scope) -> Scope:
        """A key, IRI or birth that stands beside several names is that of none of them."""
        code, value = self.code, scope.value
        assert value is not None
        among, nothing = f"'among' in {value.parts}", code.bind("no fields", Node(""))
        group = code.let("group", f"{nothing} if {among} else {scope.group}")
        if value.origin != "None":
            origin = code.let("field", f"{nothing} if {among} else {value.origin}")
            value = replace(value, origin=origin)
        return replace(scope, group=group, value=value)


def _tested_text(test: Test, value: ValueVariables, code: Code) -> str | None:
    """An expression for the one text that a test looks at, if that is at hand."""
    selector = test.selector
    if value.parts and selector.part:
        return f"{value.parts}.get({code.constant(selector.part)})"
    if selector.text == "$/name()" and value.origin != "None":
        return f"{value.origin}.name"
    if selector.text == "$" and (test.values or test.pattern or test.pipeline or test.words):
        return f"{value.parts}['text']" if value.parts else value.text
    return None


def _before_parsing(rule: Rule) -> list[Condition]:
    """The conditions that need no parsed value, and so may spare the parsing.

    Only of an alternative that is not the last, since any other reports what it cannot parse.
    """

    def is_of_field(test: Test) -> bool:
        return test.selector.text.startswith(("$@", "$/")) and not test.selector.filters

    return [
        one
        for one in rule.conditions
        if rule.values and rule.values.strict
        if all(is_of_field(test) for tests in one.alternatives for test in tests)
    ]


def _keys_of_value(rule: Rule) -> tuple[Selector, ...]:
    """The fields that hold a key or IRI for the rule's value, as against templates made from it."""
    same = (one for one in rule.walk() if one is rule or (one.values and one.values.passed_on))
    picks = (pick for one in same for pick in (*one.key, *one.iri) if len(pick.pieces) == 1)
    found = {str(one): one for pick in picks for one in pick.selectors if one.hops}
    return tuple(found.values())


def _unread_parts(rule: Rule) -> frozenset[str]:
    return _NAME_PARTS - {str(one.part) for below in rule.walk() for one in below.selectors()}
