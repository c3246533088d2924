"""A profile's file, read into checks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import cast

from crmgraph.errors import did_you_mean
from crmgraph.files import StrPath
from crmgraph.language import Mapping
from crmgraph.language.expressions import (
    Lookups,
    read_conditions,
    read_pattern,
    read_pick,
    read_selectors,
)
from crmgraph.language.layout import read_layout
from crmgraph.language.model import Condition
from crmgraph.language.selectors import Pick, Selector
from crmgraph.language.yaml_tree import (
    Map,
    as_choice,
    as_flag,
    as_list,
    as_map,
    as_text,
    as_texts,
    fault,
    placed,
    read_yaml,
    unknown_keys,
)
from crmgraph.profiles.syntaxes import SYNTAXES
from crmgraph.report.findings import SEVERITIES, Severity

_FOLDER = Path(__file__).parent
_KEYS = (
    *("name", "title", "extends", "read_as", "source", "key", "nested", "parent"),
    *("labels", "checks"),
)
_TESTS = ("required", "max", "values", "matches", "syntax", "grounded_in", "also_in", "unique")
_SCOPE = ("when", "unless", "severity", "inherited", "each")
_CHECK = (*_TESTS, *_SCOPE, "field", "called", "only", "form", "by_years", "hint")


@dataclass(frozen=True, kw_only=True, eq=False)
class FieldCheck:
    """What must hold of one field."""

    field: Selector
    name: str  # the field, as a finding gives it
    called: str  # what is checked, as a message gives it
    severity: Severity
    hint: str = ""
    only: str | None = None
    required: bool = False
    inherited: bool = False
    most: int | None = None
    values: tuple[str, ...] = ()
    matches: str | None = None
    form: str = ""
    syntaxes: tuple[str, ...] = ()
    grounded_in: tuple[Selector, ...] = ()
    by_years: bool = False
    also_in: tuple[Selector, ...] = ()
    unique: bool = False


@dataclass(frozen=True, kw_only=True)
class CheckBlock:
    """Checks that run where the conditions hold: on the record, or on each of some groups."""

    conditions: tuple[Condition, ...] = ()
    each: tuple[Selector, ...] = ()
    checks: tuple[FieldCheck, ...] = ()
    blocks: tuple[CheckBlock, ...] = ()
    allowed: tuple[str, ...] = ()
    severity: Severity = "violation"

    def walk(self) -> Iterator[CheckBlock]:
        yield self
        for block in self.blocks:
            yield from block.walk()


@dataclass(frozen=True, kw_only=True)
class Profile:
    name: str
    reading: Mapping  # only for its `source` and `private`
    key: Pick
    nested: tuple[Selector, ...]
    parent: tuple[Selector, ...]
    body: CheckBlock


@dataclass(frozen=True)
class _Inherited:
    """What an entry of `checks` takes from those around it."""

    labels: dict[str, str]
    severity: Severity = "violation"
    inherited: bool = False


def profile_names() -> list[str]:
    return sorted(file.stem for file in _FOLDER.glob("*.yaml"))


def load_profile(name: StrPath) -> Profile:
    """A built-in profile by name, or a YAML file."""
    path = _locate(name, Path())
    raw = _complete(path, ())
    labels = as_map(raw.get("labels"), "labels")
    scope = _Inherited({str(field): as_text(label, field) for field, label in labels.items()})
    return Profile(
        name=as_text(raw.get("name", path.stem), "name"),
        reading=_reading(raw),
        key=read_pick(raw.get("key"), "key"),
        nested=read_selectors(raw.get("nested"), "nested"),
        parent=read_selectors(raw.get("parent"), "parent"),
        body=CheckBlock(blocks=tuple(_block(item, scope) for item in raw["checks"])),
    )


def _locate(name: StrPath, folder: Path) -> Path:
    names = profile_names()
    if isinstance(name, str) and name in names:
        return _FOLDER / f"{name}.yaml"
    if not (folder / name).exists():
        hint = did_you_mean(str(name), names) or f"name a file, or one of {', '.join(names)}"
        raise fault(name, f"there is no profile {str(name)!r}", hint)
    return folder / name


def _complete(path: Path, below: tuple[Path, ...]) -> Map:
    """A profile's document, with the one that it extends merged in."""
    raw = read_yaml(path)
    for error in unknown_keys(raw, _KEYS, "a profile"):
        raise error
    read_layout(raw.get("source"))  # raises at a fault, which a mapping would only note
    raw["checks"] = as_list(raw.get("checks"))
    if "extends" not in raw:
        if not raw["checks"]:
            raise fault(raw, "the profile has no checks", "list them under checks:")
        return raw
    as_text(raw["extends"], "extends")
    other = _locate(raw["extends"], path.parent)
    if other.resolve() in (*below, path.resolve()):
        raise fault(raw["extends"], f"{other.name} extends itself")
    parent = _complete(other, (*below, path.resolve()))
    parent.pop("name", None)
    merged = placed(Map({**parent, **raw, "checks": parent["checks"] + raw["checks"]}), raw)
    first, second = (as_map(one.get("source"), "source") for one in (parent, raw))
    merged["source"] = Map({**first, **second})
    for key in ("fields", "groups"):
        merged["source"][key] = Map({**as_map(first.get(key), key), **as_map(second.get(key), key)})
    return merged


