"""The built-in formats, and the refusal of an input that is not in the one asked for."""

from __future__ import annotations

from crmgraph.errors import CrmGraphError

BUILT_IN = {
    "table": "a table",
    "json": "JSON or YAML",
    "dc": "Dublin Core",
    "ead": "EAD",
    "lido": "LIDO",
    "amico": "AMICO",
    "xml": "XML",
}


class WrongFormatError(CrmGraphError):
    """Worded for `map`. Other commands word their own from `found` and `wanted`."""

    found: str
    wanted: str


def wrong_format(
    found: str, reader: str, hint: str = "leave out -m, or choose another mapping"
) -> WrongFormatError:
    """The error for an input that is `found`, in words, when `reader` was asked for."""
    wanted = BUILT_IN.get(reader, reader)
    error = WrongFormatError(f"this input is {found}, and the mapping reads {wanted}", hint=hint)
    error.found, error.wanted = found, wanted
    return error
