"""The links and graph patterns that the ready-made questions are built from.

`any:P14` stands for that link however it is stated, and `any:E39` for that class and those below
it. `[[P9: ...]]` is left out unless the graph has the link. GIVEN stands for the parameter.
"""

from __future__ import annotations

from crmgraph.namespaces import CRM, OWL, RDF, SKOS
from crmgraph.ontology import Property
from crmgraph.ontology.official import LINKED_ART


def _foreign(namespace: str, name: str, inverse: str | None = None) -> Property:
    return Property(
        iri=namespace + name, code="", label="", inverse=inverse and namespace + inverse
    )


# Properties from outside CRM 7.1.3 that say the same as one of its own.
FOREIGN = {
    "narrower": _foreign(SKOS, "narrower", "broader"),
    "preferred_label": _foreign(SKOS, "prefLabel"),
    "notation": _foreign(SKOS, "notation"),
    "value": _foreign(RDF, "value"),
    "same": _foreign(OWL, "sameAs"),
    "exact_match": _foreign(SKOS, "exactMatch"),
    "equivalent": _foreign(LINKED_ART.namespace, "equivalent"),
    "has_member": _foreign(LINKED_ART.namespace, "has_member", "member_of"),
    "P199": _foreign(CRM, "P199_represents_instance_of_type", "P199i_has_instance_represented_by"),
}

# Links of our own: the properties that they take in, and those that they leave out.
LINKS = {
    "made_in": (("P92i",), ("P98i",)),  # a birth has no maker
    "made_by": (("P14",), ("P22", "P23", "P28", "P29", "FP2")),  # nor is a buyer or a funder one
    "claimed_in": (("P140i", "P141i"), ()),  # Linked Art's attributed_by, and its assigned_by
    "took_part": (("P12i", "P24i", "P30i", "P34i", "P140i"), ()),
    "has_part": (("P46", "P106", "P148", "P9", "has_member"), ()),
    "has_narrower": (("P127i", "narrower"), ()),
    "shows": (("P62", "P129", "P138", "P199"), ()),
    "other_time": (("P82", "P81", "P170i"), ("P82a", "P82b")),
    "of_type": (("P2",), ("P177",)),
    "same_as": (("same", "exact_match", "equivalent"), ()),
    "content": (("P190", "value"), ()),
}

# Each OPTIONAL starts with one pattern. Given several, Oxigraph may scan the whole graph for them,
# or go through all the roles of a maker once for each work. A test of a class has COALESCE, without
# which Virtuoso rewrites the IN and then fails to compile it.
NAME = "OPTIONAL { ?maker rdfs:label ?name }"
TITLE = "OPTIONAL { ?work rdfs:label ?title }"
SPAN = """OPTIONAL { ?span rdfs:label ?date }
    OPTIONAL { ?span any:P82a ?begin }
    OPTIONAL { ?span any:P82b ?end }
    [[other_time: OPTIONAL { ?span any:other_time ?time } ]]"""
SPAN_COLUMNS = "?span ?date ?begin ?end ?time"

# Cataloguing is not making, and a person is not made. A group is, if somebody founded it.
IS_WORK = """[[P70: FILTER NOT EXISTS { ?work any:P70 ?described } ]]
  [[P95i: FILTER NOT EXISTS { ?work any:P95i ?event
    FILTER NOT EXISTS { ?event any:P14 ?founder } } ]]
  OPTIONAL { ?work a ?actor_class FILTER(COALESCE(?actor_class) IN (any:E39)) }
  FILTER(!BOUND(?actor_class)
    || (COALESCE(?actor_class) NOT IN (any:E21) && EXISTS { ?event any:P14 ?founder }))"""

_IS_STAGE = """FILTER NOT EXISTS { ?event a ?other
      FILTER(COALESCE(?other) IN (any:E8, any:E9, any:E10, any:E13, any:FC1)) }
    FILTER NOT EXISTS { ?event any:P2 aat:300054686 }"""  # publishing
STAGE_TYPE = """OPTIONAL { ?event any:of_type ?stage OPTIONAL { ?stage rdfs:label ?stage_name } }
    OPTIONAL { ?event any:P32 ?technique OPTIONAL { ?technique rdfs:label ?technique_name } }"""

_ROLE = "OPTIONAL { ?as rdfs:label ?role }"
_CLAIM = f"""OPTIONAL {{ ?claim any:of_type ?as {_ROLE} }}
    [[P177: FILTER NOT EXISTS {{ ?claim any:P177 ?property
      FILTER(REGEX(STR(?property), "[/#]P[0-9]+i?_")
        && !REGEX(STR(?property), "[/#]P(9|14)_")) }} ]]"""

MADE_BY = "?event any:made_by ?maker ."
ROLE = f"""[[P14.1: OPTIONAL {{ ?event any:P01i ?part
      OPTIONAL {{ ?part any:P14.1 ?as {_ROLE} }}
      OPTIONAL {{ ?part any:P02 ?who }} FILTER(?who = ?maker) }} ]]"""

# Another way in which an ?event has a ?maker: the term that it needs, its triples, and the rest.
Credit = tuple[str, str, str]
OTHER_CREDITS: tuple[Credit, ...] = (
    (
        "PC14",
        "?event any:P01i ?part . ?part any:P02 ?maker .",
        f"""FILTER NOT EXISTS {{ ?event any:P14 ?maker }}
    FILTER EXISTS {{ ?part a ?part_class FILTER(COALESCE(?part_class) IN (any:PC14)) }}
    OPTIONAL {{ ?part any:P14.1 ?as {_ROLE} }}""",
    ),
    (
        "P141",
        "?event any:claimed_in ?claim . ?claim any:P141 ?maker .",
        f"FILTER EXISTS {{ ?maker a ?class FILTER(COALESCE(?class) IN (any:E39)) }}\n    {_CLAIM}",
    ),
    # Linked Art attributes a part of the production. After a chain so long, Oxigraph reads every
    # label in the graph, so it is asked for only where it occurs.
    (
        "P141/made_by",
        "?event any:P140i ?claim . ?claim any:P141 ?share . ?share any:made_by ?maker .",
        _CLAIM,
    ),
)


def making(triples: str, rest: str = "", *, given: str = "GIVEN", of_stage: str = "") -> str:
    """A pattern of an ?event that made a ?work, or that is a stage of its ?making."""
    branches = [f"{{ {given} ?work any:made_in ?event . {triples}\n    {rest} }}"]
    for steps in ("", "?half . ?half any:P9 "):
        branches.append(
            f"""[[P9: UNION {{ {given} ?work any:made_in ?making . ?making any:P9 {steps}?event .
    {triples}
    {rest}
    {of_stage}
    {_IS_STAGE} }} ]]"""
        )
    return "\n  ".join(branches)
