"""A kind of record, compiled once into a Python function that writes its N-Triples lines.

Nothing is ever taken back: a node's lines are written once the rules under it have said something,
and where several rules are required, all but the first are probed beforehand.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Protocol

from crmgraph.engine import iris
from crmgraph.engine.code import Code, template
from crmgraph.engine.derive import SAME
from crmgraph.engine.ntriples import DATATYPES, LABEL, TYPE, escape, tag
from crmgraph.engine.scope import Scope, Scopes, Value
from crmgraph.engine.select import Selecting
from crmgraph.language import Mapping
from crmgraph.language.model import Kind, Rule, Step, slug
from crmgraph.language.selectors import Pick
from crmgraph.namespaces import as_iri
from crmgraph.ontology import Class
from crmgraph.records import Node
from crmgraph.values.names import is_unknown

_DEEPEST = 12  # Python allows 20 nested loops, so deeper rules become functions of their own

# Takes a record, its IRI and its label. Returns the required rules that it does not satisfy.
Compiled = Callable[[Node, str, str], list[Rule]]


class Runtime(Protocol):
    mapping: Mapping
    selecting: Selecting
    minter: iris.Minter
    caches: list[dict[Any, Any]]

    def services(self) -> dict[str, Any]:
        """What the compiled code calls by name: add, pool, dating, refer and so on."""


def compile_kind(kind: Kind, runtime: Runtime) -> Compiled:
    compiler = _Compiler(runtime)
    name = compiler.record(kind)
    function: Compiled = compiler.code.run(f"{runtime.mapping.name}: {kind.name}")[name]
    return function


class _Compiler:
    def __init__(self, runtime: Runtime) -> None:
        self.runtime = runtime
        self.ontology = runtime.mapping.ontology
        self.code = Code(runtime.services())
        self.scopes = Scopes(self.code, runtime.selecting)

    def record(self, kind: Kind) -> str:
        code = self.code
        group, subject, label = code.variable(), code.variable(), code.variable()
        scope = Scope(subject=subject, label=label, group=group, pooled=kind.merge)
        with code.function([group, subject, label]) as name:
            missing = code.let("[]")
            for rule in _live(kind.body.required):
                met = self._said([rule], replace(scope, probe=True))
                code.line(f"if not {met}: {missing}.append({code.bind(rule)})")
            with code.nested(f"if not {missing}"):
                for rule in kind.body.rules:
                    self._rule(rule, scope, None)
            code.line(f"return {missing}")
        return name

    # Rules

    def _said(self, rules: list[Rule], scope: Scope, start: str = "False") -> str:
        """Write the rules, and return a variable that tells whether any said something."""
        flag = self.code.let(start)
        for rule in rules:
            with self.code.nested(f"if not {flag}" if scope.probe else None):
                self._rule(rule, scope, flag)
        return flag

    def _rule(self, rule: Rule, scope: Scope, flag: str | None) -> None:
        code = self.code
        with code.nested():
            if code.depth > _DEEPEST:
                with code.function(scope.variables) as name:
                    code.line(f"return {self._said([rule], scope)}")
                code.open(f"if {name}({', '.join(scope.variables)})")
            elif rule.one_of:
                chosen = code.let("False")
                for alternative in rule.one_of:
                    with code.nested(f"if not {chosen}"):
                        self._rule(alternative, scope, chosen)
                code.open(f"if {chosen}")
            else:
                self._plain(rule, scope)
            if flag:
                code.line(f"{flag} = True")

    def _plain(self, rule: Rule, outer: Scope) -> None:
        """Write a rule, and leave the code in the block where it has said something."""
        code, scope, step = self.code, outer, rule.step
        once = code.let("False") if _first_only(rule) else None
        if rule.each:
            scope = self.scopes.groups(rule, scope)
        if rule.values:
            scope = self.scopes.values(rule, rule.values, scope)
        if once:
            code.open(f"if not {once}")
        self.scopes.conditions(rule, scope)
        if step is None:
            self._body(rule, scope, made=_stands_alone(rule))
            self._classes(scope, rule.also)
        elif step.literal:
            self._link(rule, step, scope, self._literal(scope), scope.label)
        elif rule.to_record:
            self._link(
                rule,
                step,
                scope,
                f"{{{code.let('record_iri()')}}}>",
                scope.label,
                shared=scope.pooled,
            )
        elif rule.link or rule.kinds:
            self._other_record(rule, step, scope)
        else:
            self._node(rule, step, scope)
        if once:
            code.line(f"{once} = True")
        if not scope.probe and rule.values and scope.value and scope.value.own:
            code.line(f"{scope.value.origin}.used = True")
        if not scope.probe and rule.covers:
            code.line(f"for covered in {self.scopes.find(rule.covers, scope)}: covered.used = True")

    def _body(self, rule: Rule, scope: Scope, *, made: bool, named: str = "False") -> None:
        """Write the rules under a rule, and leave the code in the block where its node exists."""
        code, required = self.code, _live(rule.required)
        rest = [child for child in rule.rules if child not in required[:1]]
        for child in required[1:]:
            code.open(f"if {self._said([child], replace(scope, probe=True))}")
        if required:
            code.open(f"if {self._said(required[:1], scope)}")
        elif not made:
            code.open(f"if {self._said(_live(rule.optional), scope, named)}")
            rest = [child for child in rest if child.constant]
        for child in () if scope.probe else rest:
            self._rule(child, scope, None)

    # Nodes

    def _other_record(self, rule: Rule, step: Step, scope: Scope) -> None:
        code = self.code
        if scope.value and rule.link:
            wanted = code.bind(frozenset(cls.iri for cls in step.classes))
            node = code.let(f"refer({scope.value.text}, {wanted})")
        elif scope.probe:
            return
        else:
            node = code.let(f"nested({scope.group}, {code.bind(rule.kinds)})")
        code.open(f"if {node}")
        label = code.let(_escaped(scope.value.text)) if scope.value else scope.label
        self._link(rule, step, scope, f"{{{node}}}>", label, shared=True)

    def _node(self, rule: Rule, step: Step, scope: Scope) -> None:
        code, value = self.code, scope.value if rule.values else None
        iri = self._pick(rule.iri, scope, as_iri)
        key = self._pick(rule.key, scope, lambda text: not is_unknown(text), unless=iri)
        name = self._pick(rule.label, scope)
        dating = None
        if rule.is_date and rule.values and value:
            how = code.bind((rule.bound, rule.values.strict, not scope.probe))
            shown = f"{name} and {name}.text" if name else "None"
            dating = code.let(f"dating({value.text}, {value.origin}, {shown}, {how})")
            code.open(f"if {dating}")
        own = bool(value or rule.each) or not (step.single or step.name)
        salted = own and not (dating and step.single)
        owned = template(
            f"{{{scope.subject}}}/{_segment(step.segment, scope.salt if salted else ())}"
        )
        if key and (not rule.shared or rule.reach == "iri"):
            stem = template(f"{{{scope.subject}}}/{step.segment}/")
            owned = f"{stem} + {code.bind(iris.encode)}({key}.text) if {key} else {owned}"
        node, label, is_own = code.variable(), code.variable(), code.variable()
        inner = replace(
            scope,
            subject=node,
            label=label,
            salt=() if salted or rule.shared else scope.salt,
            pooled=scope.pooled or rule.shared,
        )
        picks = [one for one in (name, key, iri) if one]
        if value and self._is(step.classes, "E42", "E52", "E54"):
            inner = replace(inner, value=(value := replace(value, tag=None)))  # in no language
        made = value is not None or _stands_alone(rule)
        named = " or ".join(picks) if any(t.selectors for t in _picks(rule)) else "False"
        if scope.probe:
            code.line(f"{node} = {label} = ''")
            self._body(rule, inner, made=made, named=named)
            return
        with_memo = (
            rule.shared and rule.reach == "base" and value is not None and _memorable(rule, value)
        )
        depth = code.depth
        if with_memo and value:
            memo, known = self._recall(node, value, picks)
            code.line(f"{is_own} = False")
            code.open(f"if {node} is None")
            inner = replace(inner, value=replace(value, origin="None", whole=False))
        if rule.shared:
            code.line(f"{node} = {self._mint(rule, step, value, iri, key, name)}")
            code.line(f"{is_own} = {node} is None")
            code.line(f"if {is_own}: {node} = {owned}")
            if with_memo:
                code.line(f"else: {memo}[{known}] = {node}")
        else:
            code.line(f"{node} = {owned}")
        text = self._label(step, scope, value, label, name, iri, key)
        self._body(rule, inner, made=made, named=named)
        self._classes(inner, step.classes)
        if dating:
            code.line(f"{'pooled_span' if inner.pooled else 'span'}(({node}, {dating}))")
        else:
            self._say(inner.pooled, f"{{{node}}}> {LABEL} {text}")
        if with_memo:
            code.depth = depth
            if rule.qualifiers and value:
                code.line(f"{label} = {_escaped(value.text)}")
        for one in picks:
            lost = rule.shared and rule.reach != "iri" and one != name  # on an unknown person
            used = f"{one} and not {is_own}" if lost else one
            code.line(f"if {used}: {one}.used = True")
        self._link(rule, step, scope, f"{{{node}}}>", label, shared=inner.pooled)

    def _pick(
        self,
        pick: Pick,
        scope: Scope,
        accept: Callable[[str], object] = bool,
        unless: str | None = None,
    ) -> str | None:
        if not pick:
            return None
        choose = f"{self.code.bind(self.runtime.selecting.picker(pick, accept))}({scope.arguments})"
        return self.code.let(f"None if {unless} else {choose}" if unless else choose)

    def _recall(self, node: str, value: Value, picks: list[str]) -> tuple[str, str]:
        """Look a shared node up by all that it depends on, so that it is described only once."""
        memo: dict[Any, str] = {}
        self.runtime.caches.append(memo)
        name = self.code.bind(memo)
        facts = [
            f"{value.parts}[{SAME!r}]" if value.parts else value.text,
            *filter(None, [value.tag]),
        ]
        facts += [f"{one} and ({one}.text, {one}.lang)" for one in picks]
        known = self.code.let(", ".join(facts)) if len(facts) > 1 else facts[0]
        self.code.line(f"{node} = {name}.get({known})")
        return name, known

    def _mint(
        self,
        rule: Rule,
        step: Step,
        value: Value | None,
        iri: str | None,
        key: str | None,
        name: str | None,
    ) -> str:
        runtime = self.runtime
        if rule.reach == "iri":
            return f"{iri} and '<' + {self.code.bind(as_iri)}({iri}.text)"
        controlled = value.controlled if value else not any(one.selectors for one in rule.label)
        mint = runtime.minter.shared(
            step.classes, rule.namespace, runtime.mapping.name, controlled=controlled
        )
        identity = f"{value.parts}.get('identity')" if value and value.parts else "None"
        text = value.text if value else f"{name} and {name}.text"
        minted = f"{self.code.bind(mint)}({iri}, {key}, {identity}, {text})"
        return f"in_record({minted}, {iri})" if rule.reach == "record" else minted

    def _label(
        self,
        step: Step,
        scope: Scope,
        value: Value | None,
        label: str,
        name: str | None,
        *keys: str | None,
    ) -> str:
        """Set the variable `label`, and return the literal that holds it."""
        code = self.code
        language = value.tag if value else None
        if value:
            default = _escaped(value.text)
        else:
            what = step.name.replace("-", " ") if step.name else step.classes[0].label.lower()
            default = template(f"{code.text(escape(what.capitalize()))} of {{{scope.label}}}")
            for key in filter(None, keys):
                default = f"{_escaped(key + '.text')} if {key} else {default}"
        if name:
            default = f"{_escaped(name + '.text')} if {name} else {default}"
            otherwise = language or "''"
            language = code.let(f"{code.bind(tag)}({name}.lang) if {name} else {otherwise}")
        code.line(f"{label} = {default}")
        return f'"{{{label}}}"' + (f"{{{language}}}" if language else "")

    def _literal(self, scope: Scope) -> str:
        value = scope.value
        assert value is not None
        if value.parser in DATATYPES:
            return f'"{{{value.text}}}"{DATATYPES[value.parser]}'
        text = self.code.let(_escaped(value.text))
        return f'"{{{text}}}"' + (f"{{{value.tag}}}" if value.tag else "")

    def _is(self, classes: tuple[Class, ...], *codes: str) -> bool:
        return any(self.ontology.fits(classes, self.ontology.cls(code).iri) for code in codes)

    # Lines

    def _say(self, pooled: bool, triple: str) -> None:
        self.code.line(f"{'pool' if pooled else 'add'}({template(triple + ' .' + chr(10))})")

    def _classes(self, scope: Scope, classes: tuple[Class, ...]) -> None:
        for iri in () if scope.probe else self.ontology.with_crm(*classes):
            self._say(scope.pooled, f"{{{scope.subject}}}> {TYPE} {self._term(iri)}")

    def _term(self, iri: str) -> str:
        return self.code.text(f"<{iri}>")

    def _link(
        self, rule: Rule, step: Step, scope: Scope, target: str, label: str, *, shared: bool = False
    ) -> None:
        if scope.probe:
            return
        subject = f"{{{scope.subject}}}>"
        for link in map(self._term, self.ontology.with_crm(step.prop)):
            if step.reverse:
                self._say(shared, f"{target} {link} {subject}")
            else:
                self._say(scope.pooled, f"{subject} {link} {target}")
        if rule.qualifiers:
            with self.code.nested():
                self._qualified(rule, step, scope, target, label)

    def _qualified(self, rule: Rule, step: Step, scope: Scope, target: str, label: str) -> None:
        """The link again, as a node of its property class, if any .1 property has a value."""
        code, prop = self.code, self.ontology.prop
        found = self.ontology.property_class(step.prop)
        assert found is not None
        if step.literal:
            segment, title = step.segment, f"Note on {{{scope.label}}}"
        else:
            role = step.prop.code == "P14"
            segment = "role" if role else slug(f"{found[0].code} {step.segment}")
            joint = ": role of" if role else " " + code.text(escape(step.prop.label))
            title = f"{{{scope.label}}}{joint} {{{label}}}"
        node = code.let(template(f"{{{scope.subject}}}/{_segment(segment, scope.salt)}"))
        inner = replace(scope, subject=node, label=code.let(template(title)), salt=())
        code.open(f"if {self._said(list(rule.qualifiers), inner)}")
        forward = (step.prop.iri == found[0].represents) != step.reverse
        to_node, to_target = ("P01i", "P02") if forward else ("P02i", "P01")
        to_target = "P03" if step.literal else to_target
        self._say(scope.pooled, f"{{{scope.subject}}}> <{prop(to_node).iri}> {{{node}}}>")
        self._classes(inner, (found[0],))
        self._say(scope.pooled, f'{{{node}}}> {LABEL} "{{{inner.label}}}"')
        self._say(scope.pooled, f"{{{node}}}> <{prop(to_target).iri}> {target}")


def _escaped(text: str) -> str:
    return text + r""".replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")"""


