"""Years that are not counted as the Gregorian calendar counts them. Texts arrive folded."""

from __future__ import annotations

from datetime import date

from crmgraph.values.dates import spans
from crmgraph.values.dates.spans import Day, Span, Unreadable
from crmgraph.values.text import lazy

_OTHER = lazy(
    r"\b(?:a\.? ?h|hi[jg]ri|hijrah?|hegir[ae]|hedschra|anno mundi|b\.e|samvat|vikram|saka|b\.? ?p"
    r"|a\.? ?u\.? ?c|an [ivx]+|calendar|calendrier|kalender|calendario)(?![a-z])"
    r"|\b(?:meiji|taisho|showa|heisei|reiwa|minguo) \d{1,3}(?!\d)"
    r"|(?:\(|\d )(?:islami|muslim|persian|jalali|hebr|jewish|buddhis|coptic|ethiopi|republica"
    r"|french|chinese|japanese|hindu)"
    r"|(?<=\d{3}) ?(?:a\.?h|b\.?p|b\.?e|h|hs|sh|vs|a\.?m)\.?(?= ?[/=(\[,;)\]]|$)"
)
_NAMED = lazy(
    r"[ ,]*\(?\b(?:(?P<julian>julian|old style|o\.s\.)"
    r"|gregorian|new style|n\.s\.)(?: calendar)?\)?$"
)
_PIECES = lazy(r"[/=()\[\],;]")
_NUMBER = lazy(r"\d+")
_COUNTED = lazy(r"\d|\ban [ivx]")
_FIGURE = r"\d{1,4}(?:[.,]\d{1,2})?|\d{1,3}(?:[,. ]\d{3})+|\d{5,9}"
_AGE = lazy(
    rf"(?a)(?:(?:ca?\.?|circa|about|vor|il y a|~) ?)*({_FIGURE})"
    rf"(?: ?(?:[-–]|to|bis|a) ?({_FIGURE}))? ?"
    r"(?:(?P<million>ma|mya|myr|million years (?:ago|old)|mio\.? jahren?|millionen jahren?"
    r"|millions d'annees|miljoen jaar geleden)|(?P<billion>ga|gya|billion years (?:ago|old))"
    r"|(?P<thousand>ka|kya|thousand years (?:ago|old))|cal\.? ?b\.?p)\.?"
)
_PRESENT = 1950  # from which geologists and archaeologists count back


def is_other_calendar(text: str) -> bool:
    """Whether the text counts years from another era, such as the Hijra, or by radiocarbon."""
    return bool(_OTHER().search(text))


def common_era_part(text: str) -> str:
    """What a date in two calendars gives in ours: the last year of "a.h. 690/a.d. 1291"."""
    pieces = [piece.strip() for piece in _PIECES().split(text) if _COUNTED().search(piece)]
    foreign = [int(n) for one in pieces if is_other_calendar(one) for n in _NUMBER().findall(one)]
    ours = [piece for piece in pieces if not is_other_calendar(piece)]
    if len(ours) == len(pieces):
        raise Unreadable  # the calendar is named apart, and so is that of them all
    # In "a.h. 520/521" both years are of the Hijra.
    ours = [
        piece
        for piece in ours
        if all(abs(year - max(map(int, _NUMBER().findall(piece)))) > 40 for year in foreign)
    ]
    if not ours or max(map(int, _NUMBER().findall(ours[0]))) < 100:
        raise Unreadable
    return "/".join(ours)


def without_calendar(text: str) -> tuple[str, bool]:
    """The text less a closing "(gregorian)" or "(julian)", and whether it is Julian."""
    named = _NAMED().search(text)
    return (text[: named.start()], bool(named["julian"])) if named else (text, False)


def from_julian(span: Span) -> Span:
    return span._replace(first=_gregorian(span.first), last=_gregorian(span.last))


def _gregorian(day: Day | None) -> Day | None:
    if day is None:
        return None
    if not 1 < day[0] <= spans.LAST_YEAR:
        raise Unreadable
    century = (day[0] - (day[1] < 3)) // 100
    moved = date.fromordinal(date(*day).toordinal() + century - century // 4 - 2)
    return moved.year, moved.month, moved.day


def read_age(text: str) -> Span | None:
    """An age such as "15-12 ma". A lone figure stands for all that would be rounded to it."""
    match = _AGE().fullmatch(text)
    if not match:
        return None
    scale = {"billion": 10**9, "million": 10**6, "thousand": 1000}.get(match.lastgroup or "", 1)
    ages = [_years(figure, scale) for figure in match.group(1, 2) if figure]
    margin = ages[0][1] // 2 if len(ages) == 1 else 0
    oldest, youngest = max(ages)[0] + margin, min(ages)[0] - margin
    if oldest >= 10**11 or youngest < 0:
        raise Unreadable
    return spans.qualified(spans.years(_PRESENT - oldest, _PRESENT - youngest), "circa")


def _years(figure: str, scale: int) -> tuple[int, int]:
    """How many years the figure is, and how many its last digit counts."""
    digits = _NUMBER().findall(figure)
    if len(digits[-1]) == 3 and len(digits) > 1:
        if scale > 1:
            raise Unreadable  # 1.250 Ma: thousands or decimals?
        return int("".join(digits)), 1
    places = 10 ** len(digits[1]) if len(digits) > 1 else 1
    return int("".join(digits)) * scale // places, scale // places
