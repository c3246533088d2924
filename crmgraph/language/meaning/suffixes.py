"""The pieces that a rule adds to the IRIs of its nodes, to tell each from the others.

`{path: P1 > E42, from: Old No}` gives `Fixed("-old-no")` and `Varying.CONTENT`, and so the IRI
`.../identifier-old-no`, with a digest after it where the field repeats. The compiler turns the
pieces into code, and the shapes turn them into regular expressions.
"""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from crmgraph.language.iris import field_slug, text_suffix
from crmgraph.language.model import Rule, Values
from crmgraph.language.selectors import Selector


class Fixed(NamedTuple):
    text: str


class FieldFound(NamedTuple):
    """A piece of an IRI: the place of the field that one of these selectors found.

    It names the field and not the selector, so adding a selector to a rule changes no IRI.
    """

    selectors: tuple[Selector, ...]


class Varying(Enum):
    CONTENT = auto()  # a digest of the field, if there are several or the subject is shared
    TEXT = auto()  # a digest of the value, if the subject is shared
    ORDINAL = auto()  # the value's number, if one text held several


SuffixPiece = Fixed | FieldFound | Varying
Suffix = tuple[SuffixPiece, ...]


def of_groups(rule: Rule) -> Suffix:
    """For `each`. A group that is a record has an IRI of its own."""
    return _of_fields(rule.each) if rule.each and not rule.kinds else ()


def of_source(values: Values, *, is_part: bool = False) -> Suffix:
    """For `from`, `value` or `text`. `is_part` says that it reads a part of a parsed value."""
    if values.constant is not None and not values.split:
        return (Fixed(text_suffix(values.constant)),)
    if values.passed_on:
        return (Varying.TEXT,)
    if is_part:
        return (*names(values.selectors), Varying.TEXT)
    if values.selectors:
        return _of_fields(values.selectors)
    written = [str(template) for template in values.template] or [values.constant or ""]
    return (Fixed(text_suffix(str(written))), Varying.CONTENT)


def of_parsing(values: Values) -> Suffix:
    """For `extract` and `as`."""
    if values.extract:
        return (Fixed(text_suffix(values.extract)), Varying.ORDINAL)
    return (Varying.ORDINAL,)


def names(selectors: Sequence[Selector]) -> tuple[Fixed, ...]:
    return tuple(Fixed("-" + field_slug(s.text)) for s in selectors if s.hops)


def repeats_segment(segment: str, first_piece: str) -> bool:
    """Whether the first piece is left out: an IRI never ends in `title-title`."""
    return first_piece == f"-{segment}"


def _of_fields(selectors: tuple[Selector, ...]) -> Suffix:
    is_plain = len(selectors) == 1 and (selectors[0].field or not selectors[0].hops)
    return (*names(selectors), Varying.CONTENT) if is_plain else (FieldFound(selectors),)
