"""The namespaces that crmgraph writes, their prefixes, and what counts as an IRI."""

import re
from functools import lru_cache
from urllib.parse import quote

CRM = "http://www.cidoc-crm.org/cidoc-crm/"
AAT = "http://vocab.getty.edu/aat/"
OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
SH = "http://www.w3.org/ns/shacl#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
XSD = "http://www.w3.org/2001/XMLSchema#"

# The project's own terms are URNs, so that they depend on no web address.
CG = "urn:crmgraph:vocab:"
FUND = "urn:crmgraph:fund:"

# A dimension with a type of this name is a part's place in its whole: 1 for the first, and so on.
# Any mapping may write it. `query tree` and the exports read it.
POSITION = "position among siblings"

NATIONALITY = AAT + "300379842"  # the type of a group that stands for a nation or a people

PREFIXES = {"crm": CRM, "aat": AAT, "fund": FUND, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}

_SCHEME = re.compile(r"(?i)(?:https?|ftp)://[^\s/?#]+(?:[/?#]|$)|(?:urn|info|ark|tag|doi|hdl):\S+$")
_ILLEGAL = re.compile(r"""[\x00-\x20<>"{}|\\^`\[\]\x7f-\xa0]|%(?![0-9A-Fa-f]{2})""")


@lru_cache(maxsize=8192)
def as_iri(text: str) -> str | None:
    """A web address or URN, with the characters that an IRI cannot hold encoded. Else None.

    >>> as_iri("https://example.org/a b"), as_iri("ULAN 500026846")
    ('https://example.org/a%20b', None)
    """
    from pyoxigraph import NamedNode

    if not _SCHEME.match(text):
        return None
    iri = _ILLEGAL.sub(lambda match: quote(match[0], safe=""), text)
    try:
        return NamedNode(iri).value
    except ValueError:
        return None
