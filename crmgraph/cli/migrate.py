"""crmgraph migrate"""

from __future__ import annotations

from crmgraph.cli.common import ReportOption, finish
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
    report: ReportOption = None,
    context: ContextOption = None,
    allow_remote: AllowRemoteOption = False,
) -> None:
    """Rewrite a graph of CRM 3 to 6, or of the Erlangen namespaces, as CRM 7.1.3."""
    from crmgraph.reasoning.migrate import migrate

    check_outputs(out, report, graphs, None, context)
    result = migrate(graphs, contexts=context_copies(context), allow_remote=allow_remote)
    result.save(out)
    finish(result.report, report, to_stderr=True)
