"""Answering a ready-made question or a CRM path."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError, did_you_mean
from crmgraph.ontology import Class, Ontology
from crmgraph.querying.arrange import arranged, as_tree
from crmgraph.report.findings import Finding
from crmgraph.sparql.from_path import path_columns, path_query
from crmgraph.sparql.questions import LINKS, Question
from crmgraph.sparql.text import QueryText
from crmgraph.sparql.tokens import rewrite, tokenize
from crmgraph.sparql.values import Value
from crmgraph.sparql.vocabulary import Vocabulary
from crmgraph.stores.backend import Answer, Backend
from crmgraph.stores.names import find_nodes

if TYPE_CHECKING:
    from crmgraph.paths.path import Path

_MOST_VALUES = 1000  # in one query: endpoints limit the size of VALUES
_NO_NODE = ox.NamedNode("urn:crmgraph:nothing")  # not every endpoint reads an empty VALUES


def check_question(question: Question, params: Mapping[str, Value]) -> None:
    """Refuse wrong parameters before any graph is read."""
    parameter = question.parameter
    _check_names(question.name, params, [parameter.name] if parameter else [])
    if parameter and parameter.required and not params:
        hint = f"add --param {parameter.name}=..., or params={{{parameter.name!r}: ...}} in Python"
        raise CrmGraphError(f"{question.name} needs the parameter {parameter.name}", hint=hint)
    if parameter and parameter.cls is None:
        _period_filter(params[parameter.name].value)


def check_path(path: Path, params: Mapping[str, Value]) -> None:
    _check_names("this path", params, path_columns(path))


def _check_names(owner: str, params: Collection[str], known: Collection[str]) -> None:
    for name in params:
        if name not in known:
            hint = did_you_mean(name, known) or f"it takes {', '.join(known) or 'none'}"
            raise CrmGraphError(f"{owner} has no parameter {name}", hint=hint)


class QuestionRunner:
    """Asks one backend, with only the terms that its graph uses."""

    def __init__(self, backend: Backend, ontology: Ontology) -> None:
        self._backend, self._ontology = backend, ontology
        self._vocabulary = Vocabulary(ontology, backend.used)
        self._findings: list[Finding] = []

    def question(self, question: Question, params: Mapping[str, Value]) -> Answer:
        text, parameter = self.expand(question.sparql), question.parameter
        roots: list[ox.NamedNode] = []
        if parameter is None or not params:
            answer = self._run(text.replace("GIVEN", ""))
        elif parameter.cls is None:
            answer = self._run(text.replace("GIVEN", _period_filter(params[parameter.name].value)))
        else:
            roots = self._find(params[parameter.name], self._ontology.cls(parameter.cls))
            nodes = self._closure(roots, parameter.below) if parameter.below else roots
            answer = self._run_for(text, parameter.variable, nodes)
        answer = arranged(answer, question.order, question.labels)
        if question.name == "tree":
            answer = as_tree(answer, set(roots))
        return replace(answer, findings=self._findings)

    def path(self, path: Path, params: Mapping[str, Value]) -> Answer:
        columns, fixed = path_columns(path), {}
        for name, value in params.items():
            terms = [value] if columns[name].primitive else self._find(value, columns[name])
            fixed[name] = " ".join(map(str, terms or [_NO_NODE]))
        answer = self._run(path_query(path, self._vocabulary, fixed))
        labels = [name for name in answer.columns if name not in columns]
        return replace(arranged(answer, list(columns), labels), findings=self._findings)

    def expand(self, text: str) -> str:
        """Write out each `any:` of a question."""
        short = [token for token in tokenize(text) if token.text.startswith("any:")]
        long = {name: self._ways(name[4:]) for name in {token.text for token in short}}
        return rewrite(text, {token: long[token.text] for token in short})

    def _ways(self, name: str) -> str:
        if name.startswith("E"):
            return ", ".join(self._vocabulary.classes(self._ontology.cls(name)))
        codes, left_out = LINKS.get(name, ((name,), ()))
        props, without = (list(map(self._ontology.prop, group)) for group in (codes, left_out))
        return self._vocabulary.link(*props, without=without)

    def _find(self, value: Value, cls: Class) -> list[ox.NamedNode]:
        match = find_nodes(value, cls, self._backend, self._vocabulary)
        self._findings += [match.finding] if match.finding else []
        return match.nodes

    def _closure(self, nodes: list[ox.NamedNode], link: str) -> list[ox.NamedNode]:
        """Level by level, since endpoints differ in which paths of any length they can follow."""
        text = f"SELECT DISTINCT ?lower {{ GIVEN ?upper {self._ways(link)} ?lower }}"
        found = dict.fromkeys(nodes)
        while nodes:
            reached = {node for (node,) in self._run_for(text, "upper", nodes).rows}
            nodes = [node for node in reached - found.keys() if isinstance(node, ox.NamedNode)]
            found |= dict.fromkeys(nodes)
        return sorted(found, key=str)

    def _run_for(self, text: str, variable: str, nodes: Sequence[ox.NamedNode]) -> Answer:
        def given(some: Sequence[ox.NamedNode]) -> str:
            values = " ".join(map(str, some or [_NO_NODE]))
            return text.replace("GIVEN", f"VALUES ?{variable} {{ {values} }}")

        answer, *more = [self._run(given(some)) for some in _slices(nodes)]
        answer.rows += [row for other in more for row in other.rows]
        rows = answer.rows if nodes else []
        return replace(answer, rows=rows, sparql=QueryText(given(nodes)).declared())

    def _run(self, text: str) -> Answer:
        query = QueryText(text)
        answer = self._backend.run(query)
        self._findings += [found for found in answer.findings if found not in self._findings]
        return replace(answer, sparql=query.declared())


def _slices(nodes: Sequence[ox.NamedNode]) -> Iterator[Sequence[ox.NamedNode]]:
    for start in range(0, len(nodes) or 1, _MOST_VALUES):
        yield nodes[start : start + _MOST_VALUES]


def _period_filter(text: str) -> str:
    """Overlap with a period. A time-span with one bound counts as that one moment."""
    from crmgraph.values.dates import parse_date

    period = parse_date(text)
    if not (period.begin or period.end):
        hint = "write it like 1843, 1830s, 1820/1850, 19th century, before 1800 or 500 BC"
        raise CrmGraphError(f"cannot read the period {text!r}", hint=hint)
    # Days are compared as numbers, because Virtuoso puts BCE dates after all others.
    tests = []
    for bounds, sign, limit in (
        ("?end, ?begin", ">=", period.begin),
        ("?begin, ?end", "<=", period.end),
    ):
        if limit:
            year, month, day = map(int, limit.partition("T")[0].rsplit("-", 2))
            bound = f"(COALESCE({bounds}))"
            number = f"YEAR{bound} * 10000 + MONTH{bound} * 100 + DAY{bound}"
            tests.append(f"FILTER({number} {sign} {year * 10000 + month * 100 + day})")
    return "\n    ".join(tests)
