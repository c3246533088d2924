"""The rows of the sheet after a run: the old ones brought up to date, and what is newly found."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from math import log2
from typing import Any

from crmgraph.matching.decisions import Decisions
from crmgraph.matching.describing import described, proposal
from crmgraph.matching.entries import Entry
from crmgraph.matching.evidence import LIKELY
from crmgraph.matching.pairs import Matcher, Pair, cannot_be_one
from crmgraph.matching.sheet import QUESTION, SAME, MatchRow

_MOST_CHECKED = 6  # members of each of two groups that are about to be joined


class NewRows:
    """A group of several nodes gets just enough rows to join it, so any one can be changed."""

    def __init__(
        self, matchers: Sequence[Matcher[Any]], pairs: Sequence[Pair[Any]], decisions: Decisions
    ) -> None:
        self._decisions, self._groups = decisions, decisions.groups
        self._entries = {
            matcher: {self._key(entry): entry for entry in matcher.entries} for matcher in matchers
        }
        self._pairs = {frozenset(self._keys(pair)): pair for pair in pairs}

    def all(self) -> list[MatchRow]:
        """Questions first, the most useful at the top; then a person's decisions; then the rest."""
        kept = list(filter(self._is_kept, self._decisions.sheet.rows))
        for row in kept:
            if not row.decision and row.proposed == SAME:
                self._leave_open(row)
        taken = {self._decisions.pair(row.left, row.right) for row in kept}
        sure, doubtful = self._join([pair for key, pair in self._pairs.items() if key not in taken])
        rows = [*map(self._refreshed, kept), *sure]
        questions = [*self._questions(doubtful), *(row for row in rows if not row.decision)]
        return [*questions, *sorted((row for row in rows if row.decision), key=_order)]

    def _key(self, entry: Entry) -> str:
        return self._decisions.key(entry.iri) if entry.is_authority else entry.iri

    def _keys(self, pair: Pair[Any]) -> tuple[str, str]:
        return self._key(pair.left), self._key(pair.right)

    def _is_open(self, pair: Pair[Any]) -> bool:
        left, right = self._keys(pair)
        return not (self._groups.are_one(left, right) or self._groups.why_apart(left, right))

    def _is_kept(self, row: MatchRow) -> bool:
        """A question is asked anew, unless a person wrote in its row or its authority is away."""
        if row.decision or not row.is_proposal or row.own_cells:
            return True
        record = self._decisions.key(row.right)
        is_away = not any(record in entries for entries in self._entries.values())
        return bool(row.authority) and is_away and not self._decisions.gone(row)

    def _leave_open(self, row: MatchRow) -> None:
        """A `same` that a person has emptied must not come back by way of a third node."""
        left, right = self._decisions.key(row.left), self._decisions.key(row.right)
        if not self._groups.are_one(left, right):
            self._groups.keep_apart(left, right, row)

    def _join(self, pairs: list[Pair[Any]]) -> tuple[list[MatchRow], list[Pair[Any]]]:
        """The rows of the pairs that are sure, and the other pairs."""
        sure, doubtful = [], []
        for pair in filter(self._is_open, pairs):
            if not pair.verdict.is_sure:
                doubtful.append(pair)
            elif clash := next(self._clashes(pair), None):
                doubtful.append(pair._replace(verdict=pair.verdict.but(clash)))
            else:
                self._groups.join(*self._keys(pair))
                sure.append(proposal(pair, SAME))
        return sure, doubtful

    def _across(self, pair: Pair[Any]) -> Iterator[tuple[Entry, Entry]]:
        """The other pairs that joining these two would make."""
        entries, keys = self._entries[pair.matcher], self._keys(pair)
        sides = [self._groups.members(key)[:_MOST_CHECKED] for key in keys]
        for left, right in product(*sides):
            if left in entries and right in entries and (left, right) != keys:
                yield entries[left], entries[right]

    def _clashes(self, pair: Pair[Any]) -> Iterator[str]:
        for first, second in self._across(pair):
            if cannot_be_one(pair.matcher, first, second):
                yield f"it would join {first.label} and {second.label}, which do not agree"

    def _questions(self, pairs: list[Pair[Any]]) -> list[MatchRow]:
        """One for each two groups."""
        asked: dict[frozenset[str], Pair[Any]] = {}
        for pair in filter(self._is_open, pairs):
            heads = frozenset(map(self._groups.head, self._keys(pair)))
            if heads not in asked and not self._is_ruled_out(pair):
                asked[heads] = pair
        return [proposal(pair, "") for pair in sorted(asked.values(), key=_worth, reverse=True)]

    def _is_ruled_out(self, pair: Pair[Any]) -> bool:
        """An undated Ann Oak may be known by now to be one who died before the other was born."""
        verdicts = filter(None, (pair.matcher.compare(*other) for other in self._across(pair)))
        least = LIKELY - pair.verdict.weight
        return any(verdict.is_contradicted and verdict.weight < least for verdict in verdicts)

    def _refreshed(self, row: MatchRow) -> MatchRow:
        """With today's labels and evidence. Only a `same` that was overruled is taken back."""
        decisions = self._decisions
        if apart := decisions.overruled.get(row):
            evidence = f"were marked same, but {apart} are different"
            return replace(row, decision="", proposed=QUESTION, evidence=evidence)
        if gone := decisions.gone(row):
            side = "left" if gone[0] == row.left else "right"
            return replace(row, evidence=f"{side} is in none of the graphs")
        for matcher, entries in self._entries.items():
            left, right = (entries.get(decisions.key(iri)) for iri in (row.left, row.right))
            if any(entry and not entry.is_authority for entry in (left, right)):
                row = described(row, matcher, left, right)
                if left and right and left is not right:
                    return self._weighed(row, matcher, left, right)
        return row

    def _weighed(self, row: MatchRow, matcher: Matcher[Any], left: Entry, right: Entry) -> MatchRow:
        known = self._pairs.get(self._decisions.pair(row.left, row.right))
        verdict = known.verdict if known else matcher.compare(left, right)
        evidence = str(verdict or "") or "nothing in common was found"
        if row.decision == SAME and row.is_proposal and not (verdict and verdict.is_sure):
            message = f"{row} are marked same, which is no longer sure: {evidence}"
            hint = "change the decision, or empty the row's `proposed` to confirm it"
            self._decisions.warn(row, "no-longer-sure", message, hint)
        return replace(row, evidence=evidence)


def _worth(pair: Pair[Any]) -> float:
    """The likelier a pair is and the more it would join, the more a person's answer is worth."""
    joined = pair.left.uses if pair.right.is_authority else min(pair.left.uses, pair.right.uses)
    return pair.verdict.chance * log2(2 + joined)


def _order(row: MatchRow) -> tuple[bool, str, str, str, str]:
    return row.is_proposal, row.kind, row.left_label.casefold(), row.left, row.right
