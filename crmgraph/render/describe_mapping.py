"""A mapping as text for a terminal: where each field goes."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING

from crmgraph.language.model import Kind
from crmgraph.paths.formula_tree import Need, nested
from crmgraph.paths.link import show
from crmgraph.render.describe import columns
from crmgraph.render.mapping_outline import Bracket, chosen_kinds, outline, sections, within
from crmgraph.render.report_text import printable

if TYPE_CHECKING:
    from crmgraph.language.mapping import Mapping

_WORDS = {"required": "required", "one_of": "one of", "optional": ""}


def describe_mapping(mapping: Mapping, kind: str | None = None) -> str:
    kinds = chosen_kinds(mapping, kind)
    rows = [mapping.name if mapping.title == mapping.name else f"{mapping.name}: {mapping.title}"]
    rows += textwrap.wrap(mapping.description, 100, initial_indent="  ", subsequent_indent="  ")
    for one in kinds:
        rows += ["", *_kind(mapping, one)]
    private = [
        f"{selector}{' (in some records)' * bool(rule.conditions)}"
        for rule in mapping.private
        for selector in rule.each
    ]
    if private:
        rows += ["", "Withheld without --include-private", *(f"  {name}" for name in private)]
    if mapping.ignore:
        rows += ["", "Ignored", *columns(list(mapping.ignore.items()), "  ")]
    return "\n".join(map(printable, rows))


def _kind(mapping: Mapping, kind: Kind) -> Iterator[str]:
    name = f"Kind {kind.name}" if len(mapping.kinds) > 1 else "Each record"
    key = f"; key {' or '.join(map(str, kind.body.key))}" if kind.body.key else ""
    yield f"{name}: {' + '.join(map(str, kind.classes))}{key}"
    whole = outline(kind, mapping.ontology)
    for section in sections(whole):
        rows = _rows(within(whole, section), show(kind.classes), "required")
        yield f"  [{section}]"
        yield from columns(list(dict.fromkeys(rows)), "    ")


def _rows(bracket: Bracket, path: str, outer: Need) -> Iterator[tuple[str, str]]:
    """Each field with its path, and what is required or constant there."""
    need = nested(outer, bracket.need)
    for item in bracket.items:
        if isinstance(item, Bracket):
            yield from _rows(item, path, need)
            continue
        here = f"{path} > {item.step}"
        fixed = [
            f'{link.step.prop.code} "{link.constant}"'
            for link in (*item.under.links(), *item.on.links())
            if link.constant
        ]
        fixed += [f'"{item.constant}"'] if item.constant else []
        fixed += [f"a record of kind {' or '.join(item.records)}"] if item.records else []
        fixed += ["another record"] * item.refers
        remarks = ", ".join(filter(None, [_WORDS[need], *dict.fromkeys(fixed)]))
        for field in item.fields:
            yield field, f"{here}  ({remarks})" if remarks else here
        inner: Need = "required" if need == "required" else "optional"
        yield from _rows(item.under, here, inner)
        yield from _rows(item.on, f"{path} > {item.step.prop.code}", inner)
