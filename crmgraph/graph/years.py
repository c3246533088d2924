"""The years that a graph gives for its time-spans and events."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker

# A year, a month, a day or a moment, of any datatype. Eight digits alone are not a year.
# Groups: 2 or 3 the year, 4 month, 6 day, 8 hour, 9 minute, 11 second, 14 and 15 the zone.
MOMENT = (
    "^((-[0-9]{1,12}|[0-9]{1,4})|(-?[0-9]{4,12})-(0[1-9]|1[0-2])(-(0[1-9]|[12][0-9]|3[01])"
    r"(T([0-9]{2}):([0-9]{2})(:([0-9]{2})(\.[0-9]+)?)?)?)?)(Z|([+-][0-9]{2}):([0-9]{2}))?$"
)
_MOMENT = re.compile(MOMENT)


class Years(NamedTuple):
    """The outer bounds of a time-span, None where it is open. Year 0 is 1 BCE."""

    begin: int | None = None
    end: int | None = None

    def __str__(self) -> str:
        begin, end = (year_text(year) if year is not None else "" for year in self)
        if begin and end:
            return begin if begin == end else f"{begin}–{end}"
        return f"{begin} or later" if begin else f"{end} or earlier" if end else "no date"


UNDATED = Years()


def year_text(year: int) -> str:
    return str(year) if year > 0 else f"{1 - year} BCE"


@lru_cache(maxsize=4096)
def year_of(text: str) -> int | None:
    """The year of a date of any XSD datatype."""
    match = _MOMENT.match(text)
    return int(match[2] or match[3]) if match else None


def span_years(graph: Walker, span: int) -> Years:
    """Of rival bounds, the widest."""
    begins, ends = _bounds(graph, span, "any:P82a"), _bounds(graph, span, "any:P82b")
    return Years(min(begins, default=None), max(ends, default=None))


def _bounds(graph: Walker, span: int, step: str) -> list[int]:
    """Failing such a bound, P82 itself gives both."""
    texts = graph.texts(span, step) or graph.texts(span, "P82")
    return [year for year in map(year_of, texts) if year is not None]


def all_span_years(graph: Walker) -> dict[int, Years]:
    """`span_years` of each time-span that has bounds. Far quicker than asking of each."""
    begins, ends = _all_bounds(graph, "any:P82a", min), _all_bounds(graph, "any:P82b", max)
    return {span: Years(begins.get(span), ends.get(span)) for span in begins.keys() | ends.keys()}


def _all_bounds(graph: Walker, step: str, widest: Callable[[int, int], int]) -> dict[int, int]:
    terms = graph.terms
    bounds = [(span, bound) for span, bound in graph.pairs(step) if terms.is_literal(bound)]
    bounded = {span for span, _ in bounds}
    for span, bound in graph.pairs("P82"):
        if span not in bounded and terms.is_literal(bound):
            bounds.append((span, bound))
    years = {bound: year_of(terms.value(bound)) for bound in {bound for _, bound in bounds}}
    found: dict[int, int] = {}
    for span, bound in bounds:
        if (year := years[bound]) is not None:
            found[span] = widest(found[span], year) if span in found else year
    return found


def event_years(graph: Walker, node: int, *path: str) -> Years:
    """The years within which all the events at the end of a path lie."""
    return covering([span_years(graph, span) for span in graph.follow(node, *path, "any:P4")])


def covering(spans: list[Years]) -> Years:
    """The years within which all of these lie."""
    spans = [span for span in spans if span != UNDATED]
    if len(spans) < 2:
        return spans[0] if spans else UNDATED
    begins = [span.begin for span in spans if span.begin is not None]
    ends = [span.end for span in spans if span.end is not None]
    # If one of them is open at an end, so is the whole.
    return Years(
        min(begins) if len(begins) == len(spans) else None,
        max(ends) if len(ends) == len(spans) else None,
    )


def life_years(graph: Walker, actor: int) -> tuple[Years, Years]:
    """When an actor was born or formed, and when they died or were dissolved."""
    return event_years(graph, actor, "any:P92i"), event_years(graph, actor, "any:P93i")


def wordings(graph: Walker, span: int) -> list[str]:
    """How a time-span's date is written: its name, and then any other labels."""
    texts = [name_of(graph, span), *sorted(graph.texts(span, "label"))]
    return list(dict.fromkeys(filter(None, texts)))
