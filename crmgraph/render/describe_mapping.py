"""A mapping as text for a terminal: where each field goes."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from itertools import groupby, zip_longest
from typing import TYPE_CHECKING

from crmgraph.language.fields import Field, listed
from crmgraph.language.model import Kind
from crmgraph.language.outline import asides
from crmgraph.paths.formula.tree import Need, nested
from crmgraph.paths.link import show
from crmgraph.render.describe import columns
from crmgraph.render.mapping_brackets import (
    OutlineGroup,
    brackets,
    chosen_kinds,
    sections,
    within,
)
from crmgraph.report.text import printable

if TYPE_CHECKING:
    from crmgraph.language.mapping import Mapping

_WORDS = {"required": "required", "one_of": "one of", "optional": ""}
_ONE_PAGE = 80  # lines, after which further kinds are only named
_MOST_NAMED = 50
_WIDEST = 36
_LARGE_NODE = 6  # fields under a node that is spelt out only the first time


def describe_mapping(mapping: Mapping, kind: str | None = None) -> str:
    kinds = chosen_kinds(mapping, kind)
    rows = [mapping.name if mapping.title == mapping.name else f"{mapping.name}: {mapping.title}"]
    opening = mapping.description.split("\n\n")[0]
    rows += textwrap.wrap(opening, 100, initial_indent="  ", subsequent_indent="  ")
    for number, one in enumerate(kinds):
        if len(rows) > _ONE_PAGE:
            rest = [(other.name, " + ".join(map(str, other.classes))) for other in kinds[number:]]
            rows += ["", "Other kinds, which --kind shows", *columns(rest, "  ")]
            break
        rows += ["", *_kind(mapping, one)]
    if left_out := asides(kinds):
        rows += ["", f"Not shown: {left_out}."]
    private = dict.fromkeys(
        ("the whole record" if selector.text == "." else str(selector))
        + (" (in some records)" if rule.conditions else "")
        for rule in mapping.private
        for selector in rule.each
    )
    if private:
        rows += ["", "Withheld without --include-private", *(f"  {name}" for name in private)]
    if mapping.ignore:
        rows += ["", "Ignored", *columns(list(mapping.ignore.items()), "  ")]
    return "\n".join(map(printable, rows))


def _kind(mapping: Mapping, kind: Kind) -> Iterator[str]:
    name = f"Kind {kind.name}" if len(mapping.kinds) > 1 else "Each record"
    key = f"; key {' or '.join(map(str, kind.body.key))}" if kind.body.key else ""
    yield f"{name}: {' + '.join(map(str, kind.classes))}{key}"
    whole = brackets(kind, mapping.ontology)
    seen: dict[OutlineGroup, str] = {}
    for section in sections(whole):
        by_path: dict[str, list[Field]] = {}
        for field, path in _rows(within(whole, section), show(kind.classes), "required", seen):
            by_path.setdefault(path, []).append(field)
        rows: list[tuple[str, str]] = []
        named = {path: listed(fields, _MOST_NAMED) for path, fields in by_path.items()}
        for names, paths in groupby(named, named.__getitem__):
            wrapped = textwrap.wrap(names, _WIDEST, subsequent_indent="  ", break_long_words=False)
            rows += zip_longest(wrapped, paths, fillvalue="")
        yield f"  [{section}]"
        yield from columns(rows, "    ")


def _rows(
    bracket: OutlineGroup, path: str, outer: Need, seen: dict[OutlineGroup, str]
) -> Iterator[tuple[Field, str]]:
    """Each field with its path, and what is required or constant there."""
    need = nested(outer, bracket.need)
    for item in bracket.items:
        if isinstance(item, OutlineGroup):
            yield from _rows(item, path, need, seen)
            continue
        here = f"{path} > {item.step}"
        fixed = [
            f'{link.step.prop.code} "{link.constant}"'
            for link in (*item.under.links(), *item.on.links())
            if link.constant
        ]
        fixed += [f'"{item.constant}"'] if item.constant else []
        fixed += [f"a record of kind {' or '.join(item.records)}"] if item.records else []
        fixed += [item.refers] if item.refers else []
        remarks = ", ".join(filter(None, [_WORDS[need], *dict.fromkeys(fixed)]))
        for field in item.fields:
            yield field, f"{here}  ({remarks})" if remarks else here
        inner: Need = "optional" if need == "one_of" and item.fields else need
        large = sum(len(link.fields) for link in item.under.walk()) > _LARGE_NODE
        if large and (first := seen.setdefault(item.under, here)) != here:
            yield Field("..."), f"{here} goes on like {first}"
        else:
            yield from _rows(item.under, here, inner, seen)
        yield from _rows(item.on, f"{path} > {item.step.prop.code}", inner, seen)
