"""What a run is told, and what it gathers."""

from __future__ import annotations

from dataclasses import dataclass, field

from crmgraph.engine.runtime import survey
from crmgraph.engine.runtime.tally import Tally
from crmgraph.report.log import Log


@dataclass(frozen=True, kw_only=True)
class Settings:
    base: str
    include_private: bool = False
    keep_unmapped: bool = False
    linking: bool = False  # some mapping of the run refers to records by identifier
    known: survey.Known = field(default_factory=survey.Known)
    only_repeated: bool = False  # pass over the records whose key was met once


@dataclass
class Harvest:
    """What runners gather besides the lines of each record."""

    pool: set[str]  # lines that other records may also give
    survey: set[str]
    log: Log = field(default_factory=Log)
    tally: Tally = field(default_factory=Tally)
    shown: set[tuple[int, str, str]] = field(default_factory=set)  # source, field, date order
    unsure: set[tuple[int, str]] = field(default_factory=set)
