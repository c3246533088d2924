"""Dates that are hardly true: of makings, of lives, and in the future."""

from __future__ import annotations

import datetime
import re
from collections import defaultdict
from collections.abc import Iterator

from crmgraph.validation.crm.literals import seconds
from crmgraph.validation.plausible.facts import Doubt, Facts, Years, quote, year_of, year_text
from crmgraph.values.dates import parse_date
from crmgraph.values.registry import get_parser

_LONGEST_LIFE = 120
_LONG_MAKING = 150  # years
_CENTURY = 100
_LEEWAY = 10  # years, for a bound with a qualifier such as "circa"
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


def makers_outside_their_lives(facts: Facts) -> Iterator[Doubt]:
    """One doubt for each maker, with the works as its examples."""
    outside: dict[tuple[int, str, str], list[tuple[int, Years]]] = defaultdict(list)
    lives: dict[int, tuple[Years, Years]] = {}
    for event, makers in _makers(facts).items():
        for maker in makers:
            if maker not in lives:
                lives[maker] = facts.years(maker, "P92i"), facts.years(maker, "P93i")
            born, died = lives[maker]
            if born.begin is None and died.end is None:
                continue
            made = facts.years(event)
            if _gap(died.end, made.begin) > _leeway(facts, event, "P79", maker, "P93i"):
                outside[maker, "maker-dead", str(died)].append((event, made))
            elif _gap(made.end, born.begin) > _leeway(facts, event, "P80", maker, "P92i"):
                outside[maker, "maker-unborn", str(born)].append((event, made))
    for (maker, code, when), events in outside.items():
        works = sorted({f"{facts.name(facts.subject_of(e))}, made {made}" for e, made in events})
        group = maker in facts.instances("E74")
        if code == "maker-dead":
            fact = f"{'ended' if group else 'died'} {when}, before"
        else:
            fact = f"was {'formed' if group else 'born'} {when}, after"
        message = f"{facts.name(maker)} {fact} making {works[0]}"
        yield Doubt(code, [event for event, _ in events], message, tuple(works[1:]))


def _makers(facts: Facts) -> dict[int, list[int]]:
    """Who carried out each making, by P14 or by a role node alone."""
    events = facts.instances("E63") | facts.links("P92").keys()
    found = {event: makers for event, makers in facts.links("P14").items() if event in events}
    for role in facts.instances("PC14"):
        for event in events.intersection(facts.follow(role, "P01")):
            found[event] = list({*found.get(event, ()), *facts.follow(role, "P02")})
    return found


def _gap(earlier: int | None, later: int | None) -> int:
    return 0 if earlier is None or later is None else later - earlier


def _leeway(facts: Facts, event: int, qualifier: str, maker: int, life_event: str) -> int:
    spans = facts.follow(maker, life_event, "P4")
    vague = any(facts.follow(span, code) for span in spans for code in ("P79", "P80"))
    return _LEEWAY if vague or facts.follow(event, "P4", qualifier) else 0


def long_makings(facts: Facts) -> Iterator[Doubt]:
    """A time-span with no text is not judged: the making of an ancient pot is known no better."""
    events = facts.instances("E12") | facts.instances("E65") | facts.links("P92").keys()
    for event in events - facts.instances("E67"):
        for span in facts.follow(event, "P4"):
            years = facts.span_years(span)
            if (length := _gap(*years)) < _LONG_MAKING:
                continue
            texts = facts.names(span) or facts.texts(facts.follow(span, "P3"))
            # Several dates of one event stand in one label, and none of them need be long.
            lengths = [_length(part) for text in texts for part in text.split("; ")]
            known = [one for one in lengths if one is not None]
            if known and len(known) == len(lengths) and max(known) + _CENTURY < length:
                thing = facts.name(facts.subject_of(event))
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
    stages = (one["date"] for one in get_parser("stages")(text) if "date" in one)
    ends = [date.end, *(parse_date(one).end for one in stages)]
    return max(_gap(year_of(date.begin), year_of(end)) for end in ends if end)


def long_lives(facts: Facts) -> Iterator[Doubt]:
    people = facts.instances("E21") | facts.links("P98i").keys() | facts.links("P100i").keys()
    for person in people:
        born, died = facts.years(person, "P92i"), facts.years(person, "P93i")
        if (age := _gap(born.end, died.begin)) > _LONGEST_LIFE:
            message = f"{facts.name(person)} lived {age:,} years: born {born}, died {died}"
            yield Doubt("long-life", [person], message)


def future_dates(facts: Facts) -> Iterator[Doubt]:
    """A span may end in the future where its text does not name that year, as in "the 2020s"."""
    today = datetime.date.today()
    now = seconds(today.isoformat(), end=True) or 0
    begins, ends = facts.links("P82a"), facts.links("P82b")
    for span in begins.keys() | ends.keys() | facts.links("P82").keys():
        years = facts.span_years(span)
        if max(years.begin or 0, years.end or 0) < today.year:
            continue
        starts = [seconds(text, end=False) or 0 for text in facts.texts(begins.get(span, ()))]
        texts, event = facts.names(span), next(iter(facts.follow(span, "P4i")), span)
        ahead = (years.end or 0) - today.year
        named = any(str(years.end) in _YEAR.findall(text) for text in texts)
        # A loan or a right may run until a day to come; a birth, a making or a death may not.
        past = event in facts.instances("E63") or event in facts.instances("E64")
        if (
            (years.begin or 0) > today.year
            or min(starts, default=0) > now
            or ahead > _CENTURY
            or (ahead > 0 and named and past)
        ):
            what = facts.name(event if facts.names(event) else facts.subject_of(event))
            written = f", written {quote(texts[0])}" if texts and texts != [str(years)] else ""
            last = year_text(max(years.begin or 0, years.end or 0))
            yield Doubt("future-date", [span], f"the date of {what} reaches {last}{written}")
