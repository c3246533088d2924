"""How large an input may be. Every limit lies well above real files; docs/inputs.md lists them."""

from __future__ import annotations

from crmgraph.errors import CrmGraphError

FIELD = 10_000_000  # characters in one value
RECORD = 50_000_000  # characters in one record
FINDING_AID = 500_000_000  # an EAD document is one record, and may describe a whole archive
VALUES = 1_000_000  # values in one JSON or YAML record
COLUMNS = 20_000
NESTING = 150  # levels of elements, objects or lists
ENTITY = 1_000_000  # characters that one XML entity stands for
ALIAS = 100_000  # values that the YAML aliases of one document stand for
INFLATION = 500  # unpacked size over packed size, once past INFLATION_FREE bytes
INFLATION_FREE = 100_000_000
WHOLE = 1_000_000_000  # bytes of an input that must be held in memory, such as a workbook
CELLS = 50_000_000  # cells in the rectangle that a sheet uses


def exceeded(what: str, limit: int, unit: str, line: int | None = None) -> CrmGraphError:
    """The refusal of something past its limit.

    >>> exceeded("a value", FIELD, "characters").message
    'a value is past the limit of 10,000,000 characters'
    """
    hint = "check that the file is not damaged, or split it"
    return CrmGraphError(f"{what} is past the limit of {limit:,} {unit}", line=line, hint=hint)
