"""What a process gathers as it maps."""

from __future__ import annotations

from dataclasses import dataclass, field

from crmgraph.engine.runtime.columns import ColumnEvidence
from crmgraph.engine.runtime.record_list import RunListing
from crmgraph.engine.runtime.tally import Tally
from crmgraph.report.log import Log


@dataclass
class TaskState:
    """What mappers gather besides the lines of each record."""

    shared_lines: set[str]  # lines that other records may also give
    survey: set[str]
    log: Log = field(default_factory=Log)
    tally: Tally = field(default_factory=Tally)
    columns: ColumnEvidence = field(default_factory=ColumnEvidence)
    surveying: bool = False  # it has stopped writing, and only notes keys and links
    repeats_shared: bool = False  # a record with a repeated key is one that others speak of
    private_found: set[str] = field(default_factory=set)  # selectors that some record has
    listing: RunListing = field(default_factory=RunListing)  # empty unless the settings ask
