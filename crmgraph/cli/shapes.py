"""crmgraph shapes"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from crmgraph.cli.common import OntologyOption
from crmgraph.cli.graph_options import check_inputs_kept
from crmgraph.errors import CrmGraphError


def command(
    mapping: Annotated[
        str | None,
        typer.Argument(metavar="[MAPPING]", help="A mapping's name or file; else the CRM itself."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="The extension picks the format."),
    ] = None,
    ontology: OntologyOption = None,
    necessary: Annotated[
        bool, typer.Option("--necessary", help="Add shapes for missing necessary properties.")
    ] = False,
) -> None:
    """Write SHACL shapes: the CRM's, or those that a mapping's output satisfies."""
    from crmgraph.rdf.write import save_turtle

    check_inputs_kept([out], [], ontology, mapping=mapping)
    if mapping is None:
        from crmgraph.validation.crm.shapes import shapes_text

        text = shapes_text(ontology, necessary=necessary)
    elif ontology or necessary:
        hint = "leave out the mapping, which names its own extensions"
        raise CrmGraphError("--ontology and --necessary are for the CRM's shapes", hint=hint)
    else:
        from crmgraph.language import Mapping

        text = Mapping.load(mapping).shapes_text()
    save_turtle(text, out)
