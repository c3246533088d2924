"""The Getty AAT terms that Linked Art's model requires, as references."""

from __future__ import annotations

from typing import Any

from crmgraph.namespaces import AAT


def _term(number: int, label: str) -> dict[str, Any]:
    return {"id": f"{AAT}{number}", "type": "Type", "_label": label}


PRIMARY = _term(300404670, "primary name")
ALTERNATE = _term(300264273, "alternate name")
PROVENANCE = _term(300055863, "provenance activity")

# Meta-types say what sort of term a term is.
BRIEF_TEXT = _term(300418049, "brief text")
NATION = _term(300379842, "nationality")
TYPE_OF_WORK = _term(300435443, "type of work")
_STYLE = _term(300015646, "style")

# The meta-type for a term whose own type, in the graph, has one of these names.
META_TYPES = {
    **dict.fromkeys(("object type", "work type", "genre or form"), TYPE_OF_WORK),
    **dict.fromkeys(("style", "style or period"), _STYLE),
    **dict.fromkeys(("occupation", "profession"), _term(300263369, "occupation")),
    "shape": _term(300056273, "shape"),
    "nationality": NATION,
}
