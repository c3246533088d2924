"""Binding variables to terms.

The SPARQL protocol cannot carry bindings, so each variable token becomes one term token, written
by Oxigraph's serialiser. No character of a value can reach the structure of the query.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.namespaces import XSD
from crmgraph.sparql.text import QueryText
from crmgraph.sparql.tokens import SparqlToken, rewrite
from crmgraph.sparql.values import ParameterValue

_CLAUSES = {"SELECT", "GROUP", "ORDER", "VALUES", "HAVING", "WHERE", "LIMIT", "OFFSET", "{", "}"}


def bind(query: QueryText, params: Mapping[str, ParameterValue]) -> QueryText:
    """The query with each named variable fixed to a term, wherever it stands.

    >>> print(bind(QueryText("SELECT ?a ?b { ?a ?p ?b }"), {"b": ox.Literal('x" }')}).text)
    SELECT ?a ("x\\" }" AS ?b) { ?a ?p "x\\" }" }
    """
    variables = {token.text[1:] for token in query.tokens if token.kind == "variable"}
    for name in params.keys() - variables:
        hint = did_you_mean(name, variables)
        raise CrmGraphError(f"the query has no variable ?{name}", file=query.file, hint=hint)
    changes: dict[SparqlToken, str] = {}
    clause, braces, brackets = "", 0, 0
    for at, token in enumerate(query.tokens):
        braces += (token.key == "{") - (token.key == "}")
        brackets += (token.key == "(") - (token.key == ")")
        if token.key in _CLAUSES:
            clause, brackets = token.key, 0
        name = token.text[1:]
        if token.kind != "variable" or name not in params:
            continue
        before = [earlier.key for earlier in query.tokens[max(at - 2, 0) : at]]
        term = _write(params[name])
        if clause == "VALUES" or before[-1:] == ["AS"]:
            raise query.error(f"the query itself sets ?{name}, so it cannot be a parameter", token)
        if before == ["BOUND", "("]:
            changes[query.tokens[at - 2]], term = "", "true"
        elif clause == "SELECT" and not brackets:
            # Only the outermost SELECT may take the name: SPARQL assigns a variable once.
            term = f"({term} AS ?{name}__{at})" if braces else f"({term} AS ?{name})"
        elif clause in ("GROUP", "ORDER") and not brackets:
            term = f"({term})"
        changes[token] = term
    return QueryText(rewrite(query.text, changes), query.file)


def _write(term: ParameterValue) -> str:
    is_integer = isinstance(term, ox.Literal) and term.datatype.value == XSD + "integer"
    if is_integer and re.fullmatch("[0-9]+", term.value):
        return f" {term.value} "  # bare, so that it can be a LIMIT
    return str(term)
