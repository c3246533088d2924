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
    known: survey.EarlierPasses = field(default_factory=survey.EarlierPasses)
    may_survey: bool = False  # stop writing once it is clear that another pass will follow
    all_known: bool = False  # no key or link is left to be met
    only_repeated: bool = False  # pass over the records whose key was met once


@dataclass
class TaskState:
    """What mappers gather besides the lines of each record."""

    shared_lines: set[str]  # lines that other records may also give
    survey: set[str]
    log: Log = field(default_factory=Log)
    tally: Tally = field(default_factory=Tally)
    shown: set[tuple[int, str, str]] = field(default_factory=set)  # source, field, date order
    surveying: bool = False  # it has stopped writing, and only notes keys and links
    repeats_shared: bool = False  # a record with a repeated key is one that others speak of
    private_found: set[str] = field(default_factory=set)  # selectors that some record has
    unsure: set[tuple[int, str]] = field(default_factory=set)
