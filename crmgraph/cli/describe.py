"""`crmgraph describe`."""

from __future__ import annotations

from enum import StrEnum
from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption
from crmgraph.errors import CrmGraphError


class FormulaStyle(StrEnum):
    ascii = "ascii"
    unicode = "unicode"
    latex = "latex"


def command(
    subject: Annotated[
        str,
        typer.Argument(metavar="TERM|MAPPING", help="A code or name, or a mapping's name or file."),
    ],
    kind: Annotated[str | None, typer.Option(help="Only this kind of a mapping's records.")] = None,
    formula: Annotated[
        bool, typer.Option("--formula", help="Print a mapping as formulas, one to a line.")
    ] = False,
    style: Annotated[FormulaStyle | None, typer.Option(help="How to write the formulas.")] = None,
    python: Annotated[
        bool, typer.Option("--python", help="Print the Python that a mapping is compiled to.")
    ] = False,
    ontology: OntologyOption = None,
) -> None:
    """Show a class with the links it inherits, a property, or a mapping."""
    from crmgraph.language import Mapping
    from crmgraph.ontology import Ontology
    from crmgraph.ontology.extensions import for_text
    from crmgraph.render.describe import describe_term
    from crmgraph.render.describe_mapping import describe_mapping
    from crmgraph.render.describe_subject import subject_kind
    from crmgraph.render.x3ml import describe_x3ml

    known = for_text(Ontology.load(*ontology or ()), subject)
    if (what := subject_kind(subject, known)) in ("term", "x3ml"):
        if kind or formula or style or python:
            options = "--python, --kind, --formula and --style"
            raise CrmGraphError(f"{options} are for a YAML mapping, not {subject!r}")
        typer.echo(describe_term(known, subject) if what == "term" else describe_x3ml(subject))
        return
    mapping = Mapping.load(subject, ontology=ontology or ())
    if python:
        from crmgraph.engine.runtime.mapper import generated_python

        typer.echo(generated_python(mapping))
    elif formula or style:
        typer.echo(getattr(mapping.formula(kind), style or FormulaStyle.ascii)())
    else:
        typer.echo(describe_mapping(mapping, kind))