def _segment(name: str, salt: tuple[str, ...]) -> str:
    """A node's name below its subject, without saying `title-title`."""
    return name + "".join(salt[1:] if salt[:1] == (f"-{name}",) else salt)


def _live(rules: tuple[Rule, ...]) -> list[Rule]:
    return [rule for rule in rules if not rule.constant]


def _picks(rule: Rule) -> Pick:
    return (*rule.label, *rule.key, *rule.iri)


def _stands_alone(rule: Rule) -> bool:
    """Whether a rule with no value of its own holds even if no rule under it finds one."""
    if rule.also and any(not condition.negated for condition in rule.conditions):
        return True
    return not _live(rule.rules) and not any(one.selectors for one in _picks(rule))


def _first_only(rule: Rule) -> bool:
    """Whether a second value would break a limit of the CRM. It is then left unmapped."""
    fetches = rule.each or (rule.values and rule.values.selectors and not rule.values.passed_on)
    limited = (link for link in rule.links() if link.values or link.each)
    return bool(fetches) and any(
        link.step is not None and link.step.single and not link.is_date for link in limited
    )


def _memorable(rule: Rule, value: Value) -> bool:
    """Whether all that is said of a shared node follows from its value alone."""
    below = [one for child in rule.rules for one in child.walk()]
    return not (_live(rule.required) or any(one.link for one in below)) and all(
        selector.start == "value" and (not selector.hops or (selector.part and value.parts))
        for one in below
        for selector in one.selectors()
    )
