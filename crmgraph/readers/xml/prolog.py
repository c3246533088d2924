"""What stands before the root element. Entities are noted; nothing outside the file is loaded."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from crmgraph.errors import CrmGraphError
from crmgraph.readers import limits
from crmgraph.readers.decoding import line_ends

_LITERAL = r""""[^"]*+"|'[^']*+'"""
# What is left open runs to the end, so that no stretch of text is searched twice.
_ASIDE = r"<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)"
_SUBSET = rf"\[(?:{_ASIDE}|{_LITERAL}|[^\]])*+\]?\s*"
DOCTYPE = re.compile(rf"<!DOCTYPE(?:{_LITERAL}|[^\[>])*+(?:{_SUBSET})?+>?", re.DOTALL)
_PROLOG = re.compile(rf"(?:[\s\ufeff]++|{_ASIDE}|({DOCTYPE.pattern}))*+", re.DOTALL | re.IGNORECASE)
_AUDIENCE = re.compile(
    r"""<!ATTLIST\s[^>]{0,2000}?\baudience\s[^>"'#]{0,200}(?:#FIXED\s+)?["'](?!external["'])"""
)
_REFERENCE = re.compile(r"&([^\s&;#]+);")


@dataclass
class Prolog:
    length: int = 0  # characters before the root element
    internal: dict[str, str] = field(default_factory=dict)  # entities and their text
    external: dict[str, str] = field(default_factory=dict)  # entities and where they point


def prolog_length(head: str) -> int:
    match = _PROLOG.match(head)
    return match.end() if match else 0


def read_prolog(head: str) -> Prolog:
    match = _PROLOG.match(head)
    prolog = Prolog(match.end() if match else 0)
    if match and match[1] and _AUDIENCE.search(match[1]):
        message = "the DOCTYPE gives elements a default audience, which may make them private"
        raise CrmGraphError(message, hint="write audience on each element, and remove the default")
    if match and match[1] and "<!ENTITY" in match[1]:
        line = 1 + line_ends(head[: match.start(1)])
        if prolog.length == len(head) > limits.ENTITY:
            raise limits.exceeded("the text of the entities", limits.ENTITY, "characters", line)
        _declare(match[1], line, prolog)
        prolog.internal = _expanded(prolog.internal, line)
    return prolog


def _declare(doctype: str, line: int, prolog: Prolog) -> None:
    def entity(name: str, parameter: bool, value: str | None, *ids: str | None) -> None:
        if parameter:
            return
        if value is None:
            prolog.external[name] = ids[1] or ""
        else:
            prolog.internal[name] = value

    # Parameter entities are never expanded, and expat would ignore all that follows one.
    doctype = re.sub(rf"({_ASIDE}|{_LITERAL})|%[\w.:-]+;", r"\1", doctype, flags=re.DOTALL)
    doctype = re.sub(rf"<!ATTLIST(?:{_LITERAL}|[^>])*+>?", "", doctype)
    parser = expat.ParserCreate("utf-8")
    parser.EntityDeclHandler = entity
    try:
        parser.Parse(f"{doctype}<root/>".encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        message = f"the DOCTYPE is not well formed: {expat.ErrorString(error.code)}"
        hint = "correct or remove it"
        raise CrmGraphError(message, line=line + error.lineno - 1, hint=hint) from error


def _expanded(entities: dict[str, str], line: int) -> dict[str, str]:
    """Each entity's text with the entities in it written out, within the limit."""
    done: dict[str, str] = {}
    left = limits.ENTITY

    def expand(name: str, depth: int) -> str:
        nonlocal left
        if name not in done:
            if depth > limits.NESTING:
                message = f"the entity &{name}; holds itself, or entities nest past the limit"
                raise CrmGraphError(message, line=line, hint="correct the DOCTYPE")
            pieces = _REFERENCE.split(entities[name])
            for at in range(1, len(pieces), 2):
                inner = pieces[at]
                pieces[at] = expand(inner, depth + 1) if inner in entities else f"&{inner};"
            left -= sum(map(len, pieces))
            if left < 0:
                raise limits.exceeded(
                    "the expansion of entities", limits.ENTITY, "characters", line
                )
            done[name] = "".join(pieces)
        return done[name]

    return {name: expand(name, 0) for name in entities}
