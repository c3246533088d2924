"""What a run is told."""

from __future__ import annotations

import os
from dataclasses import dataclass, field

from crmgraph.engine.runtime.survey import EarlierPasses


def _short_cuts_wanted() -> bool:
    return os.environ.get("CRMGRAPH_SHORT_CUTS") != "off"


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Without `short_cuts`, each pass maps every record in full, and caches nothing between them.

    Nor is an input cut into parts for several processes. The graph must be the same either way.
    """

    base: str
    include_private: bool = False
    keep_unmapped: bool = False
    short_cuts: bool = field(default_factory=_short_cuts_wanted)
    linking: bool = False  # some mapping of the run refers to records by identifier
    list_records: bool = False  # keep a RunListing
    known: EarlierPasses = field(default_factory=EarlierPasses)
    # The short cuts that one pass may take.
    may_survey: bool = False  # stop writing once it is clear that another pass will follow
    all_known: bool = False  # no key or link is left to be met
    only_repeated: bool = False  # pass over the records whose key was met once
