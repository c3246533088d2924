"""The keys of a rule, and the place in a mapping where it is read."""

from __future__ import annotations

from dataclasses import dataclass

from crmgraph.language.faults import Site
from crmgraph.paths.steps import Classes

SOURCES = ("from", "value", "text")
PIPELINE = ("join", "split", "extract", "lookup", "unlisted", "as", "words", "link")
CHILDREN = ("required", "optional", "one_of")
NODE = ("key", "iri", "label", "namespace", "shared")
NOTES = ("section", "about", "departs")
TEST_KEYS = ("is", "not", "matches", "lookup", "as", "part", "words", "within")
KEYS = (
    *("path", "also", "each", "repeat", "when", "unless", "for", "not_for", "use", "type"),
    *("record", "to", "bound", "merge", "lang", "covers"),
    *("same_as", "report", "placeholder", "withhold"),
    *(*SOURCES, *PIPELINE, *CHILDREN, *NODE, *NOTES),
)


@dataclass(frozen=True, kw_only=True)
class RuleContext:
    """What a rule inherits from the rules around it."""

    kind: str
    classes: Classes
    site: Site
    implied: str | None = None  # the selector that a rule with no source reads: $ or .
    has_value: bool = False
    parser: str | None = None  # that of `$`
    parts: frozenset[str] = frozenset()  # those of `$`
    source: str = ""  # the field that `$` was last fetched from
    strict: bool = False
    depth: int = 0

    @property
    def likeness(self) -> object:
        """Equal where a rule reads the same, unless it asks for the kind of record."""
        classes = tuple(cls.iri for cls in self.classes)
        value = (self.implied, self.has_value, self.parser, self.parts, self.source, self.strict)
        return (classes, self.site.file, self.site.line, value)
