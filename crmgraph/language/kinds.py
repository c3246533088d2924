"""The `record` and `kinds` of a mapping."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from crmgraph.cache import cached
from crmgraph.language import expressions
from crmgraph.language.cardinality import check_cardinality
from crmgraph.language.context import RuleContext
from crmgraph.language.faults import Faults
from crmgraph.language.meaning.exclusion import Exclusion
from crmgraph.language.model import Kind, Rule
from crmgraph.language.node_classes import check_classes
from crmgraph.language.rules import RuleReader
from crmgraph.language.subjects import subjects
from crmgraph.language.yaml_tree import (
    Map,
    as_flag,
    as_list,
    as_map,
    as_text,
    fault,
    placed,
    unknown_keys,
)

_RECORD = ("class", "key", "label", "identifiers", "namespace", "merge")
_KIND = (*_RECORD, "name", "when", "unless", "nested", "required", "optional", "one_of", "about")


def declared_kinds(document: Map, faults: Faults) -> dict[str, Map]:
    """Each kind with the defaults of `record` filled in. `record` itself comes last."""
    record = as_map(document.get("record"), "record")
    faults.extend("mapping-syntax", unknown_keys(record, _RECORD, "record"), record)
    kinds: dict[str, Map] = {}
    for item in as_list(document.get("kinds")):
        with faults.catch(item):
            raw = as_map(item, "a kind")
            faults.extend("mapping-syntax", unknown_keys(raw, _KIND, "a kind"), raw)
            name = as_text(raw.get("name"), "the name of a kind")
            kinds.setdefault(name, placed(Map({**record, **raw}), raw))
    if "class" in record:
        kinds.setdefault("record", record)
    elif not kinds:
        hint = "add record: {class: E22, key: FIELD}, or name another mapping under extends:"
        error = fault(document, "the records have no class", hint)
        faults.add("mapping-syntax", error, document)
    return kinds


def read_kind(
    name: str, raw: Map, document: Map, reader: RuleReader, namespace: str, *, built_in: bool
) -> Kind:
    head = Rule(
        file=raw.file,
        line=raw.line,
        conditions=expressions.read_conditions(raw, reader.lookups),
        key=expressions.read_pick(raw.get("key"), "key"),
        label=expressions.read_pick(raw.get("label"), "label"),
        about=as_text(raw["about"], "about") if "about" in raw else None,
    )
    read_body = partial(_read_body, name, head, raw, document, reader)
    if built_in:
        read_body = partial(_cached_body, f"rules-{namespace}-{name}", read_body, reader.faults)
    return Kind(
        name=name,
        classes=reader.kinds[name],
        conditions=head.conditions,
        read_body=read_body,
        namespace=as_text(raw.get("namespace", namespace), "namespace"),
        identifiers=expressions.read_selectors(raw.get("identifiers"), "identifiers"),
        nested=as_flag(raw.get("nested"), "nested"),
        merge=as_flag(raw.get("merge"), "merge"),
    )


def _read_body(name: str, head: Rule, raw: Map, document: Map, reader: RuleReader) -> Rule:
    at = RuleContext(kind=name, classes=reader.kinds[name], site=raw)
    common, own = reader.children(document, replace(at, site=document)), reader.children(raw, at)
    body = replace(head, **{need: common[need] + own[need] for need in common})
    exclusion = Exclusion(reader.layout, body)
    for subject in subjects(body):
        check_cardinality(subject, reader.ontology, exclusion, reader.faults)
        check_classes(subject, at.classes, reader.ontology, exclusion, reader.faults)
    return body


def _cached_body(name: str, read_body: Callable[[], Rule], faults: Faults) -> Rule:
    body, found = cached(name, lambda: (read_body(), faults))
    faults.update(found)
    return body
