"""Queries on a remote SPARQL endpoint."""

from __future__ import annotations

import re
import urllib.request
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

import pyoxigraph as ox
from SPARQLWrapper import JSON, POST, TURTLE, SPARQLWrapper

from crmgraph.namespaces import XSD
from crmgraph.net import Client, Refused, Reply
from crmgraph.ontology import Class, Term
from crmgraph.report.findings import Finding
from crmgraph.sparql.text import QueryText
from crmgraph.sparql.values import Cell, to_text
from crmgraph.stores.backend import Answer

STAGING = "urn:crmgraph:loading:"
_VIRTUOSO_BLANK = re.compile(rb'("bnode"\s*,\s*"value"\s*:\s*")nodeID://')


class Protocol(SPARQLWrapper):
    """SPARQLWrapper forms the requests and `Client` sends them.

    Its own sending has no deadline, passes the login on to a redirect's target, and for a digest
    login replaces the opener of the whole process.
    """

    def request(self, text: str, form: str, graphs: Sequence[str] = ()) -> urllib.request.Request:
        self.queryString, self.queryType, self.agent = text, form, "crmgraph"
        self.setMethod(POST)
        self.setOnlyConneg(True)
        self.setReturnFormat(TURTLE if form in ("CONSTRUCT", "DESCRIBE") else JSON)
        for graph in graphs:
            self.addParameter("default-graph-uri", graph)
            self.addParameter("named-graph-uri", graph)
        return self._createRequest()


def _with_whole_year(cell: Cell) -> Cell:
    """Virtuoso writes the year -0499 as -499, which is not XSD."""
    if not isinstance(cell, ox.Literal) or not re.match(r"-\d{3}-", cell.value):
        return cell
    is_date = cell.datatype.value in (XSD + "date", XSD + "dateTime")
    return ox.Literal("-0" + cell.value[1:], datatype=cell.datatype) if is_date else cell


class Endpoint:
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
        if new := [term for term in terms if term.iri not in self._used]:
            tests = [
                f"{{ SELECT (<{term.iri}> AS ?term) {{ ?s {'a' * is_class} <{term.iri}> "
                f"{'?o' * (not is_class)} }} LIMIT 1 }}"
                for term in new
                for is_class in [isinstance(term, Class)]
            ]
            answer = self.run(QueryText(f"SELECT DISTINCT ?term {{ {' UNION '.join(tests)} }}"))
            found = {to_text(term) for (term,) in answer.rows}
            self._used |= {term.iri: term.iri in found for term in new}
        return [term.iri for term in terms if self._used[term.iri]]

    def actor_names(self) -> None:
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
        request = Protocol(self._client.url).request(query.declared(), form, graphs)
        reply = self._client.send(request)
        kind = reply.headers.get_content_type()
        try:
            if form in ("SELECT", "ASK"):
                results = ox.QueryResultsFormat.XML if "xml" in kind else ox.QueryResultsFormat.JSON
                body = _VIRTUOSO_BLANK.sub(rb"\1", reply.body)
                answer = Answer.of(ox.parse_query_results(body, results))
            else:
                syntax = ox.RdfFormat.from_media_type(kind) or ox.RdfFormat.TURTLE
                answer = Answer.of(ox.parse(reply.body, syntax, base_iri=self._client.name))
        except (SyntaxError, ValueError) as error:
            cause = "a web page" if "html" in kind else self._client.excerpt(str(error))
            hint = "give the address of the query service, which often ends in /sparql or /query"
            message = f"the reply is not a SPARQL result: {cause}"
            raise Refused(message, file=self._client.name, hint=hint) from None
        answer.rows = [tuple(map(_with_whole_year, row)) for row in answer.rows]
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
