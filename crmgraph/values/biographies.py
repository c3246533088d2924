"""The life dates in a short biography, such as "Dutch, Leiden 1606-1669 Amsterdam"."""

from __future__ import annotations

from crmgraph.values.dates import parse_date
from crmgraph.values.lives import life_dates
from crmgraph.values.text import ParsedValue, lazy
from crmgraph.values.words import WORDS, Words

_LONGEST = 200
_SEVERAL = lazy(r"[|:]|\)\s*\((?!\?)")
_OPEN = lazy(r"(?i)((?:ca?\. ?)?\d+) or (?:(after|later)|before|earlier)\b")
_CENTURY = lazy(r"\b(\d\d)0[01] ?[-–] ?(?:\1)99\b")
_CLAUSE = lazy(r"[,;()]")
# From the first year, with what qualifies it, to the last.
_YEARS = lazy(
    r"(?i)(?:[*†] ?|\b(?:c|ca|circa|about|before|after|by|vers|um|early|mid|late)\b[. -]*)?"
    r"\d.*\d(?:s\b|(?:st|nd|rd|th) century| ?b\.?c\.?(?:e\.?)?| ?\(?\?\)?)?"
    r"(?: ?[-–] ?$)?"
)
_EVENTS = ("birth", "death", "active")


def biography(text: str, words: Words = WORDS) -> list[ParsedValue]:
    """The text with its `birth`, `death` and `active` dates. Years that may be none give nothing.

    >>> biography("(Danish, born Norway, 1801–1870)")[0]["death"]
    '1870'
    >>> biography("French, founded 1740")
    []
    """
    if len(text) > _LONGEST or _SEVERAL().search(text):
        return []
    found: ParsedValue = {}
    carried: list[str] = []  # "active Rome, 1600-1650"
    worded = _OPEN().sub(lambda m: f"{'after' if m[2] else 'before'} {m[1]}", text)
    for clause in _CLAUSE().split(worded):
        said = words.within("cell", clause)
        events = [one for one in said if one in (*_EVENTS, "no life")]
        if match := _YEARS().search(clause):
            dates = _dates(match[0].strip(), events or carried)
            if found.keys() & dates.keys():
                return []
            found.update({event: date.strip() for event, date in dates.items()})
            carried = []
        else:
            carried = [one for one in events if len(clause.split()) > 1] or carried
    return [{"text": text, **found}] if found else []


def _dates(years: str, events: list[str]) -> ParsedValue:
    if "no life" in events or (not events and _CENTURY().search(years)):
        return {}
    lead = {"birth": "born", "death": "died", "active": "active"}[events[0]] if events else ""
    found = life_dates(f"{lead} {years}".strip()) or {}
    if "active" in found and events != ["active"]:
        return found if events == ["active", "death"] and "death" in found else {}
    # "1850-1855" is too short for a maker's life.
    if not events and "birth" in found and "death" in found:
        first, last = (parse_date(found[one]) for one in ("birth", "death"))
        if first.begin and last.end and int(last.end[:-15]) - int(first.begin[:-15]) < 15:
            return {}
    return found
