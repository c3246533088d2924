"""crmgraph infer"""

from __future__ import annotations

from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption, ReportOption, finish
from crmgraph.cli.graph_options import (
    AllowRemoteOption,
    ContextOption,
    GraphsArgument,
    OutOption,
    check_outputs,
    context_copies,
)


def command(
    graphs: GraphsArgument,
    out: OutOption = None,
    ontology: OntologyOption = None,
    owl: Annotated[
        bool, typer.Option("--owl", help="Apply all of OWL 2 RL through owlrl, slowly.")
    ] = False,
    report: ReportOption = None,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Add superclasses, superproperties, inverses, transitive links and the CRM's shortcuts."""
    from crmgraph.reasoning.infer import infer

    check_outputs(out, report, graphs, ontology, context)
    copies = context_copies(context)
    result = infer(graphs, ontology=ontology, owl=owl, contexts=copies, allow_remote=allow_remote)
    result.save(out)
    finish(result.report, report, to_stderr=True)
