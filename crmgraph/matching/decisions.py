"""What a sheet decides about some graphs, once its chains are followed and its rows checked."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property
from itertools import islice, takewhile

from crmgraph.matching.groups import Groups
from crmgraph.matching.inputs import Graphs
from crmgraph.matching.sheet import DIFFERENT, SAME, MatchRow, MatchSheet
from crmgraph.report.findings import Finding
from crmgraph.values.addresses import authority_id, usual_address
from crmgraph.values.authorities import fits_authority

_KINDS = {"E39": "an actor", "E53": "a place", "E55": "a term", "E18": "an object"}


class Decisions:
    """A person's decisions come first. A `same` that match put down gives way to them.

    `groups` holds each IRI as `key` spells it. `overruled` has the rows that gave way, each with
    the row that it gave way to.
    """

    def __init__(self, sheet: MatchSheet, graphs: Graphs) -> None:
        self.sheet, self._graphs = sheet, graphs
        self.groups: Groups[MatchRow] = Groups()
        self.overruled: dict[MatchRow, MatchRow] = {}
        self.findings: list[Finding] = []
        self.records = {self.key(row.right) for row in sheet.rows if row.authority}
        self._decided: dict[frozenset[str], MatchRow] = {}
        for row in sheet.rows:
            self._check(row)
        same = [row for row in sheet.rows if row.decision == SAME]
        for row in sheet.rows:
            if row.decision == DIFFERENT:
                self._keep_apart(row)
        for row in sorted(same, key=lambda row: row.is_proposal):
            self._join(row)

    def key(self, iri: str) -> str:
        """The IRI that the graphs have for a node; for an authority's record, its usual one."""
        node = self._graphs.node(iri)
        return usual_address(iri) if node is None else self._graphs.index.terms.value(node)

    def pair(self, left: str, right: str) -> frozenset[str]:
        return frozenset((self.key(left), self.key(right)))

    def is_record(self, iri: str) -> bool:
        """Whether it is an authority's, and so need be in no graph."""
        return self.key(iri) in self.records or authority_id(iri) is not None

    def gone(self, row: MatchRow) -> list[str]:
        """The row's IRIs that should be in the graphs, and are not."""
        absent = [iri for iri in (row.left, row.right) if self._graphs.node(iri) is None]
        is_link = len(absent) == 1 and self.is_record(absent[0])
        return [] if is_link else absent

    def warn(self, row: MatchRow, code: str, message: str, hint: str) -> None:
        file = str(self.sheet.path) if row.line else None
        self.findings.append(
            Finding(
                code=code, severity="warning", message=message, hint=hint, file=file, line=row.line
            )
        )

    def _check(self, row: MatchRow) -> None:
        if row.left == row.right:
            raise self.sheet.error(row, "left and right are the same IRI", "correct one of them")
        if row.is_typed:
            self._check_typed(row)
        if not row.decision:
            return
        earlier = self._decided.setdefault(row.ends, row)
        if earlier.decision != row.decision:
            message = f"{row} are {row.decision} here, but {earlier.decision} {_where(earlier)}"
            raise self.sheet.error(row, message, "keep one of the two rows")
        if gone := self.gone(row):
            label = row.left_label if gone[0] == row.left else row.right_label
            message = f"{label or 'a node'} is in none of the graphs: {gone[0]}"
            hint = "the row is kept; put in its new IRI, or fill in `authority` if it is a record"
            self.warn(row, "node-gone", message, hint)

    def _check_typed(self, row: MatchRow) -> None:
        kinds: list[str] = []
        for iri in (row.left, row.right):
            node = self._graphs.node(iri)
            if node is not None:
                kinds += islice(self._kinds(node), 1)
            elif not fits_authority(usual := usual_address(iri), usual.rstrip("/").split("/")[-1:]):
                raise self.sheet.error(row, f"{iri} has no whole id", "correct it")
            elif whole := self._completion(iri, row):
                raise self.sheet.error(row, f"{iri} looks cut short", f"did you mean {whole}?")
        if row.decision == SAME and len(set(kinds)) > 1:
            raise self.sheet.error(row, f"{kinds[0]} and {kinds[1]} cannot be the same")

    def _kinds(self, node: int) -> Iterator[str]:
        return (kind for code, kind in _KINDS.items() if self._graphs.walker.is_a(node, code))

    def _completion(self, iri: str, row: MatchRow) -> str | None:
        """The IRI that this is the start of. But `people/12` may have gone and `people/123` not."""
        iris = self._iris
        following = (iris[at] for at in range(bisect_right(iris, iri), len(iris)))
        for whole in islice(takewhile(lambda other: other.startswith(iri), following), 1000):
            is_other_number = iri[-1].isdigit() and whole[len(iri) :].split("/")[0].isdigit()
            if not is_other_number or self._graphs.label(whole) in {
                row.left_label,
                row.right_label,
            } - {""}:
                return whole
        return None

    @cached_property
    def _iris(self) -> list[str]:
        return sorted(map(self._graphs.index.terms.value, self._graphs.homes))

    def _keep_apart(self, row: MatchRow) -> None:
        left, right = self.key(row.left), self.key(row.right)
        if left == right:
            message = f"{row} are different, but these graphs already have them as one node"
            self.warn(row, "already-one", message, "merge again from the collections' own graphs")
            return
        self.groups.keep_apart(left, right, row)
        node, other = self._graphs.node(left), self._graphs.node(right)
        others = {right} if other is None else self._graphs.ids(other)
        if node is not None and (shared := self._graphs.ids(node) & others):
            message = f"{row} are different, but the graphs say that both are {min(shared)}"
            hint = "correct that id in its record, or questions will still take them for one"
            self.warn(row, "already-one", message, hint)

    def _join(self, row: MatchRow) -> None:
        left, right = self.key(row.left), self.key(row.right)
        apart = self.groups.why_apart(left, right)
        if apart is None:
            self.groups.join(left, right)
            return
        message = f"{row} cannot be the same, since {apart} are different {_where(apart)}"
        if not row.is_proposal:
            raise self.sheet.error(row, message, "the rows marked same join those two; change one")
        self.overruled[row] = apart
        self.warn(row, "overruled", message, "match had marked them same, and they stay apart")


def _where(row: MatchRow) -> str:
    return f"on line {row.line}" if row.line else "in another row"
