"""The kinds of column that a draft knows, each with its headers, its values and its rule."""

from __future__ import annotations

from dataclasses import dataclass, field

from crmgraph.drafting.headers import Header, read_header
from crmgraph.values.text import word_set

SIZES = ("height", "width", "depth", "length", "diameter", "weight")
PLACES = ("city", "state", "country")
AUTHORITIES = {
    "ulan": "http://vocab.getty.edu/ulan/",
    "wikidata": "http://www.wikidata.org/entity/",
    "viaf": "http://viaf.org/viaf/",
    "gnd": "https://d-nb.info/gnd/",
}
WHO = ("maker", "person", "publisher", "depicted")
LIFE = ("birth date", "death date", "birth place", "death place", "gender")


@dataclass(frozen=True)
class Meaning:
    """A header has it if it holds one of the phrases, and no senses but those of `beside`."""

    name: str
    phrases: str  # in order of preference, with + between the senses of one
    content: str
    rule: dict[str, str] = field(default_factory=dict)
    beside: str = ""
    of: str = "any"  # "object": a physical thing; "work": any made thing; "person"
    many: bool = False  # several columns may have it
    listed: bool = False  # a cell may hold a list


def _use(pattern: str, phrases: str, content: str, beside: str = "", of: str = "work") -> Meaning:
    lists = ("type", "material", "technique", "subject", "image", "place_made")
    many = pattern in (*lists, "description", "inscription", "alternative_title", "rights")
    name = pattern.replace("_", " ")
    return Meaning(name, phrases, content, {"use": pattern}, beside, of, many, pattern in lists)


def _note(name: str, phrases: str, beside: str = "", content: str = "text") -> Meaning:
    """A note that is typed with the name, or with the header if the name starts with a +."""
    kind = {} if name[0] == "+" else {"type": name}
    return Meaning(name.lstrip("+"), phrases, content, {"use": "note", **kind}, beside, many=True)


def _person(name: str, phrases: str, content: str, beside: str = "") -> Meaning:
    rule = {"use": name.replace(" ", "_")} if name in LIFE else {}
    return Meaning(name, phrases, content, rule, " ".join((beside, "made", *WHO)), "person")


def _inscribed(kind: str, phrase: str) -> Meaning:
    return Meaning(kind, phrase, "text", {"use": "inscription", "type": kind}, "", "object", True)


def _size(kind: str) -> Meaning:
    rule = {"use": "dimension", "type": kind}
    return Meaning(kind, kind, "numbers", rule, "dimension measure", "object")


