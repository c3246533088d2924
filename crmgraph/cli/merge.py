"""crmgraph merge"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.common import ReportOption, finish
from crmgraph.cli.graph_options import (
    AllowRemoteOption,
    ContextOption,
    GraphsArgument,
    OutOption,
    check_inputs_kept,
    check_outputs,
    context_copies,
)


def command(
    graphs: GraphsArgument,
    matches: Annotated[
        Path, typer.Option(metavar="MATCHES.csv", help="The sheet that `match` wrote.")
    ],
    out: OutOption = None,
    report: ReportOption = None,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Make one graph, in which each pair that is marked same is one node."""
    from crmgraph.matching.merge import merge

    check_outputs(out, report, graphs, None, context)
    check_inputs_kept([out], graphs)  # a merge cannot be undone
    copies = context_copies(context)
    result = merge(graphs, matches=matches, contexts=copies, allow_remote=allow_remote)
    result.save(out)
    finish(result.report, report, to_stderr=True)
