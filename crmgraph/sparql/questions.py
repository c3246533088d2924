"""The ready-made questions.

Each is SPARQL in the shorthand of `patterns`. GIVEN stands for the VALUES of the nodes that the
parameter names, or for the FILTER of a period.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from crmgraph.namespaces import POSITION
from crmgraph.sparql.patterns import (
    IS_WORK,
    MADE_BY,
    NAME,
    OTHER_CREDITS,
    ROLE,
    SPAN,
    SPAN_COLUMNS,
    STAGE_TYPE,
    TITLE,
    Credit,
    making,
)

_CREDIT_COLUMNS = """?work ?title ?making ?event ?maker ?name ?as ?role ?claim
  ?stage ?stage_name ?technique ?technique_name"""
_CREDIT_NAMES = (
    ("work", "title"),
    ("maker", "name"),
    ("as", "role"),
    ("stage", "stage_name"),
    ("technique", "technique_name"),
)
_WHEN = f"OPTIONAL {{ ?event any:P4 ?span .\n    {SPAN} }}"
_MAKING = f"OPTIONAL {{ {MADE_BY}\n    {ROLE}\n    {NAME} }}\n    {_WHEN}\n    {TITLE}"
_EVENT = f"""OPTIONAL {{ ?event a ?class }}
    OPTIONAL {{ ?event rdfs:label ?what }}
    {_WHEN}
    OPTIONAL {{ ?event any:P11 ?who OPTIONAL {{ ?who rdfs:label ?actor }} }}
    OPTIONAL {{ ?event any:P7|any:P26 ?where OPTIONAL {{ ?where rdfs:label ?place }} }}"""


def _credited(credits: Iterable[Credit], rest: str = "", of_stage: str = STAGE_TYPE) -> str:
    """Branches for the makers of each making and of its stages."""
    return "\n  ".join(
        f"[[{link}: UNION {making(triples, ' '.join([more, NAME, rest]), of_stage=of_stage)} ]]"
        for link, triples, more in credits
    )


def _itself_or_whole(fact: str, holds: str) -> str:
    """A support or a content has no name or number of its own, and answers for what holds it."""
    unnamed = "FILTER NOT EXISTS { ?part any:P1 ?number }"
    return f"""{{ GIVEN ?work {fact} FILTER NOT EXISTS {{ ?whole {holds} ?work }} }}
  UNION {{ GIVEN ?work {fact} . ?work any:P1 ?number }}
  UNION {{ GIVEN ?part {fact} . ?work {holds} ?part {unnamed} }}"""


# The works of `works-by`, but for the groups that a maker founded, which no collection holds.
_HELD = f"""SELECT DISTINCT ?maker ?name ?work ?event WHERE {{
  {making(MADE_BY, NAME)}
  {_credited(OTHER_CREDITS, of_stage="")}
  [[P70: FILTER NOT EXISTS {{ ?work any:P70 ?described }} ]]
  FILTER NOT EXISTS {{ ?work a ?actor_class FILTER(COALESCE(?actor_class) IN (any:E39)) }}
}}"""


@dataclass(frozen=True)
class Parameter:
    name: str
    variable: str
    cls: str | None  # the class of the nodes that it names; None for a period
    below: str | None = None  # a link that leads, again and again, to more nodes that count
    required: bool = True


@dataclass(frozen=True, kw_only=True)
class Question:
    name: str
    asks: str
    parameter: Parameter | None
    sparql: str
    order: tuple[str, ...]
    most_first: tuple[str, ...] = ()  # columns of counts, which are sorted by before `order`
    labels: tuple[str, ...]  # columns where one value is enough, should a node have several
    columns: str  # of the answer. The query selects more, from which these are worked out.
    names: tuple[tuple[str, str], ...] = ()  # each column of nodes, and that of their labels
    unnamed: tuple[str, ...] = ()  # other columns of nodes
    needs: tuple[str, ...] = ()  # the links without which there is no answer

    @property
    def things(self) -> dict[str, str | None]:
        """The columns of nodes that may be the same as others, each with that of its labels."""
        named = {node: label for node, label in self.names if node != "span"}
        return {**dict.fromkeys(self.unnamed), **named}

    @property
    def usage(self) -> str:
        if self.parameter is None:
            return self.name
        given = f"{self.parameter.name}=..."
        return f"{self.name} {given if self.parameter.required else f'[{given}]'}"


_ALL = (
    Question(
        name="makers",
        asks="who made each thing, in what role, and when",
        parameter=Parameter("work", "work", "E1", required=False),
        sparql=f"""SELECT DISTINCT {_CREDIT_COLUMNS} {SPAN_COLUMNS} WHERE {{
  {making("", _MAKING, of_stage=STAGE_TYPE)}
  {_credited(OTHER_CREDITS)}
  {IS_WORK}
}}""",
        columns="work title maker name role date begin end",
        names=(*_CREDIT_NAMES, ("span", "date")),
        needs=("made_in",),
        order=("work", "maker", "role", "begin", "end"),
        labels=("title", "name", "date"),
    ),
    Question(
        name="works-by",
        asks="what a maker made, and in what role",
        parameter=Parameter("maker", "maker", "E39"),
        sparql=f"""SELECT DISTINCT {_CREDIT_COLUMNS} WHERE {{
  {making(MADE_BY, f"{ROLE} {NAME} {TITLE}", of_stage=STAGE_TYPE)}
  {_credited(OTHER_CREDITS, TITLE)}
  [[P70: FILTER NOT EXISTS {{ ?work any:P70 ?described }} ]]
}}""",
        columns="work title maker name role",
        names=_CREDIT_NAMES,
        needs=("made_in",),
        order=("maker", "work", "role"),
        labels=("title", "name"),
    ),
    Question(
        name="who-holds",
        asks="which collections have works by a maker, and how many",
        parameter=Parameter("maker", "maker", "E39"),
        sparql=_HELD,
        columns="maker name collection works",
        names=(("maker", "name"),),
        unnamed=("work",),
        needs=("made_in",),
        most_first=("works",),
        order=("collection", "maker"),
        labels=("name",),
    ),
    Question(
        name="shared-makers",
        asks="which makers have works in several collections",
        parameter=None,
        sparql=_HELD,
        columns="maker name collections works",
        names=(("maker", "name"),),
        unnamed=("work",),
        needs=("made_in",),
        most_first=("collections", "works"),
        order=("name", "maker"),
        labels=(),
    ),
    Question(
        name="made-during",
        asks="what may have been made in a period",
        parameter=Parameter("period", "", None),
        sparql=f"""SELECT DISTINCT ?work ?title ?making ?event {SPAN_COLUMNS} WHERE {{
  {{ {making("?event any:P4 ?span .", SPAN + " GIVEN", given="")} }}
  {TITLE}
  {IS_WORK}
}}""",
        columns="work title date begin end",
        names=(("work", "title"), ("span", "date")),
        needs=("made_in", "P4"),
        order=("begin", "end", "work"),
        labels=("title", "date"),
    ),
    Question(
        name="made-of",
        asks="what consists of a material, itself or in a part such as its support",
        parameter=Parameter("material", "material", "E57", below="has_narrower"),
        sparql=f"""SELECT DISTINCT ?work ?title ?material ?name WHERE {{
  {_itself_or_whole("any:P45 ?material", "any:P46")}
  OPTIONAL {{ ?material rdfs:label ?name }}
  {TITLE}
}}""",
        columns="work title material name",
        names=(("work", "title"), ("material", "name")),
        needs=("P45",),
        order=("work", "material"),
        labels=("title", "name"),
    ),
    Question(
        name="made-at",
        asks="what was made at a place, or at one within it",
        parameter=Parameter("place", "place", "E53", below="P89i"),
        sparql=f"""SELECT DISTINCT ?work ?title ?place ?name WHERE {{
  {making("?event any:P7 ?place .", "OPTIONAL { ?place rdfs:label ?name } " + TITLE)}
  {IS_WORK}
}}""",
        columns="work title place name",
        names=(("work", "title"), ("place", "name")),
        needs=("made_in", "P7"),
        order=("work", "place"),
        labels=("title", "name"),
    ),
    Question(
        name="about",
        asks="what depicts or is about a subject, or a narrower one",
        parameter=Parameter("subject", "subject", "E1", below="has_narrower"),
        sparql=f"""SELECT DISTINCT ?work ?title ?subject ?name WHERE {{
  {_itself_or_whole("any:shows ?subject", "(any:P128|any:P65)")}
  OPTIONAL {{ ?subject rdfs:label ?name }}
  {TITLE}
}}""",
        columns="work title subject name",
        names=(("work", "title"), ("subject", "name")),
        needs=("shows",),
        order=("work", "subject"),
        labels=("title", "name"),
    ),
    Question(
        name="history",
        asks="the events in the life of a thing, with their dates, actors and places",
        parameter=Parameter("work", "work", "E1"),
        sparql=f"""SELECT DISTINCT
  ?work ?event ?class ?what {SPAN_COLUMNS} ?who ?actor ?where ?place WHERE {{
  {{ GIVEN ?work any:took_part ?event . {_EVENT} }}
  [[P9: UNION {{ GIVEN ?work any:made_in ?making . ?making any:P9 ?event . {_EVENT} }} ]]
}}""",
        columns="work event class what date begin end actor place",
        names=(("event", "what"), ("span", "date"), ("who", "actor"), ("where", "place")),
        unnamed=("work",),
        needs=("took_part",),
        order=("work", "begin", "end", "event", "actor", "place"),
        labels=("class", "what", "date"),
    ),
    Question(
        name="tree",
        asks="the parts of a collection, level under level",
        parameter=Parameter("collection", "part", "E1", below="has_part"),
        sparql=f"""SELECT DISTINCT ?part ?title ?parent ?position WHERE {{
  GIVEN
  OPTIONAL {{ ?parent any:has_part ?part }}
  OPTIONAL {{ ?part rdfs:label ?title }}
  OPTIONAL {{ ?part any:P43 ?size
    OPTIONAL {{ ?size any:P2 ?type OPTIONAL {{ ?type rdfs:label ?kind }} }}
    OPTIONAL {{ ?size any:P90 ?position }}
    FILTER(STR(?kind) = "{POSITION}") }}
}}""",
        columns="part title parent position",
        names=(("part", "title"),),
        unnamed=("parent",),
        order=("position", "title", "part", "parent"),
        labels=("title",),
    ),
    Question(
        name="kept-in",
        asks="what a box or another place holds, itself or in a folder or place within it",
        parameter=Parameter("place", "place", "E53", below="P89i"),
        sparql=f"""SELECT DISTINCT ?work ?title ?place ?name WHERE {{
  GIVEN ?work any:P55 ?place .
  OPTIONAL {{ ?place rdfs:label ?name }}
  {TITLE}
}}""",
        columns="work title place name",
        names=(("work", "title"), ("place", "name")),
        order=("name", "place", "work"),
        labels=("title", "name"),
    ),
    Question(
        name="classes",
        asks="how many nodes each class has",
        parameter=None,
        sparql="SELECT ?class (COUNT(DISTINCT ?node) AS ?nodes) { ?node a ?class } GROUP BY ?class",
        columns="class nodes",
        order=("class",),
        labels=(),
    ),
)
QUESTIONS = {question.name: question for question in _ALL}
