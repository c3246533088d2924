"""Dates that are hardly true: of makings, of lives, and in the future."""

from __future__ import annotations

import datetime
import re
from collections import defaultdict
from collections.abc import Iterator

from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker
from crmgraph.graph.years import (
    Years,
    all_span_years,
    event_years,
    life_years,
    span_years,
    wordings,
    year_of,
    year_text,
)
from crmgraph.validation.crm.literals import seconds
from crmgraph.validation.plausible.doubt import Doubt, first_end, mention, quote, subject_of
from crmgraph.values.dates import parse_date
from crmgraph.values.registry import get_parser

_LONGEST_LIFE = 120
_LONG_MAKING = 150  # years
_CENTURY = 100
_LEEWAY = 10  # years, for a bound with a qualifier such as "circa"
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


def makers_outside_their_lives(graph: Walker) -> Iterator[Doubt]:
    """One doubt for each maker, with the works as its examples."""
    outside: dict[tuple[int, str, str], list[tuple[int, Years]]] = defaultdict(list)
    lives: dict[int, tuple[Years, Years]] = {}
    dated = graph.starts("any:P92i|any:P93i")
    for event, makers in _makers(graph).items() if dated else ():
        for maker in makers & dated:
            if maker not in lives:
                lives[maker] = life_years(graph, maker)
            born, died = lives[maker]
            if born.begin is None and died.end is None:
                continue
            made = event_years(graph, event)
            if _gap(died.end, made.begin) > _leeway(graph, event, "any:P79", maker, "any:P93i"):
                outside[maker, "maker-dead", str(died)].append((event, made))
            elif _gap(made.end, born.begin) > _leeway(graph, event, "any:P80", maker, "any:P92i"):
                outside[maker, "maker-unborn", str(born)].append((event, made))
    for (maker, code, when), events in outside.items():
        told = sorted(
            (
                f"{mention(graph, subject_of(graph, event))}, made {made}",
                graph.terms.key(event),
                event,
            )
            for event, made in events
        )
        works = list(dict.fromkeys(work for work, _, _ in told))
        nodes = [event for _, _, event in told]
        group = maker in graph.instances("E74")
        if code == "maker-dead":
            fact = f"{'ended' if group else 'died'} {when}, before"
        else:
            fact = f"was {'formed' if group else 'born'} {when}, after"
        message = f"{mention(graph, maker)} {fact} making {works[0]}"
        life = graph.follow(maker, "any:P93i" if code == "maker-dead" else "any:P92i", "any:P4")
        evidence = (maker, *life, *_dates_and_roles(graph, nodes, maker))
        yield Doubt(code, nodes, message, tuple(works[1:]), evidence)


def _dates_and_roles(graph: Walker, events: list[int], maker: int) -> Iterator[int]:
    """The role counts, since the author of a text is no maker of a later copy."""
    for event in events:
        yield from graph.along(event, "any:P4")
    concerned = set(events)
    for role in graph.along(maker, "any:P02i"):
        if not concerned.isdisjoint(graph.along(role, "any:P01")):
            yield role


def _makers(graph: Walker) -> dict[int, set[int]]:
    """Who carried out each making, by P14 or by a role node alone."""
    events = graph.instances("E63") | graph.starts("any:P92")
    found: dict[int, set[int]] = defaultdict(set)
    for event, maker in graph.pairs("any:P14"):
        if event in events:
            found[event].add(maker)
    for role in graph.instances("PC14"):
        for event in events.intersection(graph.along(role, "any:P01")):
            found[event].update(graph.along(role, "any:P02"))
    return found


def _gap(earlier: int | None, later: int | None) -> int:
    return 0 if earlier is None or later is None else later - earlier


def _leeway(graph: Walker, event: int, qualifier: str, maker: int, life_event: str) -> int:
    spans = graph.follow(maker, life_event, "any:P4")
    vague = any(graph.along(span, "any:P79|any:P80") for span in spans)
    return _LEEWAY if vague or graph.follow(event, "any:P4", qualifier) else 0


