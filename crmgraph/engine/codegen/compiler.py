"""A kind of record, compiled once into Python functions that write its N-Triples lines.

Nothing is ever taken back: a node's lines are written once the rules under it have said something,
and where several rules are required, all but the first are probed beforehand.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from typing import Any

from crmgraph.engine.codegen.code import Code, template
from crmgraph.engine.codegen.nodes import Made, Nodes, below
from crmgraph.engine.codegen.scope import Scope, Scopes
from crmgraph.engine.codegen.statements import Statements
from crmgraph.language import Mapping
from crmgraph.language.iris import Minter
from crmgraph.language.model import Kind, Rule, Step, slug
from crmgraph.rdf.terms import LABEL, SPARE_LABEL, escape
from crmgraph.sources.select import Selecting

# A larger or deeper rule is a function of its own. Most are never reached, and so never compiled.
_LARGEST = 12
_DEEPEST = 12  # Python allows 20 nested loops

# Takes a record, its IRI and its label. Returns the required rules that it does not satisfy.
Compiled = Callable[[Any, str, str], list[Rule]]


class Compiler:
    """`services` are what the code calls by name: add, pool, dating, refer and so on."""

    def __init__(
        self, mapping: Mapping, selecting: Selecting, minter: Minter, services: dict[str, Any]
    ) -> None:
        self._ontology = mapping.ontology
        self._code = Code(mapping.name, services)
        self._scopes = Scopes(self._code, selecting)
        self._statements = Statements(self._code, mapping.ontology)
        self._nodes = Nodes(self._scopes, self._statements, minter, mapping.name, self._body)

    def compile(self, kind: Kind, *, pooled: bool) -> Compiled:
        code = self._code
        group, subject, label = code.variable(), code.variable(), code.variable()
        scope = Scope(subject=subject, label=label, group=group, pooled=pooled)

        def write() -> str:
            missing = code.let("[]")
            for rule in _live(kind.body.required):
                met = self._said([rule], replace(scope, probe=True))
                code.line(f"if not {met}: {missing}.append({code.bind(rule)})")
            with code.nested(f"if not {missing}"):
                for rule in kind.body.rules:
                    self._rule(rule, scope, None)
            return missing

        return code.function([group, subject, label], write)

    def _said(self, rules: list[Rule], scope: Scope, start: str = "False") -> str:
        """Write the rules, and return a variable that tells whether any said something."""
        flag = self._code.let(start)
        for rule in rules:
            with self._code.nested(f"if not {flag}" if scope.probe else None):
                self._rule(rule, scope, flag)
        return flag

    def _rule(self, rule: Rule, scope: Scope, flag: str | None) -> None:
        """Each stage opens a block, and the innermost is where the rule has said something."""
        code = self._code
        with code.nested():
            done = code.let("False") if _first_only(rule) else None
            if rule.each:
                scope = self._scopes.groups(rule, scope)
            if rule.values:
                scope = self._scopes.values(rule, rule.values, scope)
            if done:
                code.open(f"if not {done}")
            self._scopes.conditions(rule, scope)
            guarded = rule.each or rule.values or rule.conditions
            large = guarded and any(islice(rule.walk(), _LARGEST, None))
            if large or (code.depth > _DEEPEST and (rule.rules or rule.qualifiers)):
                code.open(f"if {code.deferred(scope.variables, lambda: self._apart(rule, scope))}")
            else:
                self._say(rule, scope)
            for name in filter(None, (done, flag)):
                code.line(f"{name} = True")
            if not scope.probe and rule.values and scope.value and scope.value.own:
                code.line(f"{scope.value.origin}.used = True")
            if not scope.probe and rule.covers:
                code.line(
                    f"for field in {self._scopes.find(rule.covers, scope)}: field.used = True"
                )

    def _apart(self, rule: Rule, scope: Scope) -> str:
        with self._code.nested():
            self._say(rule, scope)
            self._code.line("return True")
        return "False"

    def _say(self, rule: Rule, scope: Scope) -> None:
        code, step = self._code, rule.step
        if rule.one_of:
            chosen = code.let("False")
            for alternative in rule.one_of:
                with code.nested(f"if not {chosen}"):
                    self._rule(alternative, scope, chosen)
            code.open(f"if {chosen}")
        elif step is None:
            asked = rule.also and any(not condition.negated for condition in rule.conditions)
            self._body(rule, scope, bool(asked) or not _live(rule.rules), "False")
            self._statements.classes(scope, rule.also)
        elif step.literal:
            assert scope.value is not None
            self._link(rule, step, scope, self._statements.literal(scope.value), scope.label)
        elif not (scope.probe and rule.kinds):
            made = self._record(rule, step, scope) or self._nodes.make(rule, step, scope)
            self._link(rule, step, scope, f"{{{made.iri}}}>", made.label, shared=made.shared)

    def _body(self, rule: Rule, scope: Scope, exists: bool, named: str) -> None:
        """Write the rules under a rule, and leave the code in the block where its node exists."""
        code, required = self._code, _live(rule.required)
        rest = [child for child in rule.rules if child not in required[:1]]
        for child in required[1:]:
            code.open(f"if {self._said([child], replace(scope, probe=True))}")
        if required:
            code.open(f"if {self._said(required[:1], scope)}")
        elif not exists:
            code.open(f"if {self._said(_live(rule.optional), scope, named)}")
            rest = [child for child in rest if child.constant]
        for child in () if scope.probe else rest:
            self._rule(child, scope, None)

    def _record(self, rule: Rule, step: Step, scope: Scope) -> Made | None:
        """The record that a rule leads to, if it is such a rule."""
        code, label = self._code, scope.label
        if rule.to_record:
            return Made(code.let("record_iri()"), label, scope.pooled)
        if rule.link and scope.value:
            wanted = code.bind(frozenset(cls.iri for cls in step.classes))
            node = code.let(f"refer({scope.value.text}, {wanted})")
            label = self._statements.text_of(scope.value)
        elif rule.kinds:
            node = code.let(f"nested({scope.group}, {code.bind(rule.kinds)})")
        else:
            return None
        code.open(f"if {node}")
        return Made(node, label, True)

    def _link(
        self, rule: Rule, step: Step, scope: Scope, target: str, label: str, *, shared: bool = False
    ) -> None:
        self._statements.link(scope, step, target, shared=shared)
        if rule.qualifiers and not scope.probe:
            with self._code.nested():
                self._qualified(rule, step, scope, target, label)

    def _qualified(self, rule: Rule, step: Step, scope: Scope, target: str, label: str) -> None:
        """The link again, as a node of its property class, if any .1 property has a value."""
        code, say, prop = self._code, self._statements.say, self._ontology.prop
        found = self._ontology.property_class(step.prop)
        assert found is not None
        if step.literal:
            segment, title = step.segment, f"Note on {{{scope.label}}}"
        else:
            role = step.prop.code == "P14"
            segment = "role" if role else slug(f"{found[0].code} {step.segment}")
            joint = ": role of" if role else " " + code.text(escape(step.prop.label))
            title = f"{{{scope.label}}}{joint} {{{label}}}"
        node = code.let(below(scope, segment, scope.salt))
        inner = replace(scope, subject=node, label=code.let(template(title)), salt=())
        code.open(f"if {self._said(list(rule.qualifiers), inner)}")
        forward = (step.prop.iri == found[0].represents) != step.reverse
        to_node, to_target = ("P01i", "P02") if forward else ("P02i", "P01")
        say(scope, f"<{prop(to_node).iri}>", f"{{{node}}}>")
        self._statements.classes(inner, (found[0],))
        say(inner, SPARE_LABEL if inner.pooled else LABEL, f'"{{{inner.label}}}"')
        say(inner, f"<{prop('P03' if step.literal else to_target).iri}>", target)


def _live(rules: tuple[Rule, ...]) -> list[Rule]:
    return [rule for rule in rules if not rule.constant]


def _first_only(rule: Rule) -> bool:
    """Whether a second value would break a limit of the CRM. It is then left unmapped."""
    fetches = rule.each or (rule.values and rule.values.selectors and not rule.values.passed_on)
    limited = (link for link in rule.links() if link.values or link.each)
    return bool(fetches) and any(
        link.step is not None and link.step.single and not link.is_date for link in limited
    )
