"""N-Triples lines, the form in which triples pass through the engine."""

from __future__ import annotations

import re
from functools import lru_cache

from crmgraph.namespaces import RDF, RDFS, XSD

TYPE = f"<{RDF}type>"
LABEL = f"<{RDFS}label>"
SPARE_LABEL = "<~label>"  # in the pool: a label for want of a better one. It sorts after LABEL.
DATATYPES = {"number": f"^^<{XSD}decimal>", "integer": f"^^<{XSD}integer>"}

_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.))")
_ESCAPED = {"n": "\n", "r": "\r", "t": "\t", "b": "\b", "f": "\f"}


def escape(text: str) -> str:
    """Tidied text as it stands between a literal's quotes."""
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")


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
