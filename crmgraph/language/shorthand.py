"""Short forms of the language, rewritten into the long ones."""

from __future__ import annotations

import re
from typing import Any

from crmgraph.language.model import RuleStep
from crmgraph.language.yaml_tree import Map, Placed, Seq, Text, as_list, as_texts, fault, placed
from crmgraph.ontology import Ontology

QUALIFIER = re.compile(r"[A-Za-z]+\d+\.\d")
NAMED_CLASSES = ("E39", "E53", "E55", "E32")  # one node for one name, unless told otherwise
_BOUNDS = {"P82a": "begin", "P82b": "end"}


def written(like: Placed, **keys: Any) -> Map:
    """A rule as if it were written at the place of `like`. `from_` stands for `from`."""
    items = {key.rstrip("_"): value for key, value in keys.items()}
    return placed(
        Map((k, placed(Text(v), like) if type(v) is str else v) for k, v in items.items()), like
    )


def with_path(item: Any, path: str, bare: str) -> list[Map]:
    """The rules that `type:` or `P14.1:` stand for. Bare text goes under the key `bare`."""
    rules = []
    for entry in as_list(item):
        if not isinstance(entry, Map):
            rules.append(written(entry, path=path, **{bare: entry}))
        elif list(entry) == ["one_of"]:
            rules.append(written(entry, one_of=Seq(with_path(entry["one_of"], path, bare))))
        else:
            rules.append(placed(Map({**written(entry, path=path), **entry}), entry))
    return rules


def settle_ending(raw: Map, steps: list[RuleStep], ontology: Ontology) -> Map:
    """Where a path ends in the content of a node, make that node stand for the value.

    `P43 > E54 > P90` from a repeated field is a dimension for each value, not one dimension with
    many values. Takes the content off `steps`, and returns the rule with it as a child.
    """
    raw = placed(Map(raw), raw)
    last = steps[-1].prop.code if steps else ""
    if last in ("P81a", "P81b") or (last in _BOUNDS and len(steps) == 1):
        hint = "end the path at E52, with `as: date` and `bound: begin` or `bound: end`"
        raise fault(raw, f"{last} takes no text of its own", hint)
    if len(steps) > 1 and last in (*_BOUNDS, "P90", "P190"):
        steps.pop()
        parser = {"P90": "number", "P190": "text"}.get(last, "date")
        raw.setdefault("as", placed(Text(parser), raw))
        if last in _BOUNDS:
            raw["bound"] = _BOUNDS[last]
        else:
            raw["optional"] = [written(raw, path=last), *as_list(raw.get("optional"))]
    plain_name = not any(key in raw for key in ("type", "required", "optional", "one_of"))
    if plain_name and len(steps) > 1 and str(steps[-1]) == "P1 > E41":
        owner = steps[-2].classes
        if any(ontology.fits(owner, ontology[code].iri) for code in ("E39", "E53")):
            steps.pop()
    return raw


def with_same_as_source(raw: Map) -> Map:
    """`same_as` names its own source: fields, or a template that makes an IRI of a number."""
    if "same_as" not in raw:
        return raw
    if beside := [key for key in ("path", "from", "value", "text") if key in raw]:
        raise fault(raw, f"same_as has no meaning beside {beside[0]}", "give it a rule of its own")
    is_template = any("{" in text for text in as_texts(raw["same_as"], "same_as"))
    return placed(Map({**raw, "text" if is_template else "from": raw["same_as"]}), raw)
