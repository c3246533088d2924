"""What search engines read: schema.org inside each page, and the sitemap."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any
from xml.sax.saxutils import escape

import orjson
from markupsafe import Markup

from crmgraph.exporting.linked_art.types import WORKS
from crmgraph.publishing.dataset import DUMP, Dataset
from crmgraph.publishing.facts import is_web_address
from crmgraph.publishing.records import Details, PublicRecord
from crmgraph.publishing.words import KINDS

_MOST_IN_SITEMAP = 50_000
_SITEMAP = '<?xml version="1.0" encoding="UTF-8"?>\n<{0} xmlns="{1}">\n{2}</{0}>\n'
_SITEMAP_NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9"
_OF_A_WORK = {
    "carried_out_by": "creator",
    "took_place_at": "locationCreated",
    "made_of": "material",
    "classified_as": "keywords",
    "about": "about",
    "represents": "about",
    "part_of": "isPartOf",
}
_PROPERTIES = {
    **dict.fromkeys(WORKS, _OF_A_WORK),
    "Person": {"born": "birthPlace", "died": "deathPlace", "member_of": "memberOf"},
    "Place": {"part_of": "containedInPlace"},
}
_YEAR_PROPERTIES = {**dict.fromkeys(WORKS, "dateCreated"), "Person": "birthDate"}


def record_schema(
    record: PublicRecord, details: Details, records: Mapping[str, PublicRecord]
) -> Markup:
    said = {"@context": "https://schema.org", **_reference(record)}
    properties = _PROPERTIES.get(record.kind, {})
    for link, iri in record.links:
        if link in properties and iri in records:
            said.setdefault(properties[link], []).append(_reference(records[iri]))
    # schema.org has no "about 1830", so only a plain year is given.
    year = (
        record.date.removeprefix("born ").partition("–")[0]
        if record.kind == "Person"
        else record.date
    )
    if year == str(record.year) and len(year) == 4 and record.kind in _YEAR_PROPERTIES:
        said[_YEAR_PROPERTIES[record.kind]] = year
    if record.picture:
        said["image"] = record.picture
    if details.identifiers:
        said["identifier"] = [text for _, text in details.identifiers]
    if same := list(filter(is_web_address, details.other_iris)):
        said["sameAs"] = same
    return _in_script(said)


def dataset_schema(dataset: Dataset) -> Markup:
    dump = {"@type": "DataDownload", "contentUrl": dataset.base + DUMP}
    return _in_script(
        {
            "@context": "https://schema.org",
            "@type": "Dataset",
            "@id": f"{dataset.base}void.ttl#dataset",
            "name": dataset.title,
            "description": dataset.description or dataset.citation,
            "url": dataset.base,
            "license": dataset.license,
            "publisher": {"@type": "Organization", "name": dataset.publisher},
            "dateModified": dataset.modified,
            "version": dataset.version,
            "distribution": dump | {"encodingFormat": "text/turtle"},
        }
    )


def _reference(record: PublicRecord) -> dict[str, Any]:
    kind = KINDS[record.kind][1] if record.kind in KINDS else "Thing"
    if record.kind == "HumanMadeObject" and not (record.byline or record.date):
        kind = "Thing"  # it may be a specimen, which nobody made
    return {"@type": kind, "@id": record.iri, "name": record.name}


def _in_script(said: dict[str, Any]) -> Markup:
    """JSON in which no text can end the element."""
    return Markup(orjson.dumps(said).decode().replace("<", "\\u003c"))


def sitemaps(base: str, links: list[str]) -> Iterator[tuple[str, bytes]]:
    """Each file's name and content. A large site's sitemap.xml is an index of the others."""
    if len(links) <= _MOST_IN_SITEMAP:
        yield "sitemap.xml", _sitemap("urlset", "url", base, links)
        return
    names: list[str] = []
    for start in range(0, len(links), _MOST_IN_SITEMAP):
        names.append(f"sitemap-{len(names) + 1}.xml")
        yield names[-1], _sitemap("urlset", "url", base, links[start : start + _MOST_IN_SITEMAP])
    yield "sitemap.xml", _sitemap("sitemapindex", "sitemap", base, names)


def _sitemap(root: str, item: str, base: str, links: list[str]) -> bytes:
    items = "".join(f"<{item}><loc>{escape(base + link)}</loc></{item}>\n" for link in links)
    return _SITEMAP.format(root, _SITEMAP_NAMESPACE, items).encode()
