"""Terms of other CRM versions: older ones with what took their place, and later ones."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from functools import cache

from crmgraph.files import data_folder

LATER = {"P199": "7.2", "P200": "7.3"}  # each code, and the version that brought it


def later_version(name: str) -> str | None:
    """The CRM version after 7.1.3 that has a code or name.

    >>> later_version("P199i_has_instance_represented_by")
    '7.2'
    """
    return LATER.get(name.partition("_")[0].removesuffix("i").upper())


@dataclass(frozen=True)
class Retired:
    """A code that CRM 7.1.3 no longer has. `successors` all hold; there may be none."""

    code: str
    successors: tuple[str, ...]
    has_type: str  # a P2 type that keeps the meaning of a retired class
    remark: str
    official: bool  # from the CRM's deprecation list, rather than a model-labelled nearest term


@cache
def retired() -> dict[str, Retired]:
    with open(data_folder("ontologies") / "retired.csv", encoding="utf-8", newline="") as table:
        return {
            row["code"]: Retired(
                row["code"],
                tuple(row["successors"].split()),
                row["has_type"],
                row["remark"],
                row["basis"] == "official",
            )
            for row in csv.DictReader(table)
        }


def successors(code: str) -> tuple[str, ...]:
    """Today's codes for a retired code, in the same direction.

    >>> successors("E40"), successors("p88i")
    (('E74',), ('P89',))
    """
    code = code.capitalize()
    entry = retired().get(code.removesuffix("i"))
    if entry is None:
        return ()
    if not code.endswith("i"):
        return entry.successors
    return tuple(new[:-1] if new.endswith("i") else new + "i" for new in entry.successors)
