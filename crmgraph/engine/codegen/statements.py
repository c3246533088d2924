"""The part of the compiler that writes triples."""

from __future__ import annotations

from crmgraph.engine.codegen.variables import Scope, ValueVariables
from crmgraph.language.model import RuleStep
from crmgraph.ontology import Class, Ontology
from crmgraph.rdf.terms import DATATYPES, TYPE, escape
from crmgraph.sources.code import Code, template


class TripleWriter:
    """Terms are given as pieces of a template. A dry run writes nothing."""

    def __init__(self, code: Code, ontology: Ontology, traced: bool) -> None:
        self.code = code
        self.traced = traced
        self.ontology = ontology
        self._escape = code.use(escape)

    def escaped(self, text: str) -> str:
        """An expression for a text as it stands in a literal. Most texts need no escape."""
        plain = " and ".join(f"{mark!r} not in {text}" for mark in '"\\\n')
        return f"({text} if {plain} else {self._escape}({text}))"

    def text_of(self, value: ValueVariables) -> str:
        if value.parser in DATATYPES:
            return value.text
        return self.code.once("escaped", self.escaped(value.text))

    def literal(self, value: ValueVariables) -> str:
        end = DATATYPES.get(value.parser or "") or (f"{{{value.tag}}}" if value.tag else "")
        return f'"{{{self.text_of(value)}}}"{end}'

    def emit(self, scope: Scope, link: str, target: str) -> None:
        self._line(scope, scope.shared, f"{{{scope.subject}}}> {self.code.text(link)} {target}")

    def classes(self, scope: Scope, classes: tuple[Class, ...]) -> None:
        for iri in self.ontology.with_crm(*classes):
            self.emit(scope, TYPE, self.code.text(f"<{iri}>"))

    def link(self, scope: Scope, step: RuleStep, target: str, *, shared: bool) -> None:
        """`shared` tells whether other records may speak of the target too."""
        for iri in self.ontology.with_crm(step.prop):
            if step.reverse:
                link = self.code.text(f"<{iri}>")
                self._line(scope, shared, f"{target} {link} {{{scope.subject}}}>")
            else:
                self.emit(scope, f"<{iri}>", target)

    def _line(self, scope: Scope, shared: bool, triple: str) -> None:
        if not scope.dry_run:
            line = template(triple + " .\n")
            self.code.line(f"{'add_shared' if shared else 'add'}({line})")
            self.trace(scope, line)

    def trace(self, scope: Scope, said: str, field: str | None = None) -> None:
        """Tell `engine.trace` of a line, or of a node, with the rule and the field behind it."""
        if self.traced and not scope.dry_run:
            field = field or (scope.value.origin if scope.value else None)
            self.code.line(f"trace({said}, {self.code.bind('rule', scope.rule)}, {field})")
