"""Queries on a remote SPARQL endpoint."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

import pyoxigraph as ox

from crmgraph.net import Client, Refused, Reply
from crmgraph.ontology import Class, Term
from crmgraph.report.findings import Finding
from crmgraph.sparql.text import QueryText
from crmgraph.sparql.values import to_text
from crmgraph.stores.backend import Answer
from crmgraph.stores.protocol import query_request, read_answer

STAGING = "urn:crmgraph:loading:"


def _use_of(term: Term) -> str:
    return f"?s a <{term.iri}>" if isinstance(term, Class) else f"?s <{term.iri}> ?o"


class Endpoint:
    is_local = False

    def __init__(self, url: str, timeout: float) -> None:
        self._client = Client(url, timeout)
        self._used: dict[str, bool] = {}

    def run(self, query: QueryText) -> Answer:
        graphs = () if "FROM" in query.keywords else self._graphs
        answer = self._send(query, graphs)
        if len(graphs) > 1 and len(set(answer.rows)) < len(answer.rows):
            message = "rows repeat, perhaps because several of the endpoint's graphs share triples"
            answer.findings.append(self._warning("repeated-rows", message, "try SELECT DISTINCT"))
        return answer

    def used(self, terms: Collection[Term]) -> Collection[str]:
        while new := [term for term in terms if term.iri not in self._used]:
            tests = [f"{{ SELECT (<{t.iri}> AS ?term) {{ {_use_of(t)} }} LIMIT 1 }}" for t in new]
            answer = self.run(QueryText(f"SELECT DISTINCT ?term {{ {' UNION '.join(tests)} }}"))
            found = {to_text(term) for (term,) in answer.rows}
            self._used |= dict.fromkeys(found, True)
            if not (answer.is_cut_short and any(term.iri in found for term in new)):
                self._used |= {term.iri: term.iri in found for term in new}
        return [term.iri for term in terms if self._used[term.iri]]

    def listed(self, what: str) -> None:
        return None

    @cached_property
    def _graphs(self) -> Sequence[str]:
        """The graphs to unite, where the endpoint's own default graph is empty."""
        if "default-graph-uri=" in self._client.url or self._send(QueryText("ASK { ?s ?p ?o }")):
            return ()
        named = self._send(QueryText("SELECT DISTINCT ?g { GRAPH ?g { } }"))
        names = [name.value for (name,) in named.rows if isinstance(name, ox.NamedNode)]
        return [name for name in names if not name.startswith(STAGING)]

    def _send(self, query: QueryText, graphs: Sequence[str] = ()) -> Answer:
        form = query.form or "SELECT"
        reply = self._client.send(query_request(self._client.url, query.declared(), form, graphs))
        try:
            answer = read_answer(reply, form, self._client.name)
        except (SyntaxError, ValueError) as error:
            is_page = "html" in reply.headers.get_content_type()
            cause = "a web page" if is_page else self._client.excerpt(str(error))
            hint = "give the address of the query service, which often ends in /sparql or /query"
            message = f"the reply is not a SPARQL result: {cause}"
            raise Refused(message, file=self._client.name, hint=hint) from None
        answer.findings += self._cut_short(reply)
        return answer

    def _cut_short(self, reply: Reply) -> Iterator[Finding]:
        """Virtuoso says only in headers that it has left rows out."""
        if "X-SPARQL-MaxRows" in reply.headers or reply.headers.get("X-SQL-State") == "S1TAT":
            message = "the endpoint stopped at its limit of rows or time, so rows may be missing"
            yield self._warning("answer-cut-short", message, "narrow the query, or raise the limit")

    def _warning(self, code: str, message: str, hint: str) -> Finding:
        name = self._client.name
        return Finding(code=code, severity="warning", message=message, hint=hint, file=name)