def _reading(raw: Map) -> Mapping:
    """A mapping with no rules of its own, so that records are arranged as they are for `map`."""
    made = placed(Map(name="profile", source=raw.get("source")), raw)
    if "read_as" not in raw:
        made["record"] = Map({"class": "E1"})
        return Mapping(made, Path(), ())
    as_text(raw["read_as"], "read_as")
    made["extends"] = raw["read_as"]
    return Mapping(made, Path(raw["read_as"].file).parent, ())


def _block(item: object, scope: _Inherited) -> CheckBlock:
    """An entry of `checks`."""
    raw = as_map(item, "a check")
    grouping = "checks" in raw or "allowed" in raw
    keys = (*_SCOPE, "checks", "allowed") if grouping else _CHECK
    for error in unknown_keys(raw, keys, "a set of checks" if grouping else "a check"):
        raise error
    if "severity" in raw:
        severity = as_choice(raw["severity"], "severity", SEVERITIES)
        scope = replace(scope, severity=cast(Severity, severity))
    if "inherited" in raw:
        scope = replace(scope, inherited=as_flag(raw["inherited"], "inherited"))
    block = CheckBlock(
        conditions=read_conditions(raw, Lookups({})),
        each=read_selectors(raw.get("each"), "each"),
        allowed=as_texts(raw.get("allowed"), "allowed"),
        severity=scope.severity,
    )
    if grouping:
        inner = tuple(_block(one, scope) for one in as_list(raw.get("checks")))
        return replace(block, blocks=inner)
    fields = read_selectors(raw.get("field"), "field")
    if not fields:
        raise fault(item, "the check names no field", "add field: NAME")
    if not any(key in raw for key in _TESTS):
        raise fault(item, "the check tests nothing", f"add one of {', '.join(_TESTS)}")
    return replace(block, checks=tuple(_check(raw, one, scope) for one in fields))


def _check(raw: Map, field: Selector, scope: _Inherited) -> FieldCheck:
    def text(key: str) -> str:
        return as_text(raw[key], key) if key in raw else ""

    if "max" in raw and not (text("max").isdecimal() and len(text("max")) < 10):
        raise fault(raw["max"], f"max must be a whole number, not {text('max')!r}")
    for key in ("values", "syntax", "grounded_in", "also_in"):
        if key in raw and not raw[key]:
            raise fault(raw, f"{key} is empty")
    names = re.sub(r"\[[^\]]*\]", "", field.text).split("|")
    labelled = (f"{one} ({scope.labels[one]})" if one in scope.labels else one for one in names)
    return FieldCheck(
        field=field,
        name=names[0],
        called=text("called") or " or ".join(labelled),
        severity=scope.severity,
        hint=text("hint"),
        only=read_pattern(raw["only"], "only") if "only" in raw else None,
        required=as_flag(raw.get("required"), "required"),
        inherited=scope.inherited,
        most=int(raw["max"]) if "max" in raw else None,
        values=as_texts(raw.get("values"), "values"),
        matches=read_pattern(raw["matches"], "matches") if "matches" in raw else None,
        form=text("form") or text("matches"),
        syntaxes=tuple(as_choice(one, "syntax", SYNTAXES) for one in as_list(raw.get("syntax"))),
        grounded_in=read_selectors(raw.get("grounded_in"), "grounded_in"),
        by_years=as_flag(raw.get("by_years"), "by_years"),
        also_in=read_selectors(raw.get("also_in"), "also_in"),
        unique=as_flag(raw.get("unique"), "unique"),
    )
