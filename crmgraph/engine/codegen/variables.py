"""The variables of generated code that a rule may use."""

from __future__ import annotations

from dataclasses import dataclass

from crmgraph.language.model import Rule


@dataclass(frozen=True, kw_only=True)
class ValueVariables:
    """The variables that hold `$`."""

    text: str
    origin: str = "None"  # the field that it came from
    parts: str | None = None
    tag: str | None = None  # its language, as it follows a literal
    parser: str | None = None
    own: bool = False  # this rule fetched the field, and so marks it as used
    controlled: bool = False  # it comes from the mapping, and may be a listed term
    whole: bool = True  # it is the whole text of its origin

    @property
    def any_parts(self) -> str:
        return self.parts or ("None" if self.whole else f"{{'text': {self.text}}}")


@dataclass(frozen=True, kw_only=True)
class Scope:
    """The names of the variables that hold what a rule speaks of, and what it reads.

    Under `{path: P102 > E35, from: Title}`, `subject` is `title_9`, which holds the title's IRI;
    `group` is `record_1`; and `value.text` is `text_7`.
    """

    subject: str
    label: str  # the subject's, escaped
    group: str
    value: ValueVariables | None = None
    suffix: tuple[str, ...] = ()  # what tells this group and value from the subject's others
    shared: bool = False  # other records may say the same of the subject
    stem: str | None = None  # starts the IRIs of its own nodes, if its IRI may be an authority's
    rule: Rule | None = None  # the one being written
    in_group: bool = False  # `group` is that of an `each`, not the record
    dry_run: bool = False  # only find out whether the rule would say anything

    @property
    def arguments(self) -> str:
        """Those of a finder, picker or tester."""
        value = self.value
        return f"{self.group}, {value.origin if value else None}, {value and value.any_parts}"

    @property
    def variables(self) -> list[str]:
        """Those that a function needs, to go on from here."""
        names: list[str | None] = [self.subject, self.stem, self.label, self.group]
        if value := self.value:
            names += [value.text, value.origin, value.parts, value.tag]
        names += [piece[1:-1] for piece in self.suffix if piece.startswith("{")]
        return [name for name in dict.fromkeys(names) if name and name != "None"]
