"""Finding the actors, places and terms that are one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from crmgraph.errors import counted
from crmgraph.files import StrPath, check_output
from crmgraph.graph.index import Index
from crmgraph.matching.decisions import Decisions
from crmgraph.matching.display import matches_html, matches_text
from crmgraph.matching.inputs import Graphs
from crmgraph.matching.kinds import EntryKind, chosen_kinds
from crmgraph.matching.pairs import Matcher, Pair, likely_pairs
from crmgraph.matching.rows import NewRows
from crmgraph.matching.sheet import (
    DIFFERENT,
    SAME,
    MatchRow,
    MatchSheet,
    checked_decision,
    checked_iri,
)
from crmgraph.memory import no_collections
from crmgraph.rdf.read import Contexts, GraphSource
from crmgraph.report.findings import Finding, Report, Table

if TYPE_CHECKING:
    from crmgraph.matching.authorities import Authority


class MatchReport(Report):
    title = "Matching"

    def __init__(self, findings: Iterable[Finding], read: dict[str, int], rows: Sequence[MatchRow]):
        findings = list(findings)
        if asked := sum(not row.decision for row in rows):
            message = f"the sheet starts with {counted(asked, 'question')}"
            hint = "write same or different under `decision`; merge leaves an open pair apart"
            findings.append(Finding(code="questions", severity="info", message=message, hint=hint))
        super().__init__(findings)
        self._read = read
        self._counts = Counter((row.kind, row.decision) for row in rows)

    def summary(self) -> dict[str, Any]:
        names = {SAME: SAME, DIFFERENT: DIFFERENT, "": "questions"}
        totals = dict.fromkeys(names.values(), 0)
        for (_, decision), count in self._counts.items():
            totals[names[decision]] += count
        return totals

    def tables(self) -> list[Table]:
        rows: tuple[tuple[str | int, ...], ...] = tuple(
            (f"{kind}s", count, *(self._counts[kind, one] for one in (SAME, DIFFERENT, "")))
            for kind, count in self._read.items()
        )
        return [Table("Rows of the sheet", ("kind", "nodes", SAME, DIFFERENT, "questions"), rows)]


@dataclass(frozen=True)
class _MatchRun:
    """What a run found, whatever is decided afterwards."""

    graphs: Graphs
    matchers: list[Matcher[Any]]
    pairs: list[Pair[Any]]
    sheet: MatchSheet  # as it was read
    findings: list[Finding]


class Matches:
    """The `rows` of a sheet of matches, and the `report` of the run."""

    def __init__(self, run: _MatchRun, sheet: MatchSheet, decided: Sequence[MatchRow] = ()) -> None:
        """`decided` are the rows from `decide`, which take the place of those in the sheet."""
        self._run, self._decided = run, decided
        given = {row.ends: row for row in decided}
        remarks = {row.ends: row.own_cells for row in sheet.rows}
        rows = [row for row in sheet.rows if row.ends not in given]
        rows += [replace(row, own_cells=remarks.get(ends, ())) for ends, row in given.items()]
        decisions = Decisions(replace(sheet, rows=tuple(rows)), run.graphs)
        self.rows = tuple(NewRows(run.matchers, run.pairs, decisions).all())
        read = {
            matcher.kind: sum(not entry.is_authority for entry in matcher.entries)
            for matcher in run.matchers
        }
        self.report = MatchReport([*run.findings, *decisions.findings], read, self.rows)

    @property
    def questions(self) -> list[MatchRow]:
        """The rows that have no decision, the most useful first."""
        return [row for row in self.rows if not row.decision]

    def decide(self, pair: MatchRow | tuple[str, str], decision: str) -> Matches:
        """New matches in which a row, or any two IRIs, are "same" or "different"."""
        if not isinstance(pair, MatchRow):
            left, right = checked_iri(pair[0], "left"), checked_iri(pair[1], "right")
            pair = MatchRow(decision="", left=left, right=right, is_typed=True)
        decision = checked_decision(decision)
        proposed = "" if decision == pair.decision else pair.proposed  # a person vouches for it
        row = replace(pair, decision=decision, proposed=proposed, line=None)
        return Matches(self._run, replace(self._run.sheet, rows=self.rows), [*self._decided, row])

    def save(self, path: StrPath) -> None:
        """Write the sheet. The file's own decisions are kept, but for those given to `decide`."""
        check_output(path)
        there = MatchSheet.read(Path(path))
        rows = self.rows
        if there.rows and there.rows != self._run.sheet.rows:  # it has changed, or is another
            known = {row.ends for row in there.rows}
            others = [row for row in self.rows if row.ends not in known and not row.is_proposal]
            both = replace(there, rows=(*there.rows, *others))
            rows = Matches(self._run, both, self._decided).rows
        there.write(Path(path), rows)

    def __repr__(self) -> str:
        return matches_text(self.report, self.rows)

    def _repr_html_(self) -> str:
        return matches_html(self.report, self.rows)


