"""The ready-made questions.

Each is SPARQL in which `any:P14` stands for that link however it is stated, and `any:E39` for
that class and those below it. GIVEN stands for the parameter: the VALUES of the nodes that it
names, or the FILTER of a period.
"""

from __future__ import annotations

from dataclasses import dataclass

# Links of our own: the properties that they take in, and those that they leave out.
LINKS = {
    "made_in": (("P92i",), ("P98i",)),  # a birth has no maker
    "took_part": (("P12i", "P24i", "P30i", "P34i", "P140i"), ()),
    "has_part": (("P46", "P106", "P148", "P9"), ()),
    "shows": (("P62", "P129", "P138"), ()),
}

# Each OPTIONAL starts with one pattern. Given several, Oxigraph may scan the whole graph for them,
# or go through all the roles of a maker once for each work.
_ROLE = """OPTIONAL { ?event any:P01i ?part
      OPTIONAL { ?part any:P14.1 ?as OPTIONAL { ?as rdfs:label ?role } }
      OPTIONAL { ?part any:P02 ?who } FILTER(?who = ?maker) }"""
_CLAIM = """OPTIONAL { ?claim any:P2 ?as OPTIONAL { ?as rdfs:label ?kind } }
    BIND(COALESCE(?kind, "attributed to") AS ?role)"""
_NAME = "OPTIONAL { ?maker rdfs:label ?name }"
_TITLE = "OPTIONAL { ?work rdfs:label ?title }"
_NO_RECORD = "FILTER NOT EXISTS { ?work any:P70 ?described }"  # cataloguing is not making
# A firm's dates do not make it a work. A group is made only if somebody founded it.
_NO_BARE_FORMATION = """FILTER NOT EXISTS { ?work any:P95i ?event
    FILTER NOT EXISTS { ?event any:P14 ?founder } }"""
_SPAN = """OPTIONAL { ?span rdfs:label ?date }
    OPTIONAL { ?span crm:P82a_begin_of_the_begin ?begin }
    OPTIONAL { ?span crm:P82b_end_of_the_end ?end }"""


