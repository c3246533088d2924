"""The part of the compiler that makes a node: its IRI, its classes and its label."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from crmgraph.engine.codegen.code import template
from crmgraph.engine.codegen.scope import Scope, Scopes, Value
from crmgraph.engine.codegen.statements import Statements
from crmgraph.language import iris
from crmgraph.language.model import Rule, Step
from crmgraph.language.selectors import Pick
from crmgraph.namespaces import as_iri
from crmgraph.rdf.terms import LABEL, SPARE_LABEL, escape, tag
from crmgraph.sources.derive import SAME
from crmgraph.values.names import is_unknown

# Writes the rules under a rule. Told whether the node exists without them, or else when it does.
Body = Callable[[Rule, Scope, bool, str], None]


class Made(NamedTuple):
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
class Nodes:
    """`make` leaves the code in the block where the node exists."""

    scopes: Scopes
    statements: Statements
    minter: iris.Minter
    mapping_name: str
    body: Body

    def make(self, rule: Rule, step: Step, scope: Scope) -> Made:
        code = self.scopes.code
        value = scope.value if rule.values else None
        if value and self._is(step, "E42", "E52", "E54"):
            scope = replace(scope, value=(value := replace(value, tag=None)))  # in no language
        iri = self._pick(rule.iri, scope, as_iri)
        key = self._pick(rule.key, scope, _is_key, unless=iri)
        names = _Names(self._pick(rule.label, scope), key, iri)
        dating = self._dating(rule, scope, names.label) if rule.is_date else None
        # A node with no value of its own is one node for all groups, if it is named or must be.
        salted = not (dating and step.single) and (
            bool(value or rule.each) or not (step.single or step.name)
        )
        inner = replace(
            scope,
            subject=code.variable(),
            label=code.variable(),
            salt=() if salted or rule.shared else scope.salt,
            pooled=scope.pooled or rule.shared,
        )
        made = Made(inner.subject, inner.label, inner.pooled)
        if scope.probe:
            code.line(f"{inner.subject} = {inner.label} = ''")
            self._rules(rule, inner, names)
            return made
        if value and scope.pooled and self._is(step, "E41"):
            # A shared node has each name once, whichever field or mapping gave it.
            salt = code.let(f"{code.bind(iris.salt_of)}({value.text} + {value.tag or repr('')})")
            scope = replace(scope, salt=(f"{{{salt}}}",))
        owned = self._owned(rule, step, scope, salted, key)
        if not rule.shared:
            code.line(f"{inner.subject} = {owned}")
            self._describe(rule, step, scope, inner, names, dating)
            self._mark(names, None)
        elif value and rule.reach == "base" and _follows_from_value(rule, value):
            self._remembered(rule, step, scope, inner, names, owned)
        else:
            code.line(f"{inner.subject} = {self._mint(rule, step, value, names)}")
            nobody = code.let(f"{inner.subject} is None")
            code.line(f"if {nobody}: {inner.subject} = {owned}")
            self._describe(rule, step, scope, inner, names, dating)
            self._mark(names, None if rule.reach == "iri" else nobody)
        return made

    def _remembered(
        self, rule: Rule, step: Step, scope: Scope, inner: Scope, names: _Names, owned: str
    ) -> None:
        """Look a shared node up by all that it depends on, so that it is described only once."""
        code, node, value = self.scopes.code, inner.subject, scope.value
        assert value is not None
        memory: dict[Any, str] = {}
        self.scopes.selecting.caches.append(memory)
        facts = [f"{value.parts}[{SAME!r}]" if value.parts else value.text]
        facts += [value.tag] if value.tag else []
        facts += [f"{one} and {one}.text" for one in names if one]
        facts += [f"{names.label} and {names.label}.lang"] if names.label else []
        known = code.let(", ".join(facts)) if len(facts) > 1 else facts[0]
        code.line(f"{node} = {code.bind(memory)}.get({known})")
        nobody = code.let("False") if names.key or names.iri else None
        with code.nested(f"if {node} is None"):
            code.line(f"{node} = {self._mint(rule, step, value, names)}")
            if nobody:
                code.line(f"{nobody} = {node} is None")
            code.line(f"if {node} is None: {node} = {owned}")
            code.line(f"else: {code.bind(memory)}[{known}] = {node}")
            # With no origin, nothing is marked or reported here, which is not reached every time.
            inner = replace(inner, value=replace(value, origin="None", whole=False))
            self._describe(rule, step, scope, inner, names, None)
        if rule.qualifiers:
            code.line(f"{inner.label} = {self.statements.text_of(value)}")
        self._mark(names, nobody)

    def _describe(
        self, rule: Rule, step: Step, scope: Scope, inner: Scope, names: _Names, dating: str | None
    ) -> None:
        code, value = self.scopes.code, scope.value if rule.values else None
        label = self._label(step, scope, value, names, inner.label)
        self._rules(rule, inner, names)
        self.statements.classes(inner, step.classes)
        if dating:
            code.line(f"{'pooled_span' if inner.pooled else 'span'}(({inner.subject}, {dating}))")
        elif not inner.pooled or (value and [str(one) for one in rule.key] != ["$"]):
            self.statements.say(inner, LABEL, label)
        else:
            with code.nested(f"if {names.label}"):
                self.statements.say(inner, LABEL, label)
            with code.nested("else"):
                self.statements.say(inner, SPARE_LABEL, label)

    def _rules(self, rule: Rule, inner: Scope, names: _Names) -> None:
        picked = any(one.selectors for one in (*rule.label, *rule.key, *rule.iri))
        exists = rule.values is not None or (not picked and all(r.constant for r in rule.rules))
        self.body(rule, inner, exists, " or ".join(filter(None, names)) if picked else "False")

    def _mark(self, names: _Names, nobody: str | None) -> None:
        """The key of an unknown person is not used, and so is reported."""
        for one in filter(None, names):
            used = f"{one} and not {nobody}" if nobody and one != names.label else one
            self.scopes.code.line(f"if {used}: {one}.used = True")

    def _pick(
        self,
        pick: Pick,
        scope: Scope,
        accept: Callable[[str], object] = bool,
        unless: str | None = None,
    ) -> str | None:
        if not pick:
            return None
        code = self.scopes.code
        choose = f"{code.bind(self.scopes.selecting.picker(pick, accept))}({scope.arguments})"
        return code.let(f"None if {unless} else {choose}" if unless else choose)

    def _dating(self, rule: Rule, scope: Scope, label: str | None) -> str:
        code, value = self.scopes.code, scope.value
        assert value is not None and rule.values is not None
        how = code.bind((rule.bound, rule.values.strict, not scope.probe))
        shown = f"{label} and {label}.text" if label else "None"
        dating = code.let(f"dating({value.text}, {value.origin}, {shown}, {how})")
        code.open(f"if {dating}")
        return dating

    def _owned(self, rule: Rule, step: Step, scope: Scope, salted: bool, key: str | None) -> str:
        owned = below(scope, step.segment, scope.salt if salted else ())
        if key is None or (rule.shared and rule.reach != "iri"):
            return owned
        stem = template(f"{{{scope.subject}}}/{step.segment}/")
        return f"{stem} + {self.scopes.code.bind(iris.encode)}({key}.text) if {key} else {owned}"

    def _mint(self, rule: Rule, step: Step, value: Value | None, names: _Names) -> str:
        bind = self.scopes.code.bind
        if rule.reach == "iri":
            return f"{names.iri} and '<' + {bind(as_iri)}({names.iri}.text)"
        controlled = value.controlled if value else not any(one.selectors for one in rule.label)
        mint = self.minter.shared(
            step.classes, rule.namespace, self.mapping_name, controlled=controlled
        )
        identity = f"{value.parts}.get('identity')" if value and value.parts else "None"
        text = value.text if value else f"{names.label} and {names.label}.text"
        minted = f"{bind(mint)}({names.iri}, {names.key}, {identity}, {text})"
        return f"in_record({minted}, {names.iri})" if rule.reach == "record" else minted

    def _label(
        self, step: Step, scope: Scope, value: Value | None, names: _Names, into: str
    ) -> str:
        """Set a variable to the node's label, and return the literal that holds it."""
        code, escaped = self.scopes.code, self.statements.escaped
        language = value.tag if value else None
        if value:
            label = self.statements.text_of(value)
        else:
            what = step.name.replace("-", " ") if step.name else step.classes[0].label
            label = template(f"{code.text(escape(what.capitalize()))} of {{{scope.label}}}")
        for one in filter(None, [names.label] if value else reversed(names)):
            label = f"{escaped(f'{one}.text')} if {one} else {label}"
        if one_label := names.label:
            otherwise = language or "''"
            language = code.let(
                f"{code.bind(tag)}({one_label}.lang) if {one_label} else {otherwise}"
            )
        code.line(f"{into} = {label}")
        return f'"{{{into}}}"' + (f"{{{language}}}" if language else "")

    def _is(self, step: Step, *codes: str) -> bool:
        ontology = self.statements.ontology
        return any(ontology.fits(step.classes, ontology.cls(code).iri) for code in codes)


def below(scope: Scope, name: str, salt: tuple[str, ...]) -> str:
    """An expression for the IRI of a node that the subject owns. It never says `title-title`."""
    salt = salt[1:] if salt[:1] == (f"-{name}",) else salt
    return template(f"{{{scope.subject}}}/{name}{''.join(salt)}")


def _follows_from_value(rule: Rule, value: Value) -> bool:
    """Whether all that is said of a shared node follows from its value alone."""
    under = [one for child in rule.rules for one in child.walk()]
    if rule.is_date or not all(child.constant for child in rule.required):
        return False
    return not any(one.link or one.to_record or one.reach == "record" for one in under) and all(
        selector.start == "value" and (not selector.hops or (selector.part and value.parts))
        for one in under
        for selector in one.selectors()
    )
