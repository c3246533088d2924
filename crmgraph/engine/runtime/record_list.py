"""Every record of a run, and every case of every finding. Only a review asks for these."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from crmgraph.engine.runtime.survey import RecordPlace
from crmgraph.readers import Part
from crmgraph.report.log import Cause, Occurrence

# A field with more unmapped values than this wants a rule, and they are not listed one by one.
MOST_UNMAPPED = 1000


class ListedRecord(NamedTuple):
    """A record, nested or not. One that could not be mapped has no `iri`."""

    top: RecordPlace  # of the top record that it is, or is in
    number: int  # among the records in that top record
    line: int
    key: str
    label: str
    iri: str


class ListedCase(NamedTuple):
    """`record` is None for one that is withheld, of no kind or unreadable."""

    cause: Cause
    case: Occurrence
    record: ListedRecord | None


@dataclass
class RunListing:
    """By the place of the top record, so that one which is mapped again replaces its entries."""

    records: dict[RecordPlace, list[ListedRecord]] = field(default_factory=dict)
    cases: dict[RecordPlace, list[ListedCase]] = field(default_factory=dict)
    with_new_rule: set[RecordPlace] = field(default_factory=set)  # where a rule first fired
    parts: dict[tuple[int, int], Part] = field(default_factory=dict)  # by input and index

    def add_cases(self, place: RecordPlace, cases: list[tuple[Cause, Occurrence]]) -> None:
        """A case belongs to the one record on its line. Failing that, to the top record."""
        records = self.records.get(place, [])
        on_line = defaultdict(list)
        for record in records:
            on_line[record.line].append(record)
        listed = self.cases[place] = []
        for cause, case in cases:
            own = on_line.get(case.line, [])
            if len(own) > 1:
                own = [record for record in own if record.key == case.record]
            found = own if len(own) == 1 else records
            listed.append(ListedCase(cause, case, found[0] if found else None))

    def update(self, other: RunListing) -> None:
        for place in self.cases.keys() & other.records.keys():
            del self.cases[place]
        self.records.update(other.records)
        self.cases.update(other.cases)
        self.with_new_rule |= other.with_new_rule
        self.parts.update(other.parts)
