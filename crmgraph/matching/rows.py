"""The rows of the sheet after a run: the old ones brought up to date, and what is newly found."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from math import log2
from typing import Any

from crmgraph.errors import counted
from crmgraph.matching.decisions import Decisions
from crmgraph.matching.entries import Entry
from crmgraph.matching.evidence import LIKELY
from crmgraph.matching.pairs import Matcher, Pair, cannot_be_one
from crmgraph.matching.sheet import QUESTION, SAME, MatchRow
from crmgraph.values.addresses import authority_id

_MOST_CHECKED = 6  # members of each of two groups that are about to be joined
_LONGEST_LABEL = 300

AnyMatcher = Matcher[Any]
AnyPair = Pair[Any]
PairsByMatcher = Sequence[tuple[AnyMatcher, list[AnyPair]]]


class NewRows:
    """A group of several nodes gets just enough rows to join it, so any one can be changed."""

    def __init__(self, found: PairsByMatcher, decisions: Decisions) -> None:
        self._decisions, self._groups = decisions, decisions.groups
        self._entries = {
            decisions.key(entry.iri) if entry.is_authority else entry.iri: (entry, matcher)
            for matcher, _ in reversed(found)
            for entry in matcher.entries
        }
        self._pairs = {
            decisions.pair(pair.left.iri, pair.right.iri): (pair, matcher)
            for matcher, pairs in found
            for pair in pairs
        }

    def all(self) -> list[MatchRow]:
        """Questions first, the most useful at the top; then a person's decisions; then the rest."""
        kept = [row for row in self._decisions.sheet.rows if self._is_kept(row)]
        taken = {self._decisions.pair(row.left, row.right) for row in kept}
        # A row that a person has left open is not closed by way of a third node.
        for row in kept:
            left, right = map(self._decisions.key, (row.left, row.right))
            if not row.decision and row.proposed == SAME and not self._groups.are_one(left, right):
                self._groups.keep_apart(left, right, row)
        new = [found for key, found in self._pairs.items() if key not in taken and len(key) == 2]
        sure, doubtful = self._join(new)
        rows = [*map(self._refreshed, kept), *sure]
        questions = [*self._questions(doubtful), *(row for row in rows if not row.decision)]
        decided = sorted((row for row in rows if row.decision), key=_order)
        return [*questions, *decided]

    def _is_kept(self, row: MatchRow) -> bool:
        """A question is asked anew, unless a person wrote in its row or its authority is away."""
        if row.decision or not row.is_proposal or row.own_cells:
            return True
        is_asked = self._decisions.key(row.right) in self._entries
        return bool(row.authority) and not is_asked and not self._decisions.gone(row)

    def _join(
        self, found: list[tuple[AnyPair, AnyMatcher]]
    ) -> tuple[list[MatchRow], list[tuple[AnyPair, AnyMatcher]]]:
        sure, doubtful = [], []
        for pair, matcher in found:
            left, right = self._keys(pair)
            if self._groups.are_one(left, right) or self._groups.why_apart(left, right):
                continue
            if pair.verdict.is_sure and (clash := self._clash(pair, matcher)):
                pair = pair._replace(verdict=pair.verdict.but(f"it would join {clash}"))
            if pair.verdict.is_sure:
                self._groups.join(left, right)
                sure.append(_row(pair, matcher, SAME))
            else:
                doubtful.append((pair, matcher))
        return sure, doubtful

    def _keys(self, pair: AnyPair) -> tuple[str, str]:
        return self._decisions.key(pair.left.iri), self._decisions.key(pair.right.iri)

    def _across(self, pair: AnyPair, matcher: AnyMatcher) -> Iterator[tuple[Entry, Entry]]:
        """The other pairs that joining these two would make."""
        sides = [
            [self._entries.get(iri) for iri in self._groups.members(key)[:_MOST_CHECKED]]
            for key in self._keys(pair)
        ]
        for first, second in product(*sides):
            if (
                first
                and second
                and first[1] is second[1] is matcher
                and (first[0], second[0]) != pair[:2]
            ):
                yield first[0], second[0]

    def _clash(self, pair: AnyPair, matcher: AnyMatcher) -> str | None:
        for first, second in self._across(pair, matcher):
            if cannot_be_one(matcher, first, second):
                return f"{first.label} and {second.label}, which do not agree"
        return None

    def _questions(self, found: list[tuple[AnyPair, AnyMatcher]]) -> Iterator[MatchRow]:
        """One for each two groups. The likelier it is and the more it joins, the more useful."""
        asked: dict[frozenset[str], tuple[float, MatchRow]] = {}
        for pair, matcher in found:
            left, right = self._keys(pair)
            heads = frozenset(map(self._groups.head, (left, right)))
            if len(heads) == 1 or heads in asked or self._groups.why_apart(left, right):
                continue
            if not self._is_ruled_out(pair, matcher):
                joined = min(
                    pair.left.uses, pair.right.uses or pair.left.uses * pair.right.is_authority
                )
                asked[heads] = pair.verdict.chance * log2(2 + joined), _row(pair, matcher, "")
        return (row for _, row in sorted(asked.values(), key=lambda one: -one[0]))

    def _is_ruled_out(self, pair: AnyPair, matcher: AnyMatcher) -> bool:
        """An undated Ann Oak may be known by now to be one who died before the other was born."""
        verdicts = (matcher.compare(*other) for other in self._across(pair, matcher))
        return any(
            v and v.is_contradicted and v.weight < LIKELY - pair.verdict.weight for v in verdicts
        )

    def _refreshed(self, row: MatchRow) -> MatchRow:
        """With today's labels and evidence. Only a `same` that was overruled is taken back."""
        decisions = self._decisions
        if apart := decisions.overruled.get(row):
            row = replace(row, decision="", proposed=QUESTION)
            return replace(row, evidence=f"were marked same, but {apart} are different")
        if gone := decisions.gone(row):
            return replace(
                row,
                evidence=f"{'left' if gone[0] == row.left else 'right'} is in none of the graphs",
            )
        left, right = (self._entries.get(decisions.key(iri)) for iri in (row.left, row.right))
        cells: dict[str, str] = {}
        for side, found in (("left", left), ("right", right)):
            if found:
                cells |= {"kind": found[1].kind, **_side(side, *found)}
        if left and right and left[1] is right[1] and left[0] is not right[0]:
            known = self._pairs.get(decisions.pair(row.left, row.right))
            verdict = known[0].verdict if known else left[1].compare(left[0], right[0])
            cells["evidence"] = str(verdict or "nothing in common was found")
            if row.decision == SAME and row.is_proposal and not (verdict and verdict.is_sure):
                message = f"{row} are marked same, which is no longer sure: {cells['evidence']}"
                hint = "change the decision, or empty the row's `proposed` to confirm it"
                decisions.warn(row, "no-longer-sure", message, hint)
        return replace(row, **cells)  # type: ignore[arg-type]


def _order(row: MatchRow) -> tuple[bool, str, str, str, str]:
    return row.is_proposal, row.kind, row.left_label.casefold(), row.left, row.right


def _row(pair: AnyPair, matcher: AnyMatcher, decision: str) -> MatchRow:
    return MatchRow(
        decision=decision,
        proposed=decision or QUESTION,
        kind=matcher.kind,
        evidence=str(pair.verdict),
        left=pair.left.iri,
        right=pair.right.iri,
        authority=pair.right.source if pair.right.is_authority else "",
        **_side("left", pair.left, matcher),  # type: ignore[arg-type]
        **_side("right", pair.right, matcher),  # type: ignore[arg-type]
    )


def _side(side: str, entry: Entry, matcher: AnyMatcher) -> dict[str, str]:
    ids = [" ".join(known) for known in map(authority_id, sorted(entry.ids)) if known]
    uses = counted(entry.uses, "link") if entry.uses and not entry.is_authority else ""
    where = " in ".join(filter(None, [uses, entry.source]))
    about = [*matcher.about(entry), entry.description, *ids, where]
    return {
        f"{side}_label": " ".join(entry.label.split())[:_LONGEST_LABEL],
        f"{side}_about": " ".join("; ".join(filter(None, about)).split()),
    }
