"""The part of the compiler that makes a node: its IRI, its classes and its label."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from crmgraph.engine.codegen.scope import ScopeWriter
from crmgraph.engine.codegen.statements import TripleWriter
from crmgraph.engine.codegen.variables import Scope, ValueVariables
from crmgraph.language import iris
from crmgraph.language.meaning import always_exists, default_label_start, is_picked, node_per_value
from crmgraph.language.model import Rule, Step
from crmgraph.language.selectors import Pick
from crmgraph.namespaces import as_iri
from crmgraph.rdf.terms import LABEL, SPARE_LABEL, escape, tag
from crmgraph.sources.code import template
from crmgraph.sources.derive import SAME
from crmgraph.values.names import is_unknown

# Writes the rules under a rule. Told whether the node exists without them, or else when it does.
Body = Callable[[Rule, Scope, bool, str], None]


class NodeVariables(NamedTuple):
    iri: str
    label: str
    shared: bool


class _Names(NamedTuple):
    """The variables that hold a node's picks."""

    label: str | None
    key: str | None
    iri: str | None


@lru_cache(maxsize=8192)
def _is_key(text: str) -> bool:
    return not is_unknown(text)


@dataclass
class NodeWriter:
    """`make` leaves the code in the block where the node exists."""

    scopes: ScopeWriter
    statements: TripleWriter
    minter: iris.Minter
    mapping_name: str
    body: Body

    def make(self, rule: Rule, step: Step, scope: Scope) -> NodeVariables:
        code = self.scopes.code
        value = scope.value if rule.values else None
        if value and self._is(step, "E42", "E52", "E54"):
            scope = replace(scope, value=(value := replace(value, tag=None)))  # in no language
        if value and value.parser == "names" and value.parts and self._is(step, "E39"):
            scope = self.scopes.one_name(scope)
            value = scope.value
        iri = self._pick("iri", rule.iri, scope, as_iri)
        key = self._pick("key", rule.key, scope, _is_key, unless=iri)
        names = _Names(self._pick("name", rule.label, scope), key, iri)
        span_date = self._span_date(rule, scope, names.label) if rule.is_date else None
        per_value = node_per_value(rule, step)
        inner = replace(
            scope,
            subject=code.variable(step.segment),
            stem=None,
            label=code.variable("label"),
            suffix=() if per_value or rule.shared else scope.suffix,
            shared=scope.shared or rule.shared,
        )
        made = NodeVariables(inner.subject, inner.label, inner.shared)
        if scope.dry_run:
            code.line(f"{inner.subject} = {inner.label} = ''")
            self._rules(rule, inner, names)
            return made
        if value and scope.shared and self._is(step, "E41"):
            # A shared node has each name once, whichever field or mapping gave it.
            name = f"{value.text} + {value.tag}" if value.tag else value.text
            suffix = code.lazy("suffix", f"{code.use(iris.text_suffix)}({name})")
            scope = replace(scope, suffix=(f"{{{suffix}}}",))
        owned = self._owned(rule, step, scope, per_value, key)
        if not rule.shared:
            code.line(f"{inner.subject} = {owned}")
            self._describe(rule, step, scope, inner, names, span_date)
            self._mark(inner, names, None)
        elif value and not self.statements.traced and _follows_from_value(rule, value):
            self._remembered(rule, step, scope, inner, names, owned)
        elif value and not self.statements.traced and _follows_from_field(rule, value):
            self._remembered_if_plain(rule, step, scope, inner, names, owned)
        else:
            code.line(f"{inner.subject} = {self._mint(rule, step, value, names)}")
            nobody = code.let("nobody", f"{inner.subject} is None")
            with code.nested(f"if {nobody}"):
                code.line(f"{inner.subject} = {owned}")
            self._describe(rule, step, scope, inner, names, span_date)
            self._mark(inner, names, None if rule.reach == "iri" else nobody)
        return made

    def _remembered(
        self, rule: Rule, step: Step, scope: Scope, inner: Scope, names: _Names, owned: str
    ) -> None:
        """Look a shared node up by all that it depends on, so that it is described only once."""
        code, node, value = self.scopes.code, inner.subject, scope.value
        assert value is not None
        seen, known = self._memory(value, names)
        code.line(f"{node} = {seen}.get({known})")
        nobody = code.let("nobody", "False") if names.key or names.iri else None
        with code.nested(f"if {node} is None"):
            code.line(f"{node} = {self._mint(rule, step, value, names)}")
            if nobody:
                code.line(f"{nobody} = {node} is None")
            with code.nested(f"if {node} is None"):
                code.line(f"{node} = {owned}")
            code.line(f"else: {seen}[{known}] = {node}")
            # With no origin, nothing is marked or reported here, which is not reached every time.
            inner = replace(inner, value=replace(value, origin="None", whole=False))
            self._describe(rule, step, scope, inner, names, None)
        if rule.qualifiers:
            code.line(f"{inner.label} = {self.statements.text_of(value)}")
        self._mark(inner, names, nobody)

    def _remembered_if_plain(
        self, rule: Rule, step: Step, scope: Scope, inner: Scope, names: _Names, owned: str
    ) -> None:
        """The same, for a field with no attributes whose node gave nothing to report."""
        code, node, value = self.scopes.code, inner.subject, scope.value
        assert value is not None
        seen, known = self._memory(value, names, f"{value.origin}.name")
        found = code.let("found", f"None if {value.origin}.fields else {seen}.get({known})")
        nobody = code.let("nobody", "False")
        code.line(f"if {found}: {node}, {inner.label} = {found}")
        with code.nested("else"):
            before = code.let("noticed", "noticed()")
            code.line(f"{node} = {self._mint(rule, step, value, names)}")
            code.line(f"{nobody} = {node} is None")
            code.line(f"if {nobody}: {node} = {owned}")
            self._describe(rule, step, scope, inner, names, None)
            code.open(f"if not ({nobody} or {value.origin}.fields or noticed() > {before})")
            code.line(f"{seen}[{known}] = {node}, {inner.label}")
        self._mark(inner, names, nobody)

    def _memory(self, value: ValueVariables, names: _Names, *facts: str) -> tuple[str, str]:
        """The variables that hold a new cache, and a node's key in it."""
        code = self.scopes.code
        memory: dict[Any, Any] = {}
        self.scopes.evaluator.caches.append(memory)
        key = [f"{value.parts}[{SAME!r}]" if value.parts else value.text, *facts]
        key += [value.tag] if value.tag else []
        key += [f"{one} and {one}.text" for one in names if one]
        key += [f"{names.label} and {names.label}.lang"] if names.label else []
        known = code.let("facts", ", ".join(key)) if len(key) > 1 else key[0]
        return code.bind("seen", memory), known

    def _describe(
        self,
        rule: Rule,
        step: Step,
        scope: Scope,
        inner: Scope,
        names: _Names,
        span_date: str | None,
    ) -> None:
        code, value = self.scopes.code, scope.value if rule.values else None
        label = self._label(step, scope, value, names, inner.label)
        if rule.shared and rule.rules and (rule.iri or self.minter.is_term(step.classes)):
            stem = f"{code.bind('stem', self.minter.stem)}({inner.subject})"
            inner = replace(inner, stem=code.let("stem", stem))
        self._rules(rule, inner, names)
        self.statements.classes(inner, step.classes)
        if span_date:
            add = "add_shared_span" if inner.shared else "add_span"
            code.line(f"{add}(({inner.subject}, {span_date}))")
            self.statements.trace(inner, inner.subject)
        elif not inner.shared or (value and not _is_own_key(rule)):
            self.statements.emit(inner, LABEL, label)
        else:
            with code.nested(f"if {names.label}"):
                self.statements.emit(inner, LABEL, label)
            with code.nested("else"):
                self.statements.emit(inner, SPARE_LABEL, label)

    def _rules(self, rule: Rule, inner: Scope, names: _Names) -> None:
        named = " or ".join(filter(None, names)) if is_picked(rule) else "False"
        self.body(rule, inner, always_exists(rule), named)

    def _mark(self, scope: Scope, names: _Names, nobody: str | None) -> None:
        """The key of an unknown person is not used, and so is reported."""
        for one in filter(None, names):
            used = f"{one} and not {nobody}" if nobody and one != names.label else one
            with self.scopes.code.nested(f"if {used}"):
                self.scopes.code.line(f"{one}.used = True")
                self.statements.trace(scope, scope.subject, one)

    def _pick(
        self,
        what: str,
        pick: Pick,
        scope: Scope,
        accept: Callable[[str], object] = bool,
        unless: str | None = None,
    ) -> str | None:
        if not pick:
            return None
        code = self.scopes.code
        picker = code.bind_later(f"pick {what}", lambda: self.scopes.evaluator.picker(pick, accept))
        choose = f"{picker}({scope.arguments})"
        if all(one.selectors for one in pick):
            choose = self.scopes.guarded(choose, [one.selectors[0] for one in pick], scope, "None")
        return code.let(f"{what} field", f"None if {unless} else {choose}" if unless else choose)

    def _span_date(self, rule: Rule, scope: Scope, label: str | None) -> str:
        code, value = self.scopes.code, scope.value
        assert value is not None and rule.values is not None
        how = code.bind("date options", (rule.bound, rule.values.strict, not scope.dry_run))
        shown = f"{label} and {label}.text" if label else "None"
        span_date = code.let("date", f"read_date({value.text}, {value.origin}, {shown}, {how})")
        code.open(f"if {span_date}")
        return span_date

    def _owned(self, rule: Rule, step: Step, scope: Scope, per_value: bool, key: str | None) -> str:
        owned = below(scope, step.segment, scope.suffix if per_value else ())
        if key is None or (rule.shared and rule.reach != "iri"):
            return owned
        stem = template(f"{{{scope.stem or scope.subject}}}/{step.segment}/")
        return f"{stem} + {self.scopes.code.use(iris.encode)}({key}.text) if {key} else {owned}"

    def _mint(self, rule: Rule, step: Step, value: ValueVariables | None, names: _Names) -> str:
        code = self.scopes.code
        if rule.reach == "iri":
            return f"{names.iri} and '<' + {code.use(as_iri)}({names.iri}.text)"
        controlled = value.controlled if value else not any(one.selectors for one in rule.label)
        mint = self.minter.shared(
            step.classes, rule.namespace, self.mapping_name, controlled=controlled
        )
        identity = f"{value.parts}.get('identity')" if value and value.parts else "None"
        text = value.text if value else f"{names.label} and {names.label}.text"
        minted = f"{code.bind('mint', mint)}({names.iri}, {names.key}, {identity}, {text})"
        return f"in_record({minted}, {names.iri})" if rule.reach == "record" else minted

    def _label(
        self, step: Step, scope: Scope, value: ValueVariables | None, names: _Names, into: str
    ) -> str:
        """Set a variable to the node's label, and return the literal that holds it."""
        code, escaped = self.scopes.code, self.statements.escaped
        language = value.tag if value else None
        if value:
            label = self.statements.text_of(value)
        else:
            label = template(f"{code.text(escape(default_label_start(step)))}{{{scope.label}}}")
        for one in filter(None, [names.label] if value else reversed(names)):
            label = f"{escaped(f'{one}.text')} if {one} else {label}"
        if one_label := names.label:
            otherwise = language or "''"
            language = code.let(
                "language", f"{code.use(tag)}({one_label}.lang) if {one_label} else {otherwise}"
            )
        code.line(f"{into} = {label}")
        return f'"{{{into}}}"' + (f"{{{language}}}" if language else "")

    def _is(self, step: Step, *codes: str) -> bool:
        ontology = self.statements.ontology
        return any(ontology.fits(step.classes, ontology.cls(code).iri) for code in codes)


