"""A few records that between them show every rule that fired, and every kind of finding."""

from __future__ import annotations

from collections.abc import Iterable

from crmgraph.engine.runtime.survey import RecordPlace
from crmgraph.explaining.run import Run, Sample
from crmgraph.report.log import Cause


def candidate_places(run: Run) -> set[RecordPlace]:
    """Of the top records in which a rule first fired, or a finding was first made."""
    first: dict[Cause, RecordPlace] = {}
    for place, cases in run.listing.cases.items():
        for listed in cases if place in run.listing.records else ():
            first.setdefault(listed.cause, place)
    return run.listing.with_new_rule.union(first.values())


def choose_samples(records: Iterable[Sample], first: Sample) -> list[Sample]:
    """Keep each record that shows something new, then drop those that later ones make needless."""
    seen = _shown(first)
    wanted = set[object]()
    candidates: dict[Sample, set[object]] = {}
    for sample in records:
        if not (shown := _shown(sample) - seen) <= wanted:
            wanted |= shown
            candidates[sample] = shown
    chosen = [first]
    while wanted:
        chosen.append(
            best := max(candidates, key=lambda candidate: len(candidates[candidate] & wanted))
        )
        wanted -= candidates.pop(best)
    return chosen


def _shown(sample: Sample) -> set[object]:
    return {*sample.traced.rules, *(cause for cause, _ in sample.traced.findings)}
