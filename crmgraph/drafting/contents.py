"""What a column's values look like. A header is believed only if they agree with it."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass

from crmgraph.drafting.columns import Column
from crmgraph.sources.derive import split_text
from crmgraph.values.dates import parse_date
from crmgraph.values.registry import get_parser
from crmgraph.values.text import fold, word_set

_URL = re.compile(r"https?://\S+", re.IGNORECASE)
_FLAGS = word_set("y n yes no true false t f x ja nein nee oui non si")
_GENDERS = word_set(
    "m f male female man woman men women nonbinary non-binary other unknown masculin feminin"
    " mannlich weiblich vrouw hombre mujer"
)
_HONOURS = word_set(
    "mr mrs ms miss mx dr prof professor sir dame lord lady rev hon capt captain m mme herr frau"
)
_PRICE = re.compile(r"[A-Z]{0,2}[$£€¥] ?\d[\d., ]*|\d[\d., ]*[$£€¥]")
_EMAIL = re.compile(r"[\w.+-]{1,64}@[\w-]{1,64}\.[a-z]{2}", re.IGNORECASE)
_SEPARATORS = ("|", ";", "\n")


def _words(text: str) -> bool:
    return any(map(str.isalpha, text)) and fold(text) not in _FLAGS and not _URL.fullmatch(text)


def _terms(text: str) -> bool:
    items = split_text(text, _SEPARATORS)
    return _words(text) and max(map(len, items)) <= 120 and not parse_date(text).begin


def _names(text: str) -> bool:
    """Not a code such as ART0042, which stands for a name that is elsewhere."""
    return _terms(text) and not re.fullmatch(r"\S*\d\S*", text)


def _date(text: str) -> bool:
    if parse_date(text).problem != "unreadable":
        return True
    # Dates that a spreadsheet has mangled, such as Oct-55, are dates still; `map` reports them.
    return bool(re.fullmatch(r"\d\d?/\d\d?/\d\d|(\d\d?-)?[A-Z][a-z]{2}-\d\d", text))


def _code(text: str) -> bool:
    return len(text) <= 80 and text.count(" ") <= 3 and any(map(str.isdigit, text))


def _sizes(text: str) -> bool:
    return bool(re.search(r"\d", text) and re.search(r"[^\d., ]", text))


def _sized(text: str) -> bool:
    """One measure with its unit."""
    found = get_parser("measure")(text)
    return len(found) == 1 and "unit" in found[0]


@dataclass(frozen=True)
class Content:
    noun: str
    test: Callable[[str], object]
    least: float = 0.8  # the share of the sample that must pass

    def fits(self, column: Column) -> bool:
        return not column.inner and column.share(self.test) >= self.least


CONTENTS = {
    "text": Content("text", _words),
    "titles": Content("text", _words, 0.6),
    "anything": Content("text", lambda text: fold(text) not in _FLAGS),
    "rights": Content("statements", lambda text: _words(text) or _URL.fullmatch(text)),
    "terms": Content("terms", _terms),
    "names": Content("names", _names),
    "dates": Content("dates", _date, 0.6),
    "codes": Content("identifiers", _code),
    "urls": Content("web addresses", _URL.fullmatch),
    "sizes": Content("measurements", _sizes, 0.6),
    "sized": Content("measurements", _sized),
    "numbers": Content("numbers", lambda text: get_parser("number")(text)),
    "counts": Content("whole numbers", lambda text: get_parser("integer")(text)),
    "money": Content("sums of money", lambda text: get_parser("money")(text), 0.6),
    "units": Content("units", lambda text: _words(text) and _sized(f"1 {text}")),
    "languages": Content("languages", lambda text: get_parser("language")(text)),
    "honours": Content("courtesy titles", lambda text: fold(text).strip(".") in _HONOURS, 0.5),
    "genders": Content("genders", lambda text: fold(text) in _GENDERS),
}


def look_confidential(column: Column) -> bool:
    """Whether the values are prices or e-mail addresses, whatever the header says."""
    return column.share(lambda text: _PRICE.fullmatch(text) or _EMAIL.search(text)) >= 0.5


def separators(column: Column) -> list[str]:
    """What parts the items of the column's lists. A comma may as well be part of a name."""
    return [one for one in _SEPARATORS if column.share(lambda t: len(split_text(t, (one,))) > 1)]  # noqa: B023
