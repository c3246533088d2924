"""How the dates of a graph are spread, for each kind of event, and which lie far out."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import NamedTuple

from crmgraph.graph.walker import Walker
from crmgraph.graph.years import Years, all_span_years, covering, event_years, wordings, year_text
from crmgraph.validation.plausible.doubt import Doubt, mention, quote, subject_of

_MOST_BARS = 60
_STEPS = [size * 10**power for power in range(12) for size in (1, 2, 5)]
_FENCE = 3  # times the spread of the middle half, as in Tukey's "far out"
_LEAST_SPREAD = 30  # years


class Timeline(NamedTuple):
    """`bars[n]` counts the dates from the year `start + n * step`. Outliers are not among them."""

    kind: str
    total: int
    start: int
    step: int
    bars: list[int]
    ends: list[Doubt]  # the earliest and latest of those
    outliers: list[Doubt]  # the farthest first

    def years(self, bar: int) -> Years:
        first = self.start + bar * self.step
        return Years(first, first + self.step - 1)

    @property
    def marks(self) -> list[str]:
        """The first, middle and last year of the axis."""
        length = len(self.bars) * self.step
        years = (self.start, self.start + length // 2, self.start + length - 1)
        return list(dict.fromkeys(map(year_text, years)))


def timelines(graph: Walker) -> list[Timeline]:
    """A date counts at the middle of its span."""
    span_years = all_span_years(graph)
    spans, classes = defaultdict(list), defaultdict(list)
    for event, span in graph.pairs("any:P4"):
        if span in span_years:
            spans[event].append(span_years[span])
    for node, cls in graph.pairs("a"):
        if node in spans:
            classes[node].append(cls)
    kinds: dict[tuple[int, ...], str] = {}
    by_kind = defaultdict(list)
    for event, dates in spans.items():
        if years := [year for year in covering(dates) if year is not None]:
            if (stated := tuple(classes[event])) not in kinds:
                labels = sorted(cls.label for cls in graph.classes(event))
                kinds[stated] = " and ".join(labels) or "Event"
            by_kind[kinds[stated]].append(
                (sum(years) // len(years), graph.terms.texts[event], event)
            )
    found = [
        _timeline(graph, kind, [(year, event) for year, _, event in sorted(dated)])
        for kind, dated in by_kind.items()
    ]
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
    ends = [_dated(graph, kind, event) for _, event in dict.fromkeys((near[0], near[-1]))]
    outliers = [_dated(graph, kind, event) for _, event in far]
    return Timeline(kind, len(dated), min(counts) * step, step, bars, ends, outliers)


def _dated(graph: Walker, kind: str, event: int) -> Doubt:
    """Such as `1905: "Wharf", written "c.1905"`. As a doubt, it leads to its cells."""
    thing, spans = subject_of(graph, event), graph.follow(event, "any:P4")
    years = str(event_years(graph, event))
    texts = [text for span in spans for text in wordings(graph, span)]
    written = f", written {quote(texts[0])}" if texts and texts[0] != years else ""
    message = f"{years}: {mention(graph, thing)}{written}"
    actor = (thing,) if graph.is_a(thing, "E39") else ()
    return Doubt(kind, spans, message, evidence=(*actor, *spans))
