"""How the dates of a graph are spread, for each kind of event, and which lie far out."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import NamedTuple

from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker
from crmgraph.graph.years import event_years, wordings
from crmgraph.validation.plausible.doubt import subject_of

_MOST_BARS = 60
_STEPS = [size * 10**power for power in range(12) for size in (1, 2, 5)]
_FENCE = 3  # times the spread of the middle half, as in Tukey's "far out"
_LEAST_SPREAD = 30  # years
_MOST_OUTLIERS = 200


class Timeline(NamedTuple):
    """`bars[n]` counts the dates from the year `start + n * step`. Outliers are not among them."""

    kind: str
    total: int
    start: int
    step: int
    bars: list[int]
    ends: list[tuple[str, str]]  # the earliest and latest of those: what is dated, and its date
    far_out: int
    outliers: list[tuple[str, str]]  # the farthest first


def timelines(graph: Walker) -> list[Timeline]:
    """A date counts at the middle of its span."""
    by_kind = defaultdict(list)
    for event in sorted(graph.starts("any:P4")):
        if years := [year for year in event_years(graph, event) if year is not None]:
            kind = " and ".join(sorted(cls.label for cls in graph.classes(event))) or "Event"
            by_kind[kind].append((sum(years) // len(years), event))
    found = [_timeline(graph, kind, sorted(dated)) for kind, dated in by_kind.items()]
    return sorted(found, key=lambda timeline: (-timeline.total, timeline.kind))


def _timeline(graph: Walker, kind: str, dated: list[tuple[int, int]]) -> Timeline:
    low, middle, high = (dated[round((len(dated) - 1) * share)][0] for share in (0.25, 0.5, 0.75))
    fence = _FENCE * max(high - low, _LEAST_SPREAD)
    near = [(year, event) for year, event in dated if low - fence <= year <= high + fence]
    usual = [year for year, _ in near]
    far = [(year, event) for year, event in dated if not low - fence <= year <= high + fence]
    far.sort(key=lambda pair: -abs(pair[0] - middle))
    step = next(size for size in _STEPS if (usual[-1] - usual[0]) // size < _MOST_BARS)
    counts = Counter(year // step for year in usual)
    bars = [counts[bar] for bar in range(min(counts), max(counts) + 1)]
    ends = [_dated(graph, event) for _, event in dict.fromkeys((near[0], near[-1]))]
    outliers = [_dated(graph, event) for _, event in far[:_MOST_OUTLIERS]]
    return Timeline(kind, len(dated), min(counts) * step, step, bars, ends, len(far), outliers)


def _dated(graph: Walker, event: int) -> tuple[str, str]:
    thing = name_of(graph, subject_of(graph, event))
    years = str(event_years(graph, event))
    texts = [text for span in graph.follow(event, "any:P4") for text in wordings(graph, span)]
    return f"{thing}, dated “{texts[0]}”" if texts and texts[0] != years else thing, years