@no_collections()
def match(
    graph: GraphSource,
    *,
    matches: StrPath | None = None,
    against: GraphSource | None = None,
    kinds: Iterable[str] | None = None,
    id_base: str | None = None,
    timeout: float = 60,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
) -> Matches:
    """Find the actors, places and terms that are one, within a graph or across several.

    `matches` is the path of a sheet whose decisions hold. It need not exist yet, and only `save`
    writes it. `against` is an authority: a graph, a table, or the URL of a reconciliation service,
    whose answers are kept beside the sheet. `id_base` goes before its ids, where those are no
    IRIs. `kinds` limits the work to some of "actors", "places" and "terms".

    >>> import rdflib
    >>> turtle = '''@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
    ...     <urn:a:1> a crm:E21_Person ; crm:P1_is_identified_by "Marrow, Edith, 1871-1950" .
    ...     <urn:b:7> a crm:E21_Person ; crm:P1_is_identified_by "E. Marrow (1871-1950)" .'''
    >>> [row] = match(rdflib.Graph().parse(data=turtle)).rows
    >>> row.decision, row.evidence
    ('same', 'same surname, initials agree, both born 1871, both died 1950')
    """
    chosen = chosen_kinds(kinds)
    sheet = MatchSheet() if matches is None else MatchSheet.read(Path(matches))
    authority = None
    if against is not None:
        from crmgraph.matching.authorities import open_authority

        authority = open_authority(against, sheet.path, id_base, timeout, contexts, allow_remote)
    graphs = Graphs(Index.load(graph, contexts=contexts, allow_remote=allow_remote))
    if authority:
        Decisions(sheet, graphs)  # a bad sheet is told before anything is sent
    return match_graphs(graphs, chosen, sheet, authority)


def match_graphs(
    graphs: Graphs,
    kinds: Iterable[EntryKind],
    sheet: MatchSheet,
    authority: Authority | None = None,
) -> Matches:
    matchers = []
    for kind in kinds:
        entries = list(kind.read(graphs))
        if authority:
            entries += authority.records(kind, entries)
        matchers.append(kind.matcher(entries))
    pairs = [pair for matcher in matchers for pair in likely_pairs(matcher)]
    findings = [*graphs.index.findings, *_notes(graphs), *(authority.findings if authority else ())]
    return Matches(_MatchRun(graphs, matchers, pairs, sheet, findings), sheet)


def _notes(graphs: Graphs) -> Iterator[Finding]:
    nodes = set().union(*map(graphs.walker.instances, ("E39", "E53", "E55")))
    if not nodes:
        message = "the graphs have no actors, places or terms of the CRM"
        yield Finding(code="nothing-to-match", severity="warning", message=message)
    if blank := len(nodes) - len(graphs.named(nodes)):
        message = "actors, places or terms with no IRI were left out, as a sheet cannot name them"
        yield Finding(code="blank-nodes", severity="info", message=message, count=blank)
