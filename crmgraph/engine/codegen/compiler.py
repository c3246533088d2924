"""A kind of record, compiled once into Python functions that write its N-Triples lines.

Nothing is ever taken back: a node's lines are written once the rules under it have said something,
and where several rules are required, all but the first get a dry run beforehand.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from typing import Any

from crmgraph.engine.codegen.labels import FindLabel, LabelWriter
from crmgraph.engine.codegen.nodes import NodeVariables, NodeWriter
from crmgraph.engine.codegen.scope import ScopeWriter
from crmgraph.engine.codegen.statements import TripleWriter
from crmgraph.engine.codegen.suffixes import below
from crmgraph.engine.codegen.variables import Scope
from crmgraph.engine.settings import Settings
from crmgraph.language import Mapping
from crmgraph.language.iris import Minter
from crmgraph.language.meaning.firing import (
    first_only,
    in_running_order,
    is_constant,
    live,
    stands_alone,
    toward_records,
    withholds,
)
from crmgraph.language.meaning.nodes import reification, role_needs_actor
from crmgraph.language.model import Kind, Rule, RuleStep
from crmgraph.namespaces import OWL
from crmgraph.rdf.terms import LABEL, SPARE_LABEL, escape
from crmgraph.sources.code import Code, template
from crmgraph.sources.prepare import withhold
from crmgraph.sources.select import Evaluator
from crmgraph.values.authorities import authority_iri

# A larger or deeper rule is a function of its own. Most are never reached, and so never compiled.
_LARGEST = 2

# Takes a record, its IRI and its label. Returns the required rules that it does not satisfy.
Compiled = Callable[[Any, str, str], list[Rule]]


class Compiler:
    """`services` are what the code calls by name: add, add_shared, read_date, refer and so on."""

    def __init__(
        self,
        mapping: Mapping,
        evaluator: Evaluator,
        minter: Minter,
        services: dict[str, Any],
        settings: Settings,
    ) -> None:
        self._ontology = mapping.ontology
        self._include_private = settings.include_private
        self._notes_rules = "note_rule" in services
        self._code = Code(mapping.name, services)
        self._scopes = ScopeWriter(self._code, evaluator, short_cuts=settings.short_cuts)
        self._statements = TripleWriter(self._code, mapping.ontology, "trace" in services)
        self._nodes = NodeWriter(self._scopes, self._statements, minter, mapping.name, self._body)

    def compile(self, kind: Kind, *, shared: bool, only_links: bool = False) -> Compiled:
        code = self._code
        group, subject, label = map(code.variable, ("record", "record_iri", "record_label"))
        scope = Scope(subject=subject, label=label, group=group, shared=shared)

        def write() -> str:
            missing = code.let("missing", "[]")
            for rule in live(kind.body.required):
                met = self._fired([rule], replace(scope, dry_run=True))
                code.line(f"if not {met}: {missing}.append({code.bind('rule', rule)})")
            rules = toward_records(kind.body.rules) if only_links else kind.body.rules
            with code.nested(f"if not {missing}"):
                for rule in in_running_order(rules):
                    self._rule(rule, scope, None)
            return missing

        return code.function(code.variable(f"map {kind.name}"), [group, subject, label], write)

    def compile_label(self, kind: Kind) -> FindLabel:
        """A function from a record to the field that labels it, if there is one."""
        return LabelWriter(self._scopes, self._fired, self._include_private).compile(kind)

    def source(self) -> str:
        """All the Python that has been compiled, and that which no record has needed yet."""
        return self._code.source()

    def _fired(self, rules: list[Rule], scope: Scope, start: str = "False") -> str:
        """Write the rules, and return a variable that tells whether any said something."""
        flag = self._code.let("fired", start)
        for rule in in_running_order(rules):
            with self._code.nested(f"if not {flag}" if scope.dry_run else None):
                self._rule(rule, scope, flag)
        return flag

    def _rule(self, rule: Rule, scope: Scope, flag: str | None) -> None:
        """Write one rule as nested blocks. The innermost runs when the rule has said something."""
        code, scope = self._code, replace(scope, rule=rule)
        with code.nested():
            if rule.step and not scope.dry_run:
                code.comment(f"line {rule.line}: {rule.step}")
            done = code.let("taken", "False") if first_only(rule) else None
            scope = self._scopes.enter(rule, scope, unless=done)
            guarded = rule.each or rule.values or rule.conditions
            large = guarded and any(islice(rule.walk(), _LARGEST, None))
            if large or (code.is_deep and (rule.rules or rule.qualifiers)):
                name = code.variable(f"rule at line {rule.line}")
                call = code.deferred(
                    name, scope.variables, lambda: self._function_body(rule, scope)
                )
                code.open(f"if {call}")
            else:
                self._unless_withheld(rule, scope)
            for name in filter(None, (done, flag)):
                code.line(f"{name} = True")
            if not scope.dry_run:
                self._account(rule, scope)

    def _account(self, rule: Rule, scope: Scope) -> None:
        """Tell the report what a rule that has fired made use of."""
        code, value = self._code, scope.value
        if self._notes_rules:
            code.line(f"note_rule({code.bind('rule', rule)})")
        if rule.values and value and value.own:
            with code.nested(f"if not {value.origin}.withheld" if withholds(rule) else None):
                code.line(f"{value.origin}.used = True")
        if rule.report:
            field_and_text = f"{value.origin}, {value.text}" if value else "None, ''"
            code.line(f"weaker({code.constant(rule.report)}, {field_and_text})")
        if rule.covers:
            code.open(f"for field in {self._scopes.find(rule.covers, scope)}")
            code.line("field.used = True")
            self._statements.trace(scope, scope.subject, "field")

    def _function_body(self, rule: Rule, scope: Scope) -> str:
        with self._code.nested():
            self._unless_withheld(rule, scope)
            self._code.line("return True")
        return "False"

    def _unless_withheld(self, rule: Rule, scope: Scope) -> None:
        """A rule that withholds holds without saying anything, unless private fields are wanted."""
        if not rule.withhold or self._include_private:
            self._statement(rule, scope)
        elif not scope.dry_run:
            fields = self._scopes.private_fields(rule, scope)
            self._code.line(f"{self._code.use(withhold)}({fields})")

    def _statement(self, rule: Rule, scope: Scope) -> None:
        code, step = self._code, rule.step
        if rule.one_of:
            chosen = code.let("chosen", "False")
            for alternative in rule.one_of:
                with code.nested(f"if not {chosen}"):
                    self._rule(alternative, scope, chosen)
            code.open(f"if {chosen}")
        elif rule.same_as:
            assert scope.value is not None
            other = code.let("other_iri", f"{code.use(authority_iri)}({scope.value.text})")
            code.open(f"if {other}")
            with code.nested(f"if {other} != {scope.subject}[1:]"):
                self._statements.emit(scope, f"<{OWL}sameAs>", f"<{{{other}}}>")
        elif step is None:
            self._body(rule, scope, stands_alone(rule), "False")
            self._statements.classes(scope, rule.also)
        elif step.literal:
            assert scope.value is not None
            self._link(rule, step, scope, self._statements.literal(scope.value), scope.label)
        elif not (scope.dry_run and rule.kinds):
            made = self._record(rule, step, scope) or self._nodes.make(rule, step, scope)
            self._link(rule, step, scope, f"{{{made.iri}}}>", made.label, shared=made.shared)

    def _body(self, rule: Rule, scope: Scope, exists: bool, named: str) -> None:
        """Write the rules under a rule. What is written next runs only if its node exists."""
        code, required = self._code, live(rule.required)
        rest = [child for child in rule.rules if child not in required[:1]]
        for child in required[1:]:
            code.open(f"if {self._fired([child], replace(scope, dry_run=True))}")
        if required:
            code.open(f"if {self._fired(required[:1], scope)}")
        elif not exists:
            code.open(f"if {self._fired(live(rule.optional), scope, named)}")
            rest = [child for child in rest if is_constant(child)]
        if not scope.dry_run:
            for child in in_running_order(rest):
                self._rule(child, scope, None)

    def _record(self, rule: Rule, step: RuleStep, scope: Scope) -> NodeVariables | None:
        """The record that a rule leads to, if it is such a rule."""
        code, label = self._code, scope.label
        if rule.to_record:
            return NodeVariables(code.let("record_iri", "record_iri()"), label, scope.shared)
        if rule.link and scope.value:
            wanted = code.bind("classes", frozenset(cls.iri for cls in step.classes))
            node = code.let("other_record", f"refer({scope.value.text}, {wanted})")
            label = self._statements.text_of(scope.value)
        elif rule.kinds:
            node = code.let(
                "inner_record", f"nested({scope.group}, {code.bind('kinds', rule.kinds)})"
            )
        else:
            return None
        code.open(f"if {node}")
        return NodeVariables(node, label, True)

    def _link(
        self,
        rule: Rule,
        step: RuleStep,
        scope: Scope,
        target: str,
        label: str,
        *,
        shared: bool = False,
    ) -> None:
        self._statements.link(scope, step, target, shared=shared)
        if rule.qualifiers and not scope.dry_run:
            with self._code.nested():
                self._qualified(rule, step, scope, target, label)

    def _qualified(self, rule: Rule, step: RuleStep, scope: Scope, target: str, label: str) -> None:
        """The link again, as a node of its property class, if any .1 property has a value."""
        code, emit = self._code, self._statements.emit
        found = reification(step, self._ontology)
        if step.literal:
            title = f"Note on {{{scope.label}}}"
        elif step.prop.code == "P14":
            title = f"{{{scope.label}}}: role of {{{label}}}"
        else:
            title = f"{{{scope.label}}} {code.text(escape(step.prop.label))} {{{label}}}"
        node = code.let(found.segment, below(scope, found.segment, scope.suffix))
        if role_needs_actor(rule):
            any_record = scope.shared and not scope.suffix
            code.line(f"{node} = role_iri({node}, {template(target)}, {any_record})")
        title = code.let("label", template(title))
        inner = replace(scope, subject=node, stem=None, label=title, suffix=())
        code.open(f"if {self._fired(list(rule.qualifiers), inner)}")
        emit(scope, f"<{found.to_node.iri}>", f"{{{node}}}>")
        self._statements.classes(inner, (found.cls,))
        emit(inner, SPARE_LABEL if inner.shared else LABEL, f'"{{{inner.label}}}"')
        emit(inner, f"<{found.to_value.iri}>", target)
