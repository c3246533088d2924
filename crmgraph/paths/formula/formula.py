"""Formulas in the notation of Zhou (2004, section 4.3)."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from crmgraph.errors import CrmGraphError
from crmgraph.ontology import Ontology
from crmgraph.ontology.extensions import Extensions, for_text, with_extensions
from crmgraph.paths.formula.printer import ASCII, UNICODE, print_latex, print_lines
from crmgraph.paths.formula.reader import MOST_FAULTS, read_statement
from crmgraph.paths.formula.terms import FormulaTerms
from crmgraph.paths.formula.tree import Statement
from crmgraph.paths.report import NotationReport
from crmgraph.report.findings import Finding

if TYPE_CHECKING:
    from crmgraph.render.diagram import Diagram


@dataclass(frozen=True, repr=False)
class Formula:
    """One formula, or several one under another. A notebook shows it as mathematics.

    >>> formula = Formula.parse("[[p108 <p14, p4>]]: E22 -> E12 x E39 x E52")
    >>> print(formula.unicode())
    ⟦p108 ⟨p14, p4⟩⟧: E22 → E12 × E39 × E52
    >>> formula.check().summary()["reading"]
    'E22 > P108i > E12 > P14 > E39; E12 > P4 > E52'
    """

    statements: tuple[Statement, ...]
    ontology: Ontology = field(default_factory=Ontology.load, compare=False, kw_only=True)

    @classmethod
    def parse(cls, text: str, ontology: Extensions = None) -> Formula:
        """Read ASCII or Unicode. Only bad syntax raises: `check` says whether it composes."""
        from crmgraph.paths.formula.parser import parse_statements

        return cls(parse_statements(text), ontology=for_text(with_extensions(ontology), text))

    def check(self) -> NotationReport:
        """Every fault with its repair, and as notes the directions taken and old codes read."""
        findings: dict[Finding, int | None] = {}
        line, paths = None, []

        def report(found: Finding) -> None:
            findings.setdefault(found, line)

        terms = FormulaTerms(self.ontology, report)
        for statement in self.statements:
            line = statement.line if len(self.statements) > 1 else None
            reading = read_statement(statement, terms)
            for found in reading.findings:
                report(found)
            paths += reading.paths()
            if sum(found.severity == "violation" for found in findings) >= MOST_FAULTS:
                message = f"checking stopped after {MOST_FAULTS} faults"
                report(Finding(code="stopped", severity="warning", message=message))
                break
        located = [replace(found, line=line) for found, line in findings.items()]
        return NotationReport(located, dict.fromkeys(paths))

    def diagram(self) -> Diagram:
        """The mapping diagram. Raises CrmGraphError if the formula does not compose."""
        from crmgraph.render.notation_diagram import formula_diagram

        for found in self.check().violations:
            raise CrmGraphError(found.message, line=found.line, hint=found.hint)
        terms = FormulaTerms(self.ontology, lambda found: None)
        return formula_diagram(self.ontology, [read_statement(s, terms) for s in self.statements])

    def ascii(self) -> str:
        return print_lines(self.statements, ASCII)

    def unicode(self) -> str:
        return print_lines(self.statements, UNICODE)

    def latex(self) -> str:
        """LaTeX for a mathematics environment. It needs `amsmath` and `amssymb`."""
        return print_latex(self.statements)

    def __str__(self) -> str:
        return self.ascii()

    def __repr__(self) -> str:
        return self.unicode()

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.latex()}$"
