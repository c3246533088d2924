"""The part of the compiler that finds the field which labels a record.

The label is needed before any rule runs, since other labels repeat it. So it is found by a dry run
of the rules that bear on it, with their groups, conditions and choices.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from crmgraph.engine.codegen.scope import ScopeWriter
from crmgraph.engine.codegen.variables import Scope
from crmgraph.language.meaning.firing import withholds
from crmgraph.language.meaning.labels import (
    as_label,
    gives_title,
    leads_to_title,
    title_rules,
)
from crmgraph.language.meaning.withholding import may_withhold
from crmgraph.language.model import Kind, Rule
from crmgraph.records import Node
from crmgraph.sources.texts import made_from

FindLabel = Callable[[Node], Node | None]
_WriteSearch = Callable[[Rule, Scope], None]


@dataclass
class LabelWriter:
    """`fired` writes a dry run of some rules, and returns a variable that says if any holds."""

    scopes: ScopeWriter
    fired: Callable[[list[Rule], Scope], str]
    include_private: bool

    def compile(self, kind: Kind) -> FindLabel:
        body, picker = kind.body, self.scopes.evaluator.picker
        if not body.label:
            titles = self._generator(f"titles of {kind.name}", title_rules(body), self._titles)
            return lambda record: next(iter(titles(record)), None)
        guards = [rule for rule in body.rules if withholds(rule) and may_withhold(rule, body.label)]
        if self.include_private or not guards:
            pick = picker(body.label)
            return lambda record: pick(record, None, None)
        withheld = self._generator(f"withheld of {kind.name}", guards, self._withheld)
        picks = [picker((template,)) for template in body.label]
        return lambda record: _first_public(
            (pick(record, None, None) for pick in picks), list(withheld(record))
        )

    def _generator(
        self, name: str, rules: Sequence[Rule], write: _WriteSearch
    ) -> Callable[[Node], Iterable[Node]]:
        code = self.scopes.code
        record = code.variable("record")

        def write_body() -> str:
            nothing = code.let("no subject", "''")
            for rule in rules:
                write(rule, Scope(subject=nothing, label=nothing, group=record, dry_run=True))
            return "()"

        return code.function(code.variable(name), [record], write_body)

    def _titles(self, rule: Rule, scope: Scope) -> None:
        """Yield each field that the rule would state as a title."""
        if rule.withhold and not self.include_private:
            return
        with self.scopes.code.nested():
            if gives_title(rule):
                value = self.scopes.enter(as_label(rule), scope).value
                assert value is not None
                self.scopes.code.line(f"yield {value.origin}")
            else:
                self._under(rule, self.scopes.enter(rule, scope), leads_to_title, self._titles)

    def _withheld(self, rule: Rule, scope: Scope) -> None:
        """Yield each field that the rule would withhold."""
        with self.scopes.code.nested():
            scope = self.scopes.enter(rule, scope)
            if rule.withhold:
                self.scopes.code.line(f"yield from {self.scopes.private_fields(rule, scope)}")
            else:
                self._under(rule, scope, withholds, self._withheld)

    def _under(
        self, rule: Rule, scope: Scope, wanted: Callable[[Rule], bool], write: _WriteSearch
    ) -> None:
        """Go on to the wanted rules under a rule. Of a choice, only to the one that is taken."""
        code = self.scopes.code

        def write_children() -> str:
            for number, child in enumerate((*rule.rules, *rule.qualifiers)):
                if not wanted(child):
                    continue
                with code.nested():
                    if earlier := list(rule.one_of[:number]):
                        code.open(f"if not {self.fired(earlier, scope)}")
                    write(child, scope)
            return "()"

        if code.is_deep:
            name = code.variable(f"rule at line {rule.line}")
            code.line(f"yield from {code.deferred(name, scope.variables, write_children)}")
        else:
            write_children()


def _first_public(labels: Iterable[Node | None], withheld: list[Node]) -> Node | None:
    private = [field for node in withheld for field in made_from(node)]
    for label in filter(None, labels):
        if not any(_overlap(own, other) for own in made_from(label) for other in private):
            return label
    return None


def _overlap(first: Node, second: Node) -> bool:
    """Whether two fields may share text: one holds the other, or is an item split from it."""
    if first.name == second.name and first.parent is second.parent:
        return True
    return _holds(first, second) or _holds(second, first)


def _holds(outer: Node, inner: Node) -> bool:
    above = inner.parent
    while above is not None and above is not outer:
        above = above.parent
    return above is not None
