"""What can be told of a rule's values before any record is read."""

from __future__ import annotations

import re
from dataclasses import replace

from crmgraph.language.context import RuleContext
from crmgraph.language.model import Layout, Values
from crmgraph.language.selectors import Selector
from crmgraph.language.yaml_tree import Map, as_flag
from crmgraph.paths.steps import Classes
from crmgraph.values.registry import SEVERAL, parser_parts


def context_inside(at: RuleContext, values: Values | None, classes: Classes) -> RuleContext:
    """That of the rules under a rule: their subject, and the parts that `$` has."""
    at = replace(at, classes=classes)
    if values is None:
        return at
    parts = set(at.parts if values.passed_on else ())
    parts.update(re.compile(values.extract or "").groupindex)
    parts.update(parser_parts(values.parser or "") or ())
    if values.words:
        parts.add("meaning")
    if values.lookup:
        parts.update(*values.lookup.rows.values())
    return replace(
        at,
        implied="$",
        has_value=True,
        parser=values.parser or (at.parser if values.passed_on else None),
        parts=frozenset(parts),
        source=at.source if values.passed_on else "|".join(map(str, values.selectors)),
        strict=False,
    )


def may_repeat(
    layout: Layout, raw: Map, each: tuple[Selector, ...], values: Values | None, at: RuleContext
) -> bool:
    """Whether a rule may find several values or groups."""
    if "repeat" in raw:
        return as_flag(raw["repeat"], "repeat")
    if len(each) > 1 or not all(selector.singular for selector in each):
        return True
    if values is None:
        return False
    if values.split or values.parser in SEVERAL or len(values.selectors) > 1:
        return True
    return any(
        selector.plural
        or selector.field in layout.repeated
        or (layout.repeat and not selector.singular)
        for selector in values.selectors
        if selector.part not in at.parts
    )
