"""An explanation as HTML, for a notebook and for the review page."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from crmgraph.explaining.text import cut
from crmgraph.report.html import escaped
from crmgraph.report.text import short_paths

if TYPE_CHECKING:
    from crmgraph.explaining.record import Explanation, Value
    from crmgraph.explaining.sentences import Phrase, Sentence

_LONGEST_VALUE = 600
_LONGEST_QUOTE = 120
_MOST_STATEMENTS = 40  # of one value


def asset(name: str) -> str:
    return (Path(__file__).parent / name).read_text("utf-8")


def explanation_fragment(found: Explanation) -> str:
    return f"<style>{asset('record.css')}</style>{explanation_html(found)}"


def explanation_html(found: Explanation, most: int | None = None) -> str:
    """With `most`, that many values, and past them only those that show another rule or remark."""
    short = short_paths({value.field for value in found.values})
    source = f'<div class="field">{escaped(found.place)}</div>{_source(found.key)}'
    rows = [_row("", source, _statements(found.statements) + _remarks(found.remarks))]
    seen = set[object]()
    above: tuple[Phrase, ...] = ()
    for number, value in enumerate(found.values):
        shown = {
            value.field,
            *value.remarks,
            *((sentence.path, sentence.rule) for sentence in value.statements),
        }
        if most is None or number < most or not shown <= seen:
            rows.append(_value(value, short.get(value.field, value.field), above))
            above = value.statements[0].phrases if value.statements else ()
        seen |= shown
    if left := len(found.values) + 1 - len(rows):
        rows.append(_row("", "", _remarks([f"and {left:,} more values like these"])))
    # The last two classes stop a notebook from reading "$5 to $10" as mathematics.
    return f'<div class="explained tex2jax_ignore mathjax_ignore">{"".join(rows)}</div>'


def _row(status: str, source: str, said: str) -> str:
    return f'<div class="value {status}"><div>{source}</div><div>{said}</div></div>\n'


def _source(text: str) -> str:
    return f'<div class="source" dir="auto">{escaped(cut(text, _LONGEST_VALUE))}</div>'


def _value(value: Value, name: str, above: tuple[Phrase, ...]) -> str:
    title = f' title="{escaped(value.field)}"' if name != value.field else ""
    source = f'<div class="field"{title}>{escaped(name)}</div>{_source(value.text)}'
    badge = "" if value.status == "mapped" else f'<span class="status">{value.status}</span>'
    said = _statements(value.statements, above) + badge + _remarks(value.remarks)
    return _row(value.status.replace(" ", "-"), source, said)


def _remarks(remarks: list[str]) -> str:
    return "".join(f'<p class="remark">{escaped(remark)}</p>' for remark in remarks)


def _statements(statements: list[Sentence], above: tuple[Phrase, ...] = ()) -> str:
    """A long sentence that starts as that of the value `above` does is shown by its end."""
    items, seen = [], set[tuple[str, str]]()
    for number, sentence in enumerate(statements):
        if number < _MOST_STATEMENTS or (sentence.path, sentence.rule) not in seen:
            under = f' class="under" style="--depth:{sentence.depth}"' if sentence.depth else ""
            rule = escaped(" · ".join(filter(None, (sentence.path, sentence.rule))))
            same = (
                len(sentence.phrases) > 2
                and sentence.phrases[:-2] == above[: len(sentence.phrases) - 2]
            )
            parts = (
                ["…", *map(_phrase, sentence.phrases[-2:])]
                if same
                else map(_phrase, sentence.phrases)
            )
            words = " › ".join(parts)
            items.append(f'<li{under}>{words} <span class="rule">{rule}</span></li>')
        seen.add((sentence.path, sentence.rule))
    if left := len(statements) - len(items):
        items.append(f'<li class="remark">and {left:,} more like these</li>')
    return f"<ul>{''.join(items)}</ul>" if items else ""


def _phrase(phrase: Phrase) -> str:
    text = f"<bdi>{escaped(cut(phrase.text, _LONGEST_QUOTE))}</bdi>" if phrase.text else ""
    if not phrase.kind:
        return f"{escaped(phrase.link)} “{text}”"
    node = f"<small>{escaped(phrase.kind)}</small> {text}".rstrip()
    return f'{escaped(phrase.link)} <span class="node" style="--fill:{phrase.colour}">{node}</span>'
