"""Answering a ready-made question or a CRM path."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.ontology import Class, Ontology
from crmgraph.ontology.extensions import with_spellings
from crmgraph.querying import holdings, why_empty
from crmgraph.querying.arrange import arranged, as_tree, most_first, projected
from crmgraph.querying.by_name import nodes_called
from crmgraph.querying.labels import with_names
from crmgraph.querying.makers import by_maker
from crmgraph.querying.same_nodes import SameNodes
from crmgraph.querying.time_spans import Period, with_bounds
from crmgraph.querying.unite import united
from crmgraph.sparql.from_path import path_columns, path_query
from crmgraph.sparql.questions import Question
from crmgraph.sparql.text import QueryText
from crmgraph.sparql.values import Cell, ParameterValue, Row
from crmgraph.sparql.vocabulary import Vocabulary
from crmgraph.stores.backend import Answer, Backend
from crmgraph.stores.terms import terms_in_use

if TYPE_CHECKING:
    from crmgraph.paths.path import Path

_MOST_VALUES = 1000  # in one query: endpoints limit the size of VALUES
_NO_NODE = ox.NamedNode("urn:crmgraph:nothing")  # not every endpoint reads an empty VALUES
_TALLIES = {"who-holds": holdings.by_collection, "shared-makers": holdings.shared}


def check_question(question: Question, params: Mapping[str, ParameterValue]) -> None:
    """Refuse wrong parameters before any graph is read."""
    parameter = question.parameter
    _check_names(question.name, params, [parameter.name] if parameter else [])
    if parameter and parameter.required and not params:
        hint = f"add --param {parameter.name}=..., or params={{{parameter.name!r}: ...}} in Python"
        raise CrmGraphError(f"{question.name} needs the parameter {parameter.name}", hint=hint)
    if parameter and parameter.cls is None:
        Period(params[parameter.name].value)


def check_path(path: Path, params: Mapping[str, ParameterValue]) -> None:
    _check_names("this path", params, path_columns(path))


def _check_names(owner: str, params: Collection[str], known: Collection[str]) -> None:
    for name in params:
        if name not in known:
            hint = did_you_mean(name, known) or f"it takes {', '.join(known) or 'none'}"
            raise CrmGraphError(f"{owner} has no parameter {name}", hint=hint)


class QuestionRunner:
    """Asks one backend, with only the terms that its graph uses."""

    def __init__(self, backend: Backend, ontology: Ontology) -> None:
        self._backend = backend
        self._terms, self.findings = terms_in_use(backend)
        ontology = with_spellings(ontology, self._terms)
        self.vocabulary = Vocabulary(ontology, backend.used, self._matches)

    def question(self, question: Question, params: Mapping[str, ParameterValue]) -> Answer:
        text, parameter = self.vocabulary.expand(question.sparql), question.parameter
        roots: list[ox.NamedNode] = []
        period = None
        if parameter is None or not params:
            answer = self._run(text.replace("GIVEN", ""))
        elif parameter.cls is None:
            period = Period(params[parameter.name].value)
            answer = self._run(text.replace("GIVEN", period.sparql_filter))
        else:
            roots = self._find(params[parameter.name], Ontology.load().cls(parameter.cls))
            nodes = self._closure(roots, parameter.below) if parameter.below else roots
            answer = self._run_for(text, parameter.variable, nodes)
        answer = self.named(answer, question.names)
        if tally := _TALLIES.get(question.name):
            answer = holdings.with_collections(answer, self._ask)
        answer = united(answer, question.things, self._same, params.values(), self._names_of)
        if tally:
            answer = tally(answer)
        if "span" in answer.columns:
            answer = with_bounds(answer)
        if period:
            answer = period.works_in(answer, self.findings)
        if "claim" in answer.columns:
            answer = by_maker(answer)
        answer = projected(answer, question.columns.split())
        answer = arranged(answer, question.order, question.labels)
        if question.most_first:
            answer = most_first(answer, question.most_first)
        if question.name == "tree":
            answer = as_tree(answer, set(roots))
        if not answer.rows:
            self.findings += why_empty.of_question(
                question, self._terms, self.vocabulary, self._run
            )
        return replace(answer, findings=self.findings)

    def path(self, path: Path, params: Mapping[str, ParameterValue]) -> Answer:
        columns, fixed = path_columns(path), {}
        for name, value in params.items():
            terms = [value] if columns[name].primitive else self._find(value, columns[name])
            fixed[name] = " ".join(map(str, terms or [_NO_NODE]))
        answer = self._run(path_query(path, self.vocabulary, fixed))
        names = [(name, f"{name}_label") for name, cls in columns.items() if not cls.primitive]
        answer = arranged(self.named(answer, names), list(columns), dict(names).values())
        if not answer.rows:
            self.findings += why_empty.of_path(path, self._terms, self.vocabulary)
        return replace(answer, findings=self.findings)

    def named(self, answer: Answer, names: Sequence[tuple[str, str]]) -> Answer:
        """Give each node its one name. `names` pairs columns of nodes with those of labels."""
        return with_names(answer, names, self._ask, self.vocabulary.ontology)

    def _names_of(self, nodes: Sequence[ox.NamedNode]) -> dict[Cell, Cell]:
        rows = self._ask("SELECT DISTINCT ?node ?label { GIVEN ?node rdfs:label ?label }", nodes)
        labels = Answer("select", ("node", "label"), [*((node, None) for node in nodes), *rows])
        return {node: name for node, name in self.named(labels, [("node", "label")]).rows if name}

    @cached_property
    def _same(self) -> SameNodes:
        return SameNodes(self._ask, has_links=self.vocabulary.has("same_as"))

    def _find(self, value: ParameterValue, cls: Class) -> list[ox.NamedNode]:
        """The nodes with an IRI or a name, and those that are the same as they."""
        if isinstance(value, ox.NamedNode):
            return self._same.widened([value])
        nodes, findings = nodes_called(value.value, cls, self._backend, self.vocabulary)
        self.findings += findings
        return self._same.widened(nodes)

    def _closure(self, nodes: list[ox.NamedNode], link: str) -> list[ox.NamedNode]:
        """Level by level, since endpoints differ in which paths of any length they can follow."""
        text = f"SELECT DISTINCT ?lower {{ GIVEN ?node any:{link} ?lower }}"
        found = set(nodes)
        while nodes:
            reached = {node for (node,) in self._ask(text, nodes) if isinstance(node, ox.NamedNode)}
            nodes = self._same.widened(reached - found)
            found.update(nodes)
        return sorted(found, key=str)

    def _ask(self, text: str, nodes: Sequence[Cell] | None) -> list[Row]:
        text = self.vocabulary.expand(text)
        if nodes is None:
            return self._run(text).rows
        named = [node for node in nodes if isinstance(node, ox.NamedNode)]
        rows = self._run_for(text, "node", named).rows if named else []
        if len(named) < len(nodes) and self._backend.is_local:
            rows += self._run(text.replace("GIVEN", "FILTER(isBlank(?node))")).rows
        return rows

    def _run_for(self, text: str, variable: str, nodes: Sequence[ox.NamedNode]) -> Answer:
        def given(some: Sequence[ox.NamedNode]) -> str:
            values = " ".join(map(str, some or [_NO_NODE]))
            return text.replace("GIVEN", f"VALUES ?{variable} {{ {values} }}")

        answer, *more = [self._run(given(some)) for some in _slices(nodes)]
        answer.rows += [row for other in more for row in other.rows]
        rows = answer.rows if nodes else []
        return replace(answer, rows=rows, sparql=QueryText(given(nodes)).declared())

    def _matches(self, pattern: str) -> bool:
        return bool(self._run(f"SELECT * {{ {pattern} }} LIMIT 1"))

    def _run(self, text: str) -> Answer:
        query = QueryText(text)
        return replace(self._backend.run(query), sparql=query.declared())


def _slices(nodes: Sequence[ox.NamedNode]) -> Iterator[Sequence[ox.NamedNode]]:
    for start in range(0, len(nodes) or 1, _MOST_VALUES):
        yield nodes[start : start + _MOST_VALUES]
