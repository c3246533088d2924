"""Terms as N-Triples, Turtle and SPARQL write them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache

from crmgraph.namespaces import PREFIXES, RDF, RDFS, XSD

TYPE = f"<{RDF}type>"
LABEL = f"<{RDFS}label>"
SPARE_LABEL = "<~label>"  # a shared node's label for want of a better one; sorts after LABEL
DATATYPES = {"number": f"^^<{XSD}decimal>", "integer": f"^^<{XSD}integer>"}

_LOCAL_NAME = re.compile(r"\w(?:[\w.\-]*[\w\-])?", re.ASCII).fullmatch
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.))")
_ESCAPED = {"n": "\n", "r": "\r", "t": "\t", "b": "\b", "f": "\f"}


def escape(text: str) -> str:
    """Text as it stands between a literal's quotes."""
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\r", "\\r")


def quoted(text: str) -> str:
    """Text as a string of Turtle or SPARQL. It is safe even where an engine reads \\u first."""
    return '"' + escape(text).replace("\\\\u", "\\\\\\u0075").replace("\\\\U", "\\\\\\u0055") + '"'


def prefixed(iri: str, prefixes: Mapping[str, str] = PREFIXES) -> str | None:
    """An IRI as `prefix:name`, if it can be written so."""
    for prefix, namespace in prefixes.items():
        if iri.startswith(namespace) and _LOCAL_NAME(iri, len(namespace)):
            return f"{prefix}:{iri.removeprefix(namespace)}"
    return None


def turtle_iri(iri: str, prefixes: Mapping[str, str] = PREFIXES) -> str:
    """An IRI with a prefix where one fits.

    >>> turtle_iri("http://vocab.getty.edu/aat/300055644"), turtle_iri("urn:x:a")
    ('aat:300055644', '<urn:x:a>')
    """
    return prefixed(iri, prefixes) or f"<{iri}>"


def sparql_iri(iri: str) -> str:
    """The same for SPARQL, in which not every engine reads the dot of `crm:P14.1_...`."""
    short = turtle_iri(iri)
    return f"<{iri}>" if "." in short else short


def unescape(text: str) -> str:
    return _ESCAPE.sub(_unescaped, text) if "\\" in text else text


def _unescaped(match: re.Match[str]) -> str:
    return _ESCAPED.get(match[3], match[3]) if match[3] else chr(int(match[1] or match[2], 16))


@lru_cache(maxsize=1024)
def tag(language: str | None) -> str:
    """What follows a literal in this language: `@en`, or nothing if it is no language."""
    if not language:
        return ""
    from crmgraph.values.languages import language_tag

    found = language_tag(language)
    return f"@{found.lower()}" if found else ""
