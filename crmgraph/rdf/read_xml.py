"""RDF/XML. pyoxigraph reads only UTF-8, gives no line, and accepts a file that was cut short."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Callable, Iterator
from typing import IO, cast
from xml.parsers import expat

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError

_DECLARED = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_LONGEST_ENTITY = 100_000


class _Utf8:
    """The document as UTF-8, a line at a time, so that `line` says where a parser stopped."""

    def __init__(self, text: IO[str]) -> None:
        self._text = text
        self._ended = True
        self.line = 0

    def read(self, size: int = 8192) -> bytes:
        text = self._text.readline(max(size // 4, 1))
        if text and self._ended:
            self.line += 1
        self._ended = text.endswith("\n")
        if self.line == 1:
            text = re.sub(r"""^(<\?xml[^>]*encoding\s*=\s*["'])[\w.-]+""", r"\1UTF-8", text)
        return text.encode("utf-8", "surrogateescape")


def xml_quads(
    reopen: Callable[[], IO[bytes]], name: str, *, base: str, apart: bool
) -> Iterator[ox.Quad]:
    with reopen() as stream:
        encoding = _encoding(stream.read(200), name)
    with io.TextIOWrapper(reopen(), encoding, "surrogateescape") as text:
        _check_well_formed(_Utf8(text), name)
    with io.TextIOWrapper(reopen(), encoding, "surrogateescape") as text:
        lines = _Utf8(text)
        try:
            syntax = ox.RdfFormat.RDF_XML
            data = cast(IO[bytes], lines)
            yield from ox.parse(data, syntax, base_iri=base, rename_blank_nodes=apart)
        except SyntaxError as error:
            hint = "repair it; XML that is not RDF goes through `crmgraph map`"
            message = f"not valid RDF/XML: {error.msg}"
            raise CrmGraphError(message, file=name, line=lines.line, hint=hint) from error


def _encoding(head: bytes, name: str) -> str:
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    declared = _DECLARED.match(head)
    encoding = declared[1].decode() if declared else "utf-8"
    try:
        if b"<?".decode(encoding) != "<?":
            raise LookupError(encoding)
    except (LookupError, UnicodeError) as error:
        message, hint = f"is not in the encoding it declares, {encoding}", "save it as UTF-8"
        raise CrmGraphError(message, file=name, line=1, hint=hint) from error
    return encoding


def _check_well_formed(lines: _Utf8, name: str) -> None:
    parser = expat.ParserCreate()
    sizes: dict[str, int] = {}

    def declared(entity: str, parameter: bool, value: str | None, *rest: object) -> None:
        used = re.findall(r"&([^;&]+);", value or "")
        sizes[entity] = len(value or "") + sum(sizes.get(other, 0) for other in used)
        if value is None or sizes[entity] > _LONGEST_ENTITY:
            fault = "is external, and is never loaded" if value is None else "is too long"
            message, hint = f"the entity {entity} {fault}", "write its text in place"
            raise CrmGraphError(message, file=name, line=parser.CurrentLineNumber, hint=hint)

    parser.EntityDeclHandler = declared
    try:
        parser.ParseFile(lines)
    except expat.ExpatError as error:
        message = f"not well-formed XML: {expat.ErrorString(error.code)}"
        hint = "repair it, or copy the file again if it was cut short"
        raise CrmGraphError(message, file=name, line=error.lineno, hint=hint) from error
    except UnicodeError as error:
        raise CrmGraphError(f"cannot decode: {error}", file=name, line=lines.line) from error
