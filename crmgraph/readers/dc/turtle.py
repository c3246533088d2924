"""Dublin Core in Turtle or N-Triples."""

from __future__ import annotations

import re
from collections.abc import Iterator

from crmgraph.errors import CrmGraphError
from crmgraph.readers.dc.rdf import (
    RDF,
    RdfResource,
    RdfStatement,
    Resources,
    no_dublin_core,
    rdf_records,
)
from crmgraph.readers.decoding import TextFile, undecoded
from crmgraph.readers.source import Item, Part, Progress, Source
from crmgraph.records import tidy

_BASE = "relative:/"  # stands in for the base of a file that states none
_PREFIXES = {RDF: "rdf", "http://www.europeana.eu/schemas/edm/": "edm"}


class TurtleSource(Source):
    """Read whole and as one part, since any statement may describe a value of any record."""

    format = "dc"

    def __init__(self, text: TextFile) -> None:
        super().__init__(text.file.name, text.file.size)
        self.text = text
        self.notes += text.notes
        if "purl.org/dc/" not in text.head(1_000_000):
            raise no_dublin_core()

    def _most_parts(self) -> int:
        return 1

    def _read(self, part: Part, progress: Progress | None) -> Iterator[Item]:
        yield from rdf_records(_describe(self.text.whole()), self)
        if progress:
            progress(self.size or 0)


def _describe(text: str) -> Resources:
    import pyoxigraph as ox

    if broken := undecoded(text, None):
        raise CrmGraphError(broken.cause, hint=broken.hint)
    parser = ox.parse(text, ox.RdfFormat.TURTLE, base_iri=_BASE, lenient=True)
    try:
        quads = list(parser)
    except SyntaxError as error:
        message = f"the Turtle is not valid: {error.msg}"
        raise CrmGraphError(message, line=error.lineno, hint="correct it there") from error
    prefixes = {iri: prefix for prefix, iri in parser.prefixes.items()} | _PREFIXES
    lines = _subject_lines(text, parser.prefixes)

    def name(term: object) -> str:
        return tidy(term.value.removeprefix(_BASE)) if isinstance(term, ox.NamedNode) else str(term)

    resources: Resources = {}
    line = 1
    for quad in quads:
        subject, value, iri = name(quad.subject), quad.object, quad.predicate.value
        line = lines.get(subject, line)
        namespace = iri[: max(map(iri.rfind, "/#:")) + 1]
        names = namespace, prefixes.get(namespace, "other"), iri[len(namespace) :] or iri
        if isinstance(value, ox.Literal):
            said = RdfStatement(
                *names, tidy(value.value), None, value.language, value.datatype.value
            )
        else:
            said = RdfStatement(*names, resource=name(value))
        resources.setdefault(subject, RdfResource(line)).statements.append(said)
    return resources


def _subject_lines(text: str, prefixes: dict[str, str]) -> dict[str, int]:
    """Where each name first starts a line, which is where Turtle usually describes it."""
    lines: dict[str, int] = {}
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        if match := re.match(r"<([^>]*)>|([\w.-]*):(\S*)", line):
            iri = match[1] if match[1] is not None else prefixes.get(match[2], "_:") + match[3]
            lines.setdefault(iri, number)
    return lines
