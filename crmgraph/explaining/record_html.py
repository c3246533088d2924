"""What of an explanation is shown as HTML, in a notebook and on the review page."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from crmgraph.report.html import render
from crmgraph.report.text import short_paths

if TYPE_CHECKING:
    from crmgraph.explaining.record import Explanation, Value
    from crmgraph.explaining.sentences import Phrase, Sentence

_MOST_STATEMENTS = 40  # of one value


class ShownSentences(NamedTuple):
    """Each with whether it starts as the one above does, and so is shown by its end."""

    sentences: list[tuple[Sentence, bool]]
    left_out: int


class ShownValue(NamedTuple):
    value: Value
    name: str
    said: ShownSentences


class ShownRecord(NamedTuple):
    found: Explanation
    said: ShownSentences
    values: list[ShownValue]


def explanation_fragment(found: Explanation) -> str:
    return render("record_fragment.html", shown=shown_record(found))


def shown_record(found: Explanation, most: int | None = None) -> ShownRecord:
    """With `most`, that many values, and past them only those that show another rule or remark."""
    short = short_paths({value.field for value in found.values})
    values, seen = [], set[object]()
    above: tuple[Phrase, ...] = ()
    for number, value in enumerate(found.values):
        shown = {value.field, *value.remarks, *((s.path, s.rule) for s in value.statements)}
        if most is None or number < most or not shown <= seen:
            name = short.get(value.field, value.field)
            values.append(ShownValue(value, name, _sentences(value.statements, above)))
            above = value.statements[0].phrases if value.statements else ()
        seen |= shown
    return ShownRecord(found, _sentences(found.statements, ()), values)


def _sentences(statements: list[Sentence], above: tuple[Phrase, ...]) -> ShownSentences:
    shown, seen = [], set[tuple[str, str]]()
    for number, sentence in enumerate(statements):
        if number < _MOST_STATEMENTS or (sentence.path, sentence.rule) not in seen:
            start = sentence.phrases[:-2]
            shown.append((sentence, bool(start) and start == above[: len(start)]))
        seen.add((sentence.path, sentence.rule))
    return ShownSentences(shown, len(statements) - len(shown))
