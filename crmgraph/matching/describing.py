"""The cells of a row that tell a person what is to be decided."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from crmgraph.errors import counted
from crmgraph.matching.entries import Entry
from crmgraph.matching.pairs import Matcher, Pair
from crmgraph.matching.sheet import QUESTION, MatchRow
from crmgraph.values.addresses import authority_id

_LONGEST_LABEL = 300


def proposal(pair: Pair[Any], decision: str) -> MatchRow:
    """A new row. With no decision, it is a question."""
    row = MatchRow(
        decision=decision,
        proposed=decision or QUESTION,
        evidence=str(pair.verdict),
        left=pair.left.iri,
        right=pair.right.iri,
        authority=pair.right.source if pair.right.is_authority else "",
    )
    return described(row, pair.matcher, pair.left, pair.right)


def described(
    row: MatchRow, matcher: Matcher[Any], left: Entry | None, right: Entry | None
) -> MatchRow:
    """A side with no entry keeps what the row said of it."""
    return replace(
        row,
        kind=matcher.kind,
        left_label=_label(left) if left else row.left_label,
        left_about=_about(left, matcher) if left else row.left_about,
        right_label=_label(right) if right else row.right_label,
        right_about=_about(right, matcher) if right else row.right_about,
    )


def _label(entry: Entry) -> str:
    return " ".join(entry.label.split())[:_LONGEST_LABEL]


def _about(entry: Entry, matcher: Matcher[Any]) -> str:
    """Such as "born 1871; Welsh; ULAN 500999001; 2 links in gallery.ttl"."""
    ids = [" ".join(known) for known in map(authority_id, sorted(entry.ids)) if known]
    uses = counted(entry.uses, "link") if entry.uses and not entry.is_authority else ""
    where = " in ".join(filter(None, [uses, entry.source]))
    told = [*matcher.about(entry), entry.description, *ids, where]
    return " ".join("; ".join(filter(None, told)).split())