_KINDS = ("type", "style", "material", "technique", "subject")
_NUMBERS = "accession+number object+number inventory+number accession inventory"
_NAMES = "maker+name maker person+name name person publisher depicted maker+title attribution"
_IDS = " ".join(f"{who}+{word}" for word in ("id", "number") for who in WHO)
MEANINGS = (
    _use("accession_number", _NUMBERS, "codes", "id", "object"),
    Meaning("identifier", "id record+number number record", "codes", {"use": "identifier"},
            "record", many=True),
    Meaning("other number", "alternative+number alternative+id", "codes", {"use": "identifier"},
            "inventory accession record", many=True),
    Meaning("web page", "url", "pages", {"use": "identifier", "type": "web page"},
            "record collection id", many=True),
    Meaning("authority", "wikidata", "wikidata", beside="id url", of="work"),
    _use("image", "image reproduction", "urls", "url dimension rendition alternative id", "any"),
    _note("image file", "image reproduction rendition", "rendition name id url record", "files"),
    _use("title", "title", "titles", "name"),
    _use("alternative_title", "alternative+title", "titles"),
    Meaning("further title", "", "titles", {"path": "P102 > E35"}, of="work", many=True),
    _use("subtitle", "subtitle sub+title", "titles"),
    _use("type", "type", "terms", "sub title name", "any"),
    Meaning("style", "style", "terms", {"use": "type"}, "title", "work", True, True),
    _use("date", "made+date date made", "made dates"),
    Meaning("first year", "begin+date", "dates", {"use": "bounding_year", "side": "begin"},
            "made", "work"),
    Meaning("last year", "end+date", "dates", {"use": "bounding_year", "side": "end"},
            "made", "work"),
    Meaning("period made", "made+period", "made dates", {"use": "date"}, of="work"),
    _use("place_made", "place+made", "terms"),
    *(Meaning(one, one, "terms", beside="made place", of="work") for one in PLACES),
    Meaning("kind of place", "place+type place+qualifier", "terms", beside="made", of="work"),
    _note("+place", "place area", "made place alternative", "terms"),
    _use("material_statement", "medium material+technique", "text",
         "note support material technique description", "object"),
    _use("material", "material medium+term", "terms", "title", "object"),
    _use("technique", "technique", "terms", "title made"),
    _use("support", "support", "terms", "material", "object"),
    Meaning("dimensions", "dimension", "sizes", {"use": "dimensions"}, "measure", "object", True),
    *map(_size, SIZES),
    Meaning("figure", "dimension", "numbers", of="object"),
    Meaning("kind of size", "dimension+type", "terms", of="object"),
    Meaning("measured part", "dimension+part", "terms", beside="name", of="object"),
    Meaning("unit", "unit", "units", beside="dimension name"),
    _use("number_of_parts", "number+part", "counts", of="object"),
    _use("inscription", "inscription signature+mark", "text", "mark signature", "object"),
    _inscribed("signature", "signature"),
    _inscribed("mark", "mark"),
    _use("subject", "subject", "terms", "title", "object"),
    _use("language", "language", "languages", of="object"),
    _use("description", "description", "text", "brief url", "any"),
    _use("credit_line", "credit", "text", "acquisition accession", "object"),
    _use("provenance", "provenance", "text", "history description", "object"),
    _use("acquisition_date", "acquisition+date accession+date acquisition", "dates", of="object"),
    _use("acquisition_method", "acquisition+method accession+method acquisition+type method",
         "terms", of="object"),
    _use("keeper", "keeper", "names", "name", "object"),
    _use("owner", "owner", "museums", "name", "object"),
    _use("rights", "rights", "rights", "type url note reproduction credit", "object"),
    Meaning("public domain", "public_domain", "flags", of="work"),
    _note("+image rights", "image+rights image+credit", "type url note", "rights"),
    _note("note", "note"),
    _note("+remark", "history note acquisition aside",
          "place made title date inscription signature mark"
          " dimension material technique subject provenance description attribution"),
    _note("+department", "department", "title", "terms"),
    _note("collection", "collection", "sub title name", "terms"),
    _note("culture", "culture", content="terms"),
    _note("+period", "period", "made style"),
    _note("+series", "series", "title name"),
    _note("edition", "edition", "number dimension", "anything"),
    _note("condition", "condition", "note description"),
    _note("exhibition history", "exhibition", "history"),
    _note("bibliography", "bibliography"),
    _person("name", _NAMES, "names"),
    _person("sort name", "sort+name sort", "names"),
    _person("last name", "last", "names", "name"),
    _person("first name", "first", "names", "name"),
    _person("honorific", "title qualifier", "honours", "name"),
    _person("role", "role role+type maker+type person+type qualifier", "roles", "name"),
    _person("role name", "role", "terms", "name"),
    _person("role code", "role+id role", "codes"),
    _person("qualifier", "qualifier", "text", "attribution"),
    _person("attribution", "attribution", "qualifiers"),
    _person("suffix", "suffix", "text"),
    _person("person's id", _IDS, "id lists"),
    _person("kind of actor", "maker+type person+type", "actor kinds", "name"),
    _person("life dates", "life biography maker+date person+date birth+death", "lives", "date"),
    _person("birth date", "birth+date birth", "dates", "begin"),
    _person("death date", "death+date death", "dates", "begin"),
    _person("begin year", "maker+begin person+begin", "dates", "date"),
    _person("end year", "maker+end person+end", "dates", "date"),
    _person("birth place", "birth+place birth+city birth+country", "terms"),
    _person("death place", "death+place death+city death+country", "terms"),
    _person("gender", "gender", "genders"),
    _person("nationality", "nationality maker+culture person+culture", "terms"),
    _person("biography", "biography life maker+date person+date maker+description"
            " person+description", "anything", "brief"),
    _person("person's page", "maker+url person+url", "urls"),
    *(_person(name, name, name, "id url number") for name in AUTHORITIES),
)  # fmt: skip
BY_NAME = {meaning.name: meaning for meaning in MEANINGS}


@dataclass(frozen=True)
class HeaderMatch:
    meaning: Meaning
    rank: int  # of the phrase among the meaning's
    exact: bool  # the header has no other sense


def matches(header: Header, *, nested: bool = False) -> list[HeaderMatch]:
    """The meanings whose senses the header holds: the exact ones first, then the fullest.

    >>> [(m.meaning.name, m.exact) for m in matches(read_header("Frame height"))]
    [('height', False)]
    """
    found = []
    last = read_header(header.words[-1]).senses if header.words else frozenset()
    for meaning in MEANINGS:
        allowed = {"term", *word_set(meaning.beside), *(["name"] if nested else [])}
        # "Style title" holds a style, but "Title type" holds no type of object.
        allowed -= {"title", "name"} - last if meaning.name in _KINDS else set()
        allowed |= set() if meaning.of == "person" else {"object"}
        for rank, phrase in enumerate(meaning.phrases.split()):
            needed = word_set(phrase.replace("+", " "))
            if needed <= header.senses:
                exact = header.senses - needed <= allowed
                found.append((not exact, -len(needed), HeaderMatch(meaning, rank, exact)))
    best: dict[str, HeaderMatch] = {}
    for *_, match in sorted(found, key=lambda one: one[:2]):
        best.setdefault(match.meaning.name, match)
    return list(best.values())
