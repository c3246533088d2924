"""The IRI of a person or place in a public authority file, from the address of its page."""

from __future__ import annotations

import re

from crmgraph.namespaces import as_iri

_PAGES = {
    r"vocab\.getty\.edu/(?:page/)?((?:ulan|tgn|aat)/\d+)": "http://vocab.getty.edu/",
    r"wikidata\.org/(?:wiki|entity)/(Q\d+)": "http://www.wikidata.org/entity/",
    r"viaf\.org/(?:\w\w/)?viaf/(\d+)": "http://viaf.org/viaf/",
    r"d-nb\.info/gnd/([\dX-]+)": "https://d-nb.info/gnd/",
}


def authority_iri(text: str) -> str | None:
    """None if the text is no IRI, or is several.

    >>> authority_iri("https://www.wikidata.org/wiki/Q42"), authority_iri("Q42")
    ('http://www.wikidata.org/entity/Q42', None)
    """
    for page, start in _PAGES.items():
        if found := re.fullmatch(rf"https?://(?:www\.)?{page}/?(?:#.*)?", text):
            return start + found[1]
    return None if re.search(r"[\s|]", text) else as_iri(text)
