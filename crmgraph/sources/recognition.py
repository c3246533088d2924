"""Finding the built-in mapping for an input."""

from __future__ import annotations

import re
from collections.abc import Callable

from crmgraph.errors import CrmGraphError
from crmgraph.language import Mapping
from crmgraph.language.document import locate, recognised_by
from crmgraph.readers import Source, dc_score
from crmgraph.records import fold
from crmgraph.sources.columns import known_columns

PLAIN = ("table", "json")  # formats that say nothing of what their fields mean


def recognise(source: Source, load: Callable[[str], Mapping]) -> Mapping:
    candidates, by_element = recognised_by()
    if source.claimed:
        return load(by_element[source.claimed])
    if source.format in candidates and source.format not in ("xml", *PLAIN):
        return load(candidates[source.format][0])
    if source.format in PLAIN and source.columns:
        as_dc = dc_score(source.columns)  # that reader takes tables too
        scores = dict.fromkeys(candidates["dc"], as_dc)
        for name in candidates["columns"]:
            if _most(source.columns, name) >= max(0.5, as_dc + 1e-9):
                scores[name] = _score(source, load(name))
        best = max(scores, key=lambda name: scores[name])
        if scores[best] >= 0.5:
            return load(best)
    hint = "name a mapping with -m"
    if source.format in PLAIN:
        hint += f", or draft one with `crmgraph init {source.name} -o mapping.yaml`"
    raise CrmGraphError("no built-in mapping fits its fields", file=source.name, hint=hint)


def _score(source: Source, mapping: Mapping) -> float:
    """The share of the columns that a mapping reads. A few common words prove nothing."""
    known = known_columns(mapping)
    if source.tabular:
        known -= {name for name, written in mapping.fields.items() if not written}
    read = [one for one in source.columns if fold(one) in known or _bare(fold(one)) in known]
    telling = any(re.search(r"[^\W\d][\s_/-]+[^\W\d]|[a-z][A-Z]", name) for name in read)
    return len(read) / len(source.columns) if len(read) >= (3 if telling else 5) else 0


def _most(columns: tuple[str, ...], name: str) -> float:
    """A ceiling for a built-in mapping's score, from its bare text, which spares loading it."""
    text = fold.__wrapped__(locate(name).read_text(encoding="utf-8"))
    return sum(fold(one) in text or _bare(fold(one)) in text for one in columns) / len(columns)


def _bare(name: str) -> str:
    return re.sub(r"\W?\d+\W?", "", name)