def below(scope: Scope, name: str, suffix: tuple[str, ...]) -> str:
    """An expression for the IRI of a node that the subject owns."""
    suffix = suffix[1:] if suffix and iris.repeats_segment(name, suffix[0]) else suffix
    return template(f"{{{scope.stem or scope.subject}}}/{name}{''.join(suffix)}")


def _follows_from_value(rule: Rule, value: ValueVariables) -> bool:
    """Whether all that is said of a shared node follows from its value alone."""
    if (under := _self_contained(rule)) is None or any(one.report for one in under):
        return False
    return all(
        selector.start == "value" and (not selector.hops or (selector.part and value.parts))
        for one in under
        for selector in one.selectors()
    )


def _follows_from_field(rule: Rule, value: ValueVariables) -> bool:
    """Whether it follows from the value, and from the name and attributes of its field."""
    if (under := _self_contained(rule)) is None or value.origin == "None":
        return False
    return not any(one.withhold or one.kinds for one in under) and all(
        selector.start == "value"
        and (not selector.hops or selector.child_names or selector.text == "$/name()")
        for one in under
        for selector in one.selectors()
    )


def _self_contained(rule: Rule) -> list[Rule] | None:
    """The rules under a shared node, if it always exists and none of them leads to a record."""
    under = [one for child in rule.rules for one in child.walk()]
    if rule.reach != "base" or rule.is_date or not all(child.constant for child in rule.required):
        return None
    leads_out = any(one.link or one.to_record or one.reach == "record" for one in under)
    return None if leads_out else under


def _is_own_key(rule: Rule) -> bool:
    """Then the value labels the node only if no other record gives it a name."""
    return rule.keyed_by_value or [str(one) for one in rule.key] == ["$"]
