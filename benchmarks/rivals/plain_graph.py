"""The graph of plain.yaml as triple templates, from which each rival's own mapping is made.

A triple is left out where a column that it names is empty. `has_x` holds the row's number where
the row has an x, so that the node for x is made only then.
"""

from __future__ import annotations

from typing import NamedTuple

BASE = "https://example.org/"
CRM = "http://www.cidoc-crm.org/cidoc-crm/"
AAT = "http://vocab.getty.edu/aat/"
TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
LABEL = "http://www.w3.org/2000/01/rdf-schema#label"
XSD = "http://www.w3.org/2001/XMLSchema#"


class Text(NamedTuple):
    template: str
    datatype: str | None = None


Triple = tuple[str, str, str | Text]


def _node(iri: str, cls: str, label: str) -> list[Triple]:
    return [(iri, TYPE, CRM + cls), (iri, LABEL, Text(label))]


def _work(column: str) -> str:
    return f"{BASE}plain/{{{column}}}"


def _symbol(work: str, link: str, name: str, cls: str, column: str, kind: str) -> list[Triple]:
    node = f"{work}/{name}"
    return [
        (work, CRM + link, node),
        *_node(node, cls, f"{{{column}}}"),
        (node, CRM + "P190_has_symbolic_content", Text(f"{{{column}}}")),
        (node, CRM + "P2_has_type", AAT + kind),
    ]


def _dimension(column: str, kind: str) -> list[Triple]:
    work = _work(f"has_{column}")
    node = f"{work}/dimension-{column}"
    return [
        (work, CRM + "P43_has_dimension", node),
        *_node(node, "E54_Dimension", f"{{{column}}}"),
        (node, CRM + "P90_has_value", Text(f"{{{column}}}", XSD + "decimal")),
        (node, CRM + "P91_has_unit", AAT + "300379097"),
        (node, CRM + "P2_has_type", AAT + kind),
    ]


_WORK = _work("number")
_MAKING = f"{_WORK}/production"
_SPAN = f"{_work('has_year')}/production/time-span"
_KIND = BASE + "type/plain/{kind_id}"
_ACTOR = BASE + "actor/plain/{artist_id}"
_NAME = _ACTOR + "/{artist_name}"

TRIPLES: list[Triple] = [
    *_node(_WORK, "E22_Human-Made_Object", "{title}"),
    *_symbol(
        _WORK, "P1_is_identified_by", "identifier-number", "E42_Identifier", "number", "300312355"
    ),
    (_WORK, CRM + "P48_has_preferred_identifier", f"{_WORK}/identifier-number"),
    *_symbol(_WORK, "P102_has_title", "title", "E35_Title", "title", "300404670"),
    (_WORK, CRM + "P2_has_type", _KIND),
    *_node(_KIND, "E55_Type", "{kind}"),
    (_WORK, CRM + "P3_has_note", Text("{medium}")),
    (_WORK, CRM + "P108i_was_produced_by", _MAKING),
    *_node(_MAKING, "E12_Production", "Production of {short}"),
    (_MAKING, CRM + "P14_carried_out_by", _ACTOR),
    *_node(_ACTOR, "E39_Actor", "{artist}"),
    (_ACTOR, CRM + "P1_is_identified_by", _NAME),
    *_node(_NAME, "E41_Appellation", "{artist}"),
    (_NAME, CRM + "P190_has_symbolic_content", Text("{artist}")),
    (_MAKING, CRM + "P4_has_time-span", _SPAN),
    *_node(_SPAN, "E52_Time-Span", "{year}"),
    (_SPAN, CRM + "P82a_begin_of_the_begin", Text("{begin}", XSD + "dateTime")),
    (_SPAN, CRM + "P82b_end_of_the_end", Text("{end}", XSD + "dateTime")),
    *_dimension("height", "300055644"),
    *_dimension("width", "300055647"),
]

TERMS: list[Triple] = [
    *_node(AAT + "300312355", "E55_Type", "accession number"),
    *_node(AAT + "300404670", "E55_Type", "primary name"),
    *_node(AAT + "300055644", "E55_Type", "height"),
    *_node(AAT + "300055647", "E55_Type", "width"),
    *_node(AAT + "300379097", "E58_Measurement_Unit", "millimetres"),
]


def term_lines() -> str:
    """The ten triples that no row feeds, which each rival appends as they are."""
    return "".join(
        f"<{s}> <{p}> " + (f'"{o.template}"' if isinstance(o, Text) else f"<{o}>") + " .\n"
        for s, p, o in TERMS
    )
