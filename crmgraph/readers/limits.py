"""How large an input may be. Every limit lies well above real files; the manual lists them."""

from __future__ import annotations

from crmgraph.errors import CrmGraphError
from crmgraph.records import Broken

FIELD = 10_000_000  # characters in one value
RECORD = 50_000_000  # characters in one record
DOCUMENT = 500_000_000  # characters of an RDF or YAML document, which is read whole
FINDING_AID = 2_000_000_000  # characters
IN_MEMORY = 2_000_000  # characters of a finding aid; a larger one is kept on disk, in pages
VALUES = 1_000_000  # values in one JSON or YAML record
COLUMNS = 20_000
NESTING = 150  # levels of elements, objects or lists
ENTITY = 5_000_000  # characters that the entities of an XML file stand for
ENTITY_GROWTH = 100  # times that entities may make a record longer
ALIAS = 1_000_000  # values that the aliases of a YAML file stand for
INFLATION = 500  # unpacked size over packed size, once past INFLATION_FREE bytes
INFLATION_FREE = 10_000_000
WHOLE = 1_000_000_000  # bytes of an input that must be held in memory, such as a workbook
CELLS = 50_000_000  # cells in the rectangle that a sheet uses


def exceeded(what: str, limit: int, unit: str, line: int | None = None) -> CrmGraphError:
    """The refusal of something past its limit.

    >>> exceeded("a value", FIELD, "characters").message
    'a value is past the limit of 10,000,000 characters'
    """
    hint = "check that the file is not damaged, or split it"
    return CrmGraphError(f"{what} is past the limit of {limit:,} {unit}", line=line, hint=hint)


def broken(what: str, limit: int, unit: str, line: int | None) -> Broken:
    """The same, where only one record is lost."""
    refusal = exceeded(what, limit, unit)
    return Broken(refusal.message, line, refusal.hint)


def check_inflation(unpacked: int, packed: int) -> None:
    if unpacked > max(INFLATION_FREE, packed * INFLATION):
        raise exceeded("the unpacked data", INFLATION, "times its packed size")