def long_makings(graph: Walker) -> Iterator[Doubt]:
    """A time-span with no text is not judged: the making of an ancient pot is known no better."""
    events = graph.instances("E12") | graph.instances("E65") | graph.starts("any:P92")
    events -= graph.instances("E67")
    spans = all_span_years(graph)
    long = {span for span, years in spans.items() if _gap(*years) >= _LONG_MAKING}
    for event, span in dict.fromkeys(pair for pair in graph.pairs("any:P4") if pair[1] in long):
        if event in events:
            years = spans[span]
            texts = wordings(graph, span) or graph.texts(span, "any:P3")
            # Several dates of one event stand in one label, and none of them need be long.
            lengths = [_length(part) for text in texts for part in text.split("; ")]
            known = [years for years in lengths if years is not None]
            if known and len(known) == len(lengths) and max(known) + _CENTURY < _gap(*years):
                thing = mention(graph, subject_of(graph, event))
                message = f"the making of {thing} spans {years}, but is dated {quote(texts[0])}"
                yield Doubt("long-making", [span], message)


def _length(text: str) -> int | None:
    """How many years a text spans with its stages, if it closes both ends.

    >>> _length("1821-5"), _length("1821, reprinted 1977"), _length("after 1821")
    (4, 156, None)
    """
    date = parse_date(text)
    if not (date.begin and date.end):
        return None
    stages = (stage["date"] for stage in get_parser("stages")(text) if "date" in stage)
    ends = [date.end, *(parse_date(stage).end for stage in stages)]
    return max(_gap(year_of(date.begin), year_of(end)) for end in ends if end)


def long_lives(graph: Walker) -> Iterator[Doubt]:
    people = graph.instances("E21") | graph.starts("any:P98i") | graph.starts("any:P100i")
    for person in people:
        born, died = life_years(graph, person)
        if (age := _gap(born.end, died.begin)) > _LONGEST_LIFE:
            message = f"{mention(graph, person)} lived {age:,} years: born {born}, died {died}"
            spans = graph.follow(person, "any:P92i|any:P93i", "any:P4")
            yield Doubt("long-life", [person], message, evidence=(person, *spans))


def future_dates(graph: Walker) -> Iterator[Doubt]:
    """A span may end in the future where its text does not name that year, as in "the 2020s"."""
    today = datetime.date.today()
    now = seconds(today.isoformat(), end=True) or 0
    for span in _spans_from(graph, today.year):
        years = span_years(graph, span)
        if max(years.begin or 0, years.end or 0) < today.year:
            continue
        starts = [seconds(text, end=False) or 0 for text in graph.texts(span, "any:P82a")]
        texts, event = wordings(graph, span), first_end(graph, span, "any:P4i")
        ahead = (years.end or 0) - today.year
        named = any(str(years.end) in _YEAR.findall(text) for text in texts)
        # A loan or a right may run until a day to come; a birth, a making or a death may not.
        past = event in graph.instances("E63") or event in graph.instances("E64")
        if (
            (years.begin or 0) > today.year
            or min(starts, default=0) > now
            or ahead > _CENTURY
            or (ahead > 0 and named and past)
        ):
            what = mention(graph, event if name_of(graph, event) else subject_of(graph, event))
            written = f", written {quote(texts[0])}" if texts and texts != [str(years)] else ""
            last = year_text(max(years.begin or 0, years.end or 0))
            yield Doubt("future-date", [span], f"the date of {what} reaches {last}{written}")


def _spans_from(graph: Walker, year: int) -> set[int]:
    """The time-spans with a bound in this year or later. Many share a bound, which is read once."""
    bounds = {bound for _, bound in graph.pairs("any:P82") if graph.terms.is_literal(bound)}
    late = {bound for bound in bounds if (year_of(graph.terms.value(bound)) or 0) >= year}
    return {span for span, bound in graph.pairs("any:P82") if bound in late}
