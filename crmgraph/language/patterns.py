"""Patterns: named rules that `use` merges into the rule that calls them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from crmgraph.errors import did_you_mean
from crmgraph.language.keys import SOURCES
from crmgraph.language.local_names import written_out
from crmgraph.language.yaml_tree import Map, Seq, Text, as_list, as_map, as_text, fault, placed

_SLOT = re.compile(r"(?<!\?P)<(\w+)>")
# A rule that lacks one of these, because its parameter was not given, is left out.
_VITAL = (*SOURCES, "each", "when", "path", "same_as", "required", "one_of")


class _NotGivenError(Exception):
    """A parameter with no value was met."""


def expand(raw: Map, patterns: Mapping[str, Any]) -> Map:
    """The rule with its pattern merged in, and that pattern's pattern, and so on."""
    seen: list[str] = []
    while "use" in raw:
        if _has_own_names(raw, patterns):
            raw = written_out(raw, _merge)
            continue
        name = as_text(raw["use"], "use")
        if name not in patterns:
            raise fault(raw["use"], f"there is no pattern {name!r}", did_you_mean(name, patterns))
        if name in seen:
            raise fault(raw["use"], f"pattern {name} uses itself")
        seen.append(name)
        raw = _merge(raw, as_map(patterns[name], f"pattern {name}"), name)
    return written_out(raw, _merge)


def _has_own_names(call: Map, patterns: Mapping[str, Any]) -> bool:
    """Whether it has `let` or `patterns`, and not as a parameter of the pattern that it uses."""
    pattern = patterns.get(str(call["use"]))
    params = pattern.get("params", ()) if isinstance(pattern, Map) else ()
    return any(key in call and key not in params for key in ("let", "patterns"))


def _merge(call: Map, pattern: Map, name: str) -> Map:
    params = as_map(pattern.get("params"), "params")
    given = {param: call.get(param, default) for param, default in params.items()}
    pattern = written_out(pattern, _merge)
    body = placed(Map((key, item) for key, item in pattern.items() if key != "params"), call)
    try:
        merged: Map = _fill(body, given) if params else body
    except _NotGivenError as missing:
        raise fault(call, f"pattern {name} needs {missing}") from None
    if any(key in call and key not in params for key in SOURCES):
        for key in SOURCES:
            merged.pop(key, None)
    for key, item in call.items():
        if key == "use" or key in params:
            continue
        if key in ("required", "optional") and key in merged:
            item = placed(Seq([*as_list(merged[key]), *as_list(item)]), call)
        # Conditions add up. The extra ones are kept as when+, when++ and so on.
        while key.rstrip("+") in ("when", "unless") and key in merged:
            key += "+"
        merged[key] = item
    return merged


def _fill(item: Any, given: Mapping[str, Any]) -> Any:
    """Put a pattern's parameters in. A part that needs one that was not given is left out."""
    if isinstance(item, Text):
        return _fill_text(item, given)
    return _fill_list(item, given) if isinstance(item, Seq) else _fill_map(item, given)


def _fill_list(items: Seq, given: Mapping[str, Any]) -> Seq:
    kept, missing = placed(Seq(), items), None
    for item in items:
        try:
            filled = _fill(item, given)
        except _NotGivenError as error:
            missing = error
        else:
            kept.extend(filled if isinstance(filled, Seq) else [filled])
    if missing and not kept:
        raise missing
    return kept


def _fill_map(item: Map, given: Mapping[str, Any]) -> Map:
    filled, missing = placed(Map(), item), None
    for key, value in item.items():
        name = _fill_text(key, given)
        try:
            filled[_as_one(name, "a field in a condition")] = _fill(value, given)
        except _NotGivenError as error:
            if key.rstrip("+") in _VITAL:
                raise
            missing = error
    if missing and not filled:
        raise missing
    return filled


def _fill_text(text: Any, given: Mapping[str, Any]) -> Any:
    names = [name for name in _SLOT.findall(text) if name in given]
    for name in names:
        if not given[name]:
            raise _NotGivenError(name)
    if not names:
        return text
    if text == f"<{names[0]}>":
        return given[names[0]]
    filled = _SLOT.sub(lambda m: _as_one(given[m[1]], m[1]) if m[1] in given else m[0], text)
    return placed(Text(filled), text)


def _as_one(item: Any, what: str) -> str:
    """Text as it is, and a list of fields as the one selector that finds any of them."""
    return "|".join(as_text(entry, what) for entry in as_list(item))
