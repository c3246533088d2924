"""The several addresses that an authority has for one record: http, https, and its web page."""

from __future__ import annotations

import re
from typing import NamedTuple
from urllib.parse import quote

from crmgraph.namespaces import as_iri
from crmgraph.values.text import lazy


class _AuthorityFile(NamedTuple):
    """In an address, `{}` stands for the id. The first address is the usual one."""

    name: str
    id: str
    addresses: tuple[str, ...]


def _getty(name: str, *of_the_thing: str) -> _AuthorityFile:
    folder = name.lower()
    paths = (f"{folder}/{{}}", f"page/{folder}/{{}}", *(f"{folder}/{{}}{x}" for x in of_the_thing))
    return _AuthorityFile(name, r"\d+", tuple(f"http://vocab.getty.edu/{path}" for path in paths))


_AUTHORITIES = (
    _getty("ULAN", "-agent"),
    _getty("TGN", "-place"),
    _getty("AAT"),
    _AuthorityFile(
        "Wikidata",
        r"Q\d+",
        ("http://www.wikidata.org/entity/{}", "http://www.wikidata.org/wiki/{}"),
    ),
    _AuthorityFile("VIAF", r"\d+", ("http://viaf.org/viaf/{}", "http://viaf.org/en/viaf/{}")),
    _AuthorityFile(
        "GND",
        r"[\dX-]+",
        ("https://d-nb.info/gnd/{}", "https://lobid.org/gnd/{}", "https://explore.gnd.network/gnd/{}"),
    ),
    _AuthorityFile(
        "LC",
        r"n[a-z]?\d+",
        (
            "http://id.loc.gov/authorities/names/{}",
            "http://id.loc.gov/authorities/names/{}.html",
            "http://id.loc.gov/rwo/agents/{}",
        ),
    ),
    _AuthorityFile(
        "LCSH",
        r"s[a-z]\d+",
        ("http://id.loc.gov/authorities/subjects/{}", "http://id.loc.gov/authorities/subjects/{}.html"),
    ),
    _AuthorityFile("GeoNames", r"\d+", ("https://sws.geonames.org/{}/", "https://www.geonames.org/{}")),
    _AuthorityFile("ORCID", r"[\dX-]{19}", ("https://orcid.org/{}",)),
    _AuthorityFile("ISNI", r"[\dX]{16}", ("https://isni.org/isni/{}",)),
    _AuthorityFile(
        "RKD",
        r"\d+",
        ("https://data.rkd.nl/artists/{}", "https://rkd.nl/explore/artists/{}", "https://rkd.nl/artists/{}"),
    ),
)  # fmt: skip
# Ids whose form alone shows whose they are.
_TELLING = {"ULAN": r"500\d{6}", "AAT": r"300\d{6}", "Wikidata": r"Q[1-9]\d*"}


def _bare(address: str) -> str:
    """Without the parts that people write or leave out at will."""
    return address.partition("://")[2].removeprefix("www.").removesuffix("/")


_FORMS = [(authority, address) for authority in _AUTHORITIES for address in authority.addresses]
_ANY_FORM = lazy(
    r"https?://(?:www\.)?(?:{})/?".format(
        "|".join(
            re.escape(_bare(address)).replace(r"\{\}", f"({authority.id})")
            for authority, address in _FORMS
        )
    )
)


def _record(iri: str) -> tuple[_AuthorityFile, str] | None:
    found = _ANY_FORM().fullmatch(iri)
    if not found or not found.lastindex:
        return None
    return _FORMS[found.lastindex - 1][0], found[found.lastindex]


def authority_id(iri: str) -> tuple[str, str] | None:
    """The authority and the id that an address names, if it is a known authority's.

    >>> authority_id("https://vocab.getty.edu/page/ulan/500026846")
    ('ULAN', '500026846')
    """
    record = _record(iri)
    return (record[0].name, record[1]) if record else None


def usual_address(iri: str) -> str:
    """One spelling for all the addresses of an authority's record. Any other IRI stays as it is.

    >>> usual_address("http://d-nb.info/gnd/118624695"), usual_address("http://example.org/1")
    ('https://d-nb.info/gnd/118624695', 'http://example.org/1')
    """
    record = _record(iri)
    return record[0].addresses[0].format(record[1]) if record else iri


def address_of(id: str, header: str = "", *, base: str = "") -> str | None:
    """The IRI of a bare id: after a base, or in the authority that its header or form shows.

    >>> address_of("118624695", "GND number"), address_of("Q42"), address_of("17")
    ('https://d-nb.info/gnd/118624695', 'http://www.wikidata.org/entity/Q42', None)
    """
    if base:
        return as_iri(base + quote(id, safe="/:"))
    shown = next((name for name, form in _TELLING.items() if re.fullmatch(form, id)), None)
    words = re.findall("[a-z]+", re.sub("(?i)id$", "", header).lower())
    named = [one for one in _AUTHORITIES if one.name.lower() in words]
    for authority in named or [one for one in _AUTHORITIES if one.name == shown]:
        if re.fullmatch(authority.id, id):
            return authority.addresses[0].format(id)
    return None


def address_forms(iri: str) -> list[str]:
    """Every address that has the same `usual_address`, this one among them.

    >>> "https://www.wikidata.org/wiki/Q42" in address_forms("http://www.wikidata.org/entity/Q42")
    True
    """
    record = _record(iri)
    if not record:
        return [iri]
    return [
        f"{scheme}://{www}{_bare(address).format(record[1])}{slash}"
        for address in record[0].addresses
        for scheme in ("http", "https")
        for www in ("", "www.")
        for slash in ("", "/")
    ]
