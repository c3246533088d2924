"""Dates that stand beside the name of a period, or of a stage or part of the work."""

from __future__ import annotations

from collections.abc import Callable

from crmgraph.values.dates import spans
from crmgraph.values.dates.spans import OPEN, Span, Unreadable
from crmgraph.values.dates.words import PERIODS, STAGES, vocabulary
from crmgraph.values.text import lazy

Read = Callable[[str], Span]

_WORD = lazy(r"[a-z]+")
# "Edo period (1615-1868)", "Dynasty 18, ca. 1550-1295 B.C.", "France -- History -- 1789-1799"
_PERIOD = lazy(
    r"(?P<name>[^\d()]*(?:\d\d?(?!\d)[^\d()]*)?) ?\((?P<years>[^()]*\d[^()]*)\)[ ,;.]*"
    r"|(?P<heading>\D+(?:\d\d?(?!\d)\D*?)?)(?:[,:]|--|––) ?(?P<last>[^\d,:()]{0,20}\d[^()]*)$"
)
_PERIOD_ENDINGS = (
    "zeit",
    "dynastie",
    "dynastin",
    "republik",
    "tijd",
    "tiden",
    "kausi",
    "krieg",
    "oorlog",
    "cene",
    "zoic",
    "assic",
)
_STAGE = lazy(r";|,(?= [a-z]{3})|(?<=\)) and ")


def read_period(text: str, read: Read) -> Span:
    """The years given with a period. Of "Ming dynasty (1368-1644), 15th century", the narrowest."""
    found: list[Span] = []
    while text and (match := _PERIOD().match(text)):
        words = _WORD().findall(match["name"] or match["heading"] or "")
        # "After the Edo period" and "copy of Edo period original" are not within it.
        outside = any(vocabulary().get(word, "x")[0] in "<>v" for word in words)
        if (
            outside
            or "born" in words
            or not any(w in PERIODS or w.endswith(_PERIOD_ENDINGS) for w in words)
        ):
            break
        found.append(read(match["years"] or match["last"]))
        text = text[match.end() :]
    if not found:
        raise Unreadable
    if text:
        found.append(read(text))
    outer = spans.hull(found)
    return found[-1] if outer[:2] == found[0][:2] and found[-1] != OPEN else outer


def read_stages(text: str, read: Read) -> Span:
    """One span over "model: 1901; cast: 1918" or "1650 (panels); 1870 (frame)"."""
    stages = _STAGE().split(text)
    if len(stages) < 2:
        raise Unreadable
    bare = (_WORD().sub(lambda word: "" if word[0] in STAGES else word[0], one) for one in stages)
    found = [read(one.replace("()", "").strip(" :,")) for one in bare]
    if OPEN in found:
        raise Unreadable
    return spans.hull(found)
