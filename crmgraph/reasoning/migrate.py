"""Rewriting a graph of CRM 3 to 6, or of the Erlangen namespaces, as CRM 7.1.3."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pyoxigraph as ox

from crmgraph.graph.index import TYPE, Index, Rows
from crmgraph.graph.result import GraphResult
from crmgraph.ontology import Ontology
from crmgraph.ontology.extensions import for_graph
from crmgraph.ontology.history import later_version
from crmgraph.ontology.load import local_name
from crmgraph.ontology.spellings import Spelling, by_code, named_by_words, spelling
from crmgraph.rdf.read import Contexts, GraphSource
from crmgraph.reasoning.migrate_patterns import reshape
from crmgraph.report.findings import Finding, Report, Severity


class MigrationReport(Report):
    """A note for each term that was rewritten, and a warning for each that needs a person."""

    title = "Migration"

    def __init__(self, findings: list[Finding], figures: dict[str, int]) -> None:
        super().__init__(sorted(findings, key=lambda found: (-found.count, found.message)))
        self._figures = figures

    def summary(self) -> dict[str, Any]:
        return dict(self._figures)


def migrate(
    graph: GraphSource, *, contexts: Contexts | None = None, allow_remote: bool = False
) -> GraphResult:
    """Put today's terms in place of older ones. A term that has no successor is kept, and listed.

    >>> import rdflib
    >>> old = "<urn:x:tate> a <http://erlangen-crm.org/current/E40_Legal_Body> ."
    >>> print(*migrate(rdflib.Graph().parse(data=old)).graph.objects())
    http://www.cidoc-crm.org/cidoc-crm/E74_Group
    """
    index = Index.load(graph, contexts=contexts, allow_remote=allow_remote)
    read = index.count()
    terms = for_graph(Ontology.load(), index.vocabulary())
    as_predicates = {iri: old for iri in index.by_predicate if (old := _meaning(iri, terms))}
    as_nodes = {
        number: old
        for number, term in enumerate(index.terms)
        if type(term) is ox.NamedNode and (old := _meaning(term.value, terms))
    }
    uses, kept = _count_uses(index, as_predicates, as_nodes)
    findings = [*index.findings, *reshape(index, as_predicates, as_nodes), *_findings(uses, kept)]
    _rewrite(index, as_predicates, as_nodes)
    figures = {"triples_read": read, "triples": index.count()}
    figures |= {"terms_rewritten": len(uses), "terms_kept": len(kept)}
    return GraphResult(index, MigrationReport(findings, figures))


def _meaning(iri: str, ontology: Ontology) -> Spelling | None:
    """As `spelling`, but a name that is on no record goes by its code."""
    old = spelling(iri, ontology)
    if old and old.status == "unknown" and (term := by_code(old)):
        return replace(old, successors=(term,))
    return old


def _count_uses(
    index: Index, as_predicates: dict[str, Spelling], as_nodes: dict[int, Spelling]
) -> tuple[Counter[Spelling], Counter[Spelling]]:
    """How often each term will be rewritten, and how often kept."""
    rewritten: Counter[Spelling] = Counter()
    kept: Counter[Spelling] = Counter()
    for predicate, rows in index.by_predicate.items():
        pairs = set(rows.pairs())
        if old := as_predicates.get(predicate):
            (rewritten if old.successors else kept)[old] += len(pairs)
        for number, count in Counter(n for pair in pairs for n in pair if n in as_nodes).items():
            old = as_nodes[number]
            (rewritten if len(old.successors) == 1 else kept)[old] += count
    return rewritten, kept


def _rewrite(
    index: Index, as_predicates: dict[str, Spelling], as_nodes: dict[int, Spelling]
) -> None:
    new = {
        number: index.named(old.successors[0].iri)
        for number, old in as_nodes.items()
        if len(old.successors) == 1
    }
    before, index.by_predicate = index.by_predicate, {TYPE: Rows()}
    while before:
        predicate, rows = before.popitem()
        old = as_predicates.get(predicate)
        for iri in [heir.iri for heir in old.successors] if old and old.successors else [predicate]:
            target = index.writable(iri)
            target.subjects.extend(map(new.get, rows.subjects, rows.subjects))
            target.values.extend(map(new.get, rows.values, rows.values))
            target.origins.extend(rows.origins)


def _findings(rewritten: Counter[Spelling], kept: Counter[Spelling]) -> Iterator[Finding]:
    moved: dict[str, list[Spelling]] = {}
    for old, count in rewritten.items():
        if old.status == "moved":
            moved.setdefault(old.iri.removesuffix(old.name), []).append(old)
        else:
            yield _rewritten(old, count)
    for namespace, terms in moved.items():
        home = terms[0].extension.namespace if terms[0].extension else "the CRM's own namespace"
        yield Finding(
            code="old-namespace",
            severity="info",
            message=f"terms of {namespace} moved to {home}",
            count=sum(rewritten[old] for old in terms),
            examples=tuple(sorted(old.name for old in terms)),
        )
    for old, count in kept.items():
        code, why = "no-successor", "has no successor"
        hint = old.entry.remark if old.entry else "write a primitive value as a literal"
        if old.successors:
            why, hint = "is named as a thing, and has several successors", "choose one of them"
        elif old.status == "later":
            code, why, hint = "later-term", f"is a term of CRM {later_version(old.name)}", ""
        elif old.extension:
            code, why = "unknown-extension-term", f"is no term of {old.extension.title}"
            hint = "it may be from another version"
        elif old.status == "unknown":
            names = " or ".join(local_name(term.iri) for term in named_by_words(old)[:3])
            code, why = "unknown-term", "was never a CRM term"
            hint = f"did you mean {names}?" if names else "`crmgraph validate` suggests a term"
        message = f"{old.name} {why}, so it was kept"
        yield Finding(
            code=code,
            severity="warning",
            message=message,
            hint=hint or None,
            term=old.iri,
            count=count,
        )


def _rewritten(old: Spelling, count: int) -> Finding:
    message = f"{old.name} became {' and '.join(local_name(t.iri) for t in old.successors)}"
    code, hint = "retired-term" if old.status == "retired" else "renamed-term", None
    if old.status == "unknown":
        hint = "no version is known to have had this name, so it went by its code; check that"
    elif old.extension and old.status == "retired":
        hint = f"this is the nearest term in {old.extension.title}; check that it fits"
    elif old.entry and not old.entry.official:
        hint = "the CRM names no successor, and this is the nearest term; check that it fits"
    elif old.entry and old.entry.has_type:
        message += f', with the type "{old.entry.has_type}"'
    severity: Severity = "warning" if hint else "info"
    return Finding(
        code=code, severity=severity, message=message, hint=hint, term=old.iri, count=count
    )