def _itself_or_whole(fact: str, holds: str) -> str:
    """A support or a content has no name or number of its own, and answers for what holds it."""
    unnamed = "FILTER NOT EXISTS { ?part any:P1 ?number }"
    return f"""{{ GIVEN ?work {fact} FILTER NOT EXISTS {{ ?whole {holds} ?work }} }}
  UNION {{ GIVEN ?work {fact} . ?work any:P1 ?number }}
  UNION {{ GIVEN ?part {fact} . ?work {holds} ?part {unnamed} }}"""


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
    labels: tuple[str, ...]  # columns where one value is enough, should a node have several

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
        sparql=f"""SELECT DISTINCT ?work ?title ?maker ?name ?role ?date ?begin ?end WHERE {{
  GIVEN
  ?work any:made_in ?event .
  OPTIONAL {{ {{
    ?event any:P14 ?maker .
    {_ROLE}
    {_NAME}
  }} UNION {{
    ?event any:P140i ?claim
    OPTIONAL {{ ?claim any:P141 ?maker OPTIONAL {{ ?maker a ?class }} {_NAME} }}
    FILTER(?class IN (any:E39))
    {_CLAIM}
  }} }}
  OPTIONAL {{ ?event any:P4 ?span .
    {_SPAN} }}
  {_TITLE}
  {_NO_RECORD}
  {_NO_BARE_FORMATION}
}}""",
        order=("work", "maker", "role", "begin", "end"),
        labels=("title", "name", "date"),
    ),
    Question(
        name="works-by",
        asks="what a maker made, and in what role",
        parameter=Parameter("maker", "maker", "E39"),
        sparql=f"""SELECT DISTINCT ?work ?title ?maker ?name ?role WHERE {{
  {{
    GIVEN
    ?event any:P14 ?maker . ?work any:made_in ?event .
    {_ROLE}
    {_NAME}
    {_TITLE}
  }} UNION {{
    GIVEN
    ?claim any:P141 ?maker . ?event any:P140i ?claim . ?work any:made_in ?event .
    {_NAME}
    {_TITLE}
    {_CLAIM}
  }}
  {_NO_RECORD}
}}""",
        order=("maker", "work", "role"),
        labels=("title", "name"),
    ),
    Question(
        name="made-during",
        asks="what may have been made in a period",
        parameter=Parameter("period", "", None),
        sparql=f"""SELECT DISTINCT ?work ?title ?date ?begin ?end WHERE {{
  {{
    ?work any:made_in ?event . ?event any:P4 ?span .
    {_SPAN}
    GIVEN
  }}
  {_TITLE}
  {_NO_RECORD}
  {_NO_BARE_FORMATION}
}}""",
        order=("begin", "end", "work"),
        labels=("title", "date"),
    ),
    Question(
        name="made-of",
        asks="what consists of a material, itself or in a part such as its support",
        parameter=Parameter("material", "material", "E57", below="P127i"),
        sparql=f"""SELECT DISTINCT ?work ?title ?material ?name WHERE {{
  {_itself_or_whole("any:P45 ?material", "any:P46")}
  OPTIONAL {{ ?material rdfs:label ?name }}
  {_TITLE}
}}""",
        order=("work", "material"),
        labels=("title", "name"),
    ),
    Question(
        name="made-at",
        asks="what was made at a place, or at one within it",
        parameter=Parameter("place", "place", "E53", below="P89i"),
        sparql=f"""SELECT DISTINCT ?work ?title ?place ?name WHERE {{
  GIVEN
  ?event any:P7 ?place . ?work any:made_in ?event .
  OPTIONAL {{ ?place rdfs:label ?name }}
  {_TITLE}
  {_NO_RECORD}
  {_NO_BARE_FORMATION}
}}""",
        order=("work", "place"),
        labels=("title", "name"),
    ),
    Question(
        name="about",
        asks="what depicts or is about a subject, or a narrower one",
        parameter=Parameter("subject", "subject", "E1", below="P127i"),
        sparql=f"""SELECT DISTINCT ?work ?title ?subject ?name WHERE {{
  {_itself_or_whole("any:shows ?subject", "any:P128")}
  OPTIONAL {{ ?subject rdfs:label ?name }}
  {_TITLE}
}}""",
        order=("work", "subject"),
        labels=("title", "name"),
    ),
    Question(
        name="history",
        asks="the events in the life of a thing, with their dates, actors and places",
        parameter=Parameter("work", "work", "E1"),
        sparql=f"""SELECT DISTINCT
  ?work ?event ?class ?what ?date ?begin ?end ?actor ?place WHERE {{
  GIVEN
  ?work any:took_part ?event .
  OPTIONAL {{ ?event a ?class }}
  OPTIONAL {{ ?event rdfs:label ?what }}
  OPTIONAL {{ ?event any:P4 ?span .
    {_SPAN} }}
  OPTIONAL {{ ?event any:P11 ?who OPTIONAL {{ ?who rdfs:label ?actor }} }}
  OPTIONAL {{ ?event any:P7|any:P26 ?where OPTIONAL {{ ?where rdfs:label ?place }} }}
}}""",
        order=("work", "begin", "end", "event", "actor", "place"),
        labels=("class", "what", "date"),
    ),
    Question(
        name="tree",
        asks="the parts of a collection, level under level",
        parameter=Parameter("collection", "part", "E1", below="has_part"),
        sparql="""SELECT DISTINCT ?part ?title ?parent ?position WHERE {
  GIVEN
  OPTIONAL { ?parent any:has_part ?part }
  OPTIONAL { ?part rdfs:label ?title }
  OPTIONAL { ?part any:P43 ?size
    OPTIONAL { ?size any:P2 ?type OPTIONAL { ?type rdfs:label ?kind } }
    OPTIONAL { ?size any:P90 ?position }
    FILTER(STR(?kind) = "position among siblings") }
}""",
        order=("position", "title", "part", "parent"),
        labels=("title",),
    ),
    Question(
        name="classes",
        asks="how many nodes each class has",
        parameter=None,
        sparql="SELECT ?class (COUNT(DISTINCT ?node) AS ?nodes) { ?node a ?class } GROUP BY ?class",
        order=("class",),
        labels=(),
    ),
)
QUESTIONS = {question.name: question for question in _ALL}
