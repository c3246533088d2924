"""Values that show what a column means, whatever its header: "Oil on canvas", "10 x 20 cm"."""

from __future__ import annotations

import re

from crmgraph.drafting.columns import Column
from crmgraph.drafting.contents import CONTENTS, PICTURE, URL, CellTest, first_item
from crmgraph.drafting.headers import read_header
from crmgraph.drafting.meanings import SIZES
from crmgraph.values.headings import heading
from crmgraph.values.lives import year_of
from crmgraph.values.media import read_medium
from crmgraph.values.names import name
from crmgraph.values.registry import get_parser
from crmgraph.values.words import WORDS

_JUDGED = 60  # values of a column
_LONGEST = 300  # characters of each
_COMPUTERS = 1985  # a later year may be that of the record
_LATIN = r"[a-z]+(?:a|ae|us|um|is|i|ens|es|ex|er|on|or|ans)"
_TAXON = re.compile(rf"[A-Z][a-z]+ (?:{_LATIN}|spp?\.)(?: {_LATIN})?(?: \(?[A-Z].*)?")
_OBJECT_NUMBER = re.compile(r"(?!\d{4}-\d\d-\d\d$)\S*\d[./-]\d\S*|[A-Z]{1,5}[ ./-]?\d\S*")
_LICENCE = re.compile(r"(?i)©|copyright|creative ?commons|\bcc[ _-]?(by|0)|public domain|rights")


def _is_person(text: str) -> bool:
    found = next(iter(name(text)), {})
    words = found.get("text", "").replace(",", " ").split()
    if not 2 <= len(words) <= 5 or not (words[0][0].isupper() and words[-1][0].isupper()):
        return False
    has_forename = "forename" in WORDS.within("heading", text)
    has_initial = any(re.fullmatch(r"(?:\w\.)+", word) for word in words)
    return has_forename or has_initial or "kind" in found or "role" in found


def _is_place(text: str) -> bool:
    found = heading(text)[0]
    is_region = "region" in WORDS.meanings("heading", text.rpartition(",")[2])
    return is_region or "place" in (found["sort"], found.get("resembles"))


def _names_mostly(text: str, *kinds: str) -> bool:
    """Whether it has such terms, and no more unknown words than terms."""
    found = read_medium(text)
    if found.unknown and text.istitle():  # "Ann Oak", "Gold Rush"
        return False
    terms = sum(term.kind in kinds for term in found.terms)
    return terms >= max(1, sum(len(run.split()) for run in found.unknown))


def _has_sizes(text: str) -> bool:
    found = [one for one in get_parser("measure")(text) if "unit" in one]
    return len(found) > 1 and all(one["unit"] != "pixels" for one in found)


def _is_picture(text: str) -> bool:
    return bool(URL.fullmatch(text) and (PICTURE.match(text) or "/iiif" in text))


def _is_tangible(text: str) -> bool:
    return "tangible" in WORDS.meanings("cell", text) or "physical" in WORDS.meanings("genre", text)


def _is_old(text: str) -> bool:
    year = year_of(text)
    return year is not None and year < _COMPUTERS and (not text.isdecimal() or year >= 1000)


# Each sign is a test, and the share of the values that must pass it.
_SIGNS: dict[str, tuple[CellTest, float]] = {
    "numbers of objects": (_OBJECT_NUMBER.fullmatch, 0.8),
    "unique codes": (lambda text: CONTENTS["codes"].test(text) and " " not in text, 1),
    "own pages": (CONTENTS["pages"].test, 0.9),
    "pictures": (first_item(_is_picture), 0.9),
    "phrases": (lambda text: text[0].isupper() and 2 <= len(text.split()) <= 15, 0.6),
    "prose": (lambda text: len(text.split()) > 12, 0.5),
    "kinds of thing": (lambda text: len(text) < 60 and WORDS.within("genre", text), 0.5),
    "physical things": (first_item(_is_tangible), 0.6),
    "taxa": (_TAXON.fullmatch, 0.4),
    "old dates": (_is_old, 0.5),
    "years or days": (lambda text: len(text) >= 4 and 1000 <= (year_of(text) or 0) < 2100, 0.8),
    "periods": (lambda text: "period" in WORDS.within("heading", text), 0.5),
    "places": (first_item(_is_place), 0.4),
    "people": (first_item(_is_person), 0.4),
    "nations": (lambda text: WORDS.meanings("nationality", text), 0.6),
    "media": (lambda text: _names_mostly(text, "material", "technique"), 0.75),
    "materials": (lambda text: _names_mostly(text, "material"), 0.6),
    "techniques": (lambda text: _names_mostly(text, "technique"), 0.6),
    "sizes with units": (_has_sizes, 0.7),
    "kinds of size": (first_item(lambda text: read_header(text).has(*SIZES)), 0.7),
    "credits": (lambda text: " " in text and WORDS.within("acquisition", text), 0.6),
    "ways to acquire": (lambda text: WORDS.meanings("acquisition", text), 0.6),
    "licences": (_LICENCE.search, 0.6),
}
WEAK_SIGNS = ("unique codes", "phrases", "years or days")  # which many kinds of column show
_NEED_VARIETY = {"numbers of objects": 0.8, "unique codes": 1, "own pages": 0.9, "phrases": 0.3}


def shows(column: Column, sign: str) -> bool:
    """Any test of CONTENTS may serve as a sign too."""
    if not column.sample or column.variety < _NEED_VARIETY.get(sign, 0):
        return False
    if sign not in _SIGNS:
        return CONTENTS[sign].fits(column)
    if sign not in column.verdicts:
        test, least = _SIGNS[sign]
        texts = [text[:_LONGEST] for text in column.sample[:_JUDGED]]
        column.verdicts[sign] = sum(bool(test(text)) for text in texts) >= least * len(texts)
    return bool(column.verdicts[sign])
