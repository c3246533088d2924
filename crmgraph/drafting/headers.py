"""What a header's words say that its column holds."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from functools import cache

from crmgraph.values.text import by_word, fold, word_set

_SAME = by_word(
    {
        "number": "no nr num nummer numero",
        "id": "identifier key uuid guid",
        "inventory": "inv inventaire inventario",
        "accession": "acc",
        "acquisition": "acq acquired accessioned",
        "title": "titel titre titulo titolo",
        "name": "naam nom nombre",
        "maker": "artist creator artiste auteur kunstler kunstenaar vervaardiger autor autore",
        "date": "dated dating year datum datierung datering datation fecha jahr jaar annee",
        "made": "created creation production produced manufacture execution",
        "birth": "born",
        "death": "died",
        "begin": "start earliest",
        "end": "latest",
        "description": "desc descript descriptive beschreibung beschrijving descripcion",
        "dimension": "dim measurement size masse afmetingen medidas",
        "material": "materiaal materiau materiaux",
        "technique": "technik techniek tecnica",
        "url": "link uri website webpage permalink",
        "catalogue": "catalog",
        "note": "comment remark",
        "alternative": "alternate other alt",
        "price": "prix preis prijs precio prezzo",
        "location": "loc standort standplaats emplacement localisation ubicacion",
    }
)
_JOINED = {
    "creditline": "credit line",
    "objectnummer": "object number",
    "objektnummer": "object number",
    "inventarnummer": "inventory number",
    "inventarisnummer": "inventory number",
    "birthplace": "birth place",
    "birthdate": "birth date",
    "deathplace": "death place",
    "deathdate": "death date",
    "dob": "birth date",
    "dod": "death date",
    "surname": "last name",
    "lastname": "last name",
    "forename": "first name",
    "forenames": "first name",
    "firstname": "first name",
    "#": "number",
}
# Words that change nothing. The last five are EMu's marks of a module and of a list.
_FILLER = word_set(
    "the of on to and or in s d de object obj item work artwork display text main primary full"
    " tit cre phy cat tab"
)
_WORD = re.compile(r"[^\W\d_]+|\d+|#")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
UNITS = word_set("mm cm m in inch inche ft g kg lb oz millimetre centimetre millimeter centimeter")

_CONFIDENTIAL = word_set(
    "price cost paid amount value valuation valued appraisal appraised insurance insured lender"
    " lent loaned borrower vendor seller storage store stored shelf bin rack cabinet drawer vault"
    " crate room address email mail phone telephone contact confidential private internal security"
    " loan donor owner valeur depot"
)
# Some languages, and some exports, run their words together.
_WITHIN = re.compile(
    r"price|valuation|insur|lender|storage|(?:value|cost|preis?|prijs?|wert|waarde|location)\b"
    r"|versicher|verzeker|leihgeber|standort"
)
_PUBLIC_PLACE = word_set("made birth death geographic geographical depicted subject inscription")


@dataclass(frozen=True)
class Meaning:
    """A header has it if it holds one of the phrases, and no words but those of `beside`."""

    name: str
    phrases: str  # in order of preference, with an underscore between the words of one
    content: str
    rule: dict[str, str] = field(default_factory=dict)
    beside: str = ""
    of: str = "any"  # "object": a physical thing; "work": any made thing; "person"
    many: bool = False  # several columns may have it
    listed: bool = False  # a cell may hold a list


def _note(name: str, phrases: str, beside: str = "", content: str = "text") -> Meaning:
    return Meaning(name, phrases, content, {"use": "note", "type": name}, beside, many=True)


def _size(kind: str) -> Meaning:
    beside = " ".join(("dimension overall", *UNITS))
    return Meaning(kind, kind, "numbers", {"use": "dimension", "type": kind}, beside, "object")


def _use(pattern: str, phrases: str, content: str, beside: str = "", of: str = "work") -> Meaning:
    lists = ("maker", "type", "material", "technique", "subject", "nationality")
    many = pattern in (*lists, "description", "inscription", "image", "alternative_title")
    name = pattern.replace("_", " ")
    return Meaning(name, phrases, content, {"use": pattern}, beside, of, many, pattern in lists)


ROLES = "photographer painter sculptor designer engraver author architect manufacturer printmaker"
SIZES = ("height", "width", "depth", "length", "diameter", "weight")
_NUMBERS = "accession_number object_number inventory_number registration_number museum_number"
_WHO = "maker person constituent"
MEANINGS = (
    _use("accession_number", f"{_NUMBERS} accession inventory", "codes", of="object"),
    Meaning(
        "identifier",
        "id irn priref catalogue_number record_number reference_number number",
        "codes",
        {"use": "identifier"},
        "record system unique",
        many=True,
    ),
    Meaning(
        "web page", "url web_page", "urls", {"use": "identifier", "type": "web page"},
        "web page detail record collection online address",
    ),
    _use("image", "image thumbnail photo", "urls", "url dimension large small address", "any"),
    _use("title", "title", "titles", "preferred name"),
    _use("alternative_title", "alternative_title", "titles"),
    _use("subtitle", "subtitle", "titles"),
    _use("type", "classification type category object_name genre", "terms", "term", "any"),
    _use("maker", f"maker made_by {ROLES}", "names", "name maker"),
    Meaning("maker's role", "maker_role role", "terms", of="work", many=True),
    Meaning("qualifier", "maker_qualifier maker_prefix attribution_qualifier", "terms", many=True),
    Meaning("maker's id", "maker_id constituent_id person_id", "codes", many=True),
    _use("date", "made_date date made", "dates"),
    Meaning("first year", "begin_date", "dates", {"use": "date", "bound": "begin"}, "made", "work"),
    Meaning("last year", "end_date", "dates", {"use": "date", "bound": "end"}, "made", "work"),
    _use("place_made", "place_made place_origin location_made where_made", "terms"),
    _use("material_statement", "medium material_technique", "text", "note support", "object"),
    _use("material", "material", "terms", of="object"),
    _use("technique", "technique", "terms"),
    _use("support", "support", "terms", of="object"),
    _use("dimensions", "dimension", "sizes", of="object"),
    *map(_size, SIZES),
    Meaning("unit", "unit", "units", beside="dimension"),
    _use("number_of_parts", "number_part number_piece", "counts", of="object"),
    _use("inscription", "inscription", "text", "mark", "object"),
    _use("subject", "subject keyword tag", "terms", "term heading", "object"),
    _use("language", "language", "languages", of="object"),
    _use("description", "description", "text", "physical brief", "any"),
    _use("credit_line", "credit_line credit", "text", of="object"),
    _use("provenance", "provenance", "text", "history", "object"),
    _use("acquisition_date", "acquisition_date accession_date", "dates", of="object"),
    _use("acquisition_method", "acquisition_method acquisition_mode", "terms", of="object"),
    _use("rights", "right copyright licence license", "rights", "statement", "object"),
    _note("note", "note", "general public"),
    _note("department", "department", "curatorial", "terms"),
    _note("culture", "culture", content="terms"),
    _note("period", "period dynasty", content="terms"),
    _note("edition", "edition", content="anything"),
    _note("condition", "condition"),
    _note("exhibition history", "exhibition", "history"),
    _note("bibliography", "bibliography literature"),
    Meaning("name", "display_name full_name name", "names", {"use": "name"}, "person constituent"),
    Meaning("last name", "last_name family_name", "names", beside=_WHO),
    Meaning("first name", "first_name given_name", "names", beside=_WHO),
    _use("birth_date", "birth_date birth", "dates", _WHO, "person"),
    _use("death_date", "death_date death", "dates", _WHO, "person"),
    _use("birth_place", "birth_place", "terms", _WHO, "person"),
    _use("death_place", "death_place", "terms", _WHO, "person"),
    _use("gender", "gender sex", "genders", _WHO, "person"),
    _use("nationality", "nationality", "terms", _WHO, "person"),
    replace(_note("biography", "biography bio", _WHO), of="person"),
)  # fmt: skip


def words_of(header: str) -> list[str]:
    """A header's words, in one spelling each.

    >>> words_of("CreDateCreated"), words_of("Inv.-Nr.")
    (['cre', 'date', 'made'], ['inventory', 'number'])
    """
    found = _WORD.findall(fold(_HUMP.sub(" ", header[:200])))
    return [_plain(word) for whole in found for word in _parted(whole)]


def _parted(whole: str) -> list[str]:
    """Words that were run together, as in OBJECTID."""
    known = _vocabulary()
    if whole not in _JOINED and _plain(whole) not in known:
        for at in range(3, len(whole) - 1):
            if _plain(whole[:at]) in known and _plain(whole[at:]) in known:
                return [whole[:at], whole[at:]]
    return _JOINED.get(whole, whole).split()


@cache
def _vocabulary() -> frozenset[str]:
    words = (word for one in MEANINGS for word in re.split("[ _]", f"{one.phrases} {one.beside}"))
    return frozenset({*words, "obj"} - UNITS)


def _plain(word: str) -> str:
    if word not in _SAME and len(word) > 2 and word.endswith("s") and not word.endswith("ss"):
        word = word[:-1]
    return _SAME.get(word, word)


@dataclass(frozen=True)
class HeaderMatch:
    meaning: Meaning
    rank: int  # of the phrase among the meaning's
    exact: bool  # the header has no other word


def matches(header: str) -> list[HeaderMatch]:
    """The meanings whose words the header holds: the exact ones first, then by their length.

    >>> [(m.meaning.name, m.exact) for m in matches("Image credit")]
    [('image', False), ('credit line', False)]
    """
    words = {word for word in words_of(header) if not word.isdecimal()}
    found = []
    for meaning in MEANINGS:
        for rank, phrase in enumerate(meaning.phrases.split()):
            needed = set(phrase.split("_"))
            if needed <= words:
                exact = words - needed <= _FILLER | set(meaning.beside.split())
                found.append((not exact, -len(needed), HeaderMatch(meaning, rank, exact)))
    best: dict[str, HeaderMatch] = {}
    for *_, match in sorted(found, key=lambda one: one[:2]):
        best.setdefault(match.meaning.name, match)
    return list(best.values())


def sounds_confidential(header: str) -> bool:
    """Whether it speaks of money, lenders, donors, people's addresses or where a thing is kept."""
    words = set(words_of(header))
    if words & {"url", "web"}:
        words.discard("address")
    if words & _PUBLIC_PLACE:
        words.discard("location")
    source = "acquisition" in words and words & {"source", "from"}  # which may be a lender
    return bool(source or words & _CONFIDENTIAL or _WITHIN.search(" ".join(words)))
