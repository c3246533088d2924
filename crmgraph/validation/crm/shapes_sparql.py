"""The checks that SHACL Core cannot express, as SPARQL.

Each runs once over the whole graph: pySHACL parses a query anew for every focus node. Dates are
compared as numbers worked out from their text, since rdflib misorders those before year 1.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from crmgraph.graph.years import MOMENT
from crmgraph.namespaces import CRM
from crmgraph.ontology import Term
from crmgraph.ontology.directions import Directions
from crmgraph.ontology.history import LATER, retired
from crmgraph.ontology.load import local_name
from crmgraph.ontology.spellings import BACKWARD, FORWARD, NAMESPACES, former_names, is_crm
from crmgraph.rdf.terms import quoted
from crmgraph.validation.crm import rules as checks
from crmgraph.validation.crm.literals import FORMS
from crmgraph.validation.crm.rules import CrmRules, FaultKind
from crmgraph.validation.turtle import escaped, name, one_of

_Queries = Iterator[tuple[FaultKind, str, str]]
_CRM_TERM = NAMESPACES + "[^/#]+$"
_PLAIN_MOMENT = "^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])T[0-9:]{8}$"


def graph_queries(rules: CrmRules) -> _Queries:
    """Each check's cause, message and query."""
    yield from _terms(rules)
    yield from _general_classes(rules)
    yield from _cycles(rules)
    yield (
        FaultKind(checks.ILL_TYPED),
        "The literal is not valid for its datatype",
        _ill_typed(rules),
    )
    yield from _times(rules)


def _path(link: Directions) -> str:
    return "(" + "|".join([*map(name, link.forward), *("^" + name(i) for i in link.backward)]) + ")"


def _terms(rules: CrmRules) -> _Queries:
    crm = rules.crm
    kinds: list[tuple[str, str, list[Term], list[Term]]] = [
        ("class", "?node a ?value", [*rules.classes], [*crm.classes]),
        ("property", "?node ?value ?other", [*rules.ontology.properties], [*crm.properties]),
    ]
    for noun, use, current, built_in in kinds:
        is_class = noun == "class"
        names = [local_name(t.iri) for t in built_in if t.iri.startswith(CRM)]
        names += [n for n in former_names() if n.startswith(("E", "PC")) == is_class]
        codes = "|".join(code for code in (*retired(), *LATER) if code.startswith("E") == is_class)
        once = f"^(({'|'.join(map(escaped, names))})$|({codes}){'' if is_class else 'i?'}_)"
        today = one_of(term.iri for term in current if is_crm(term.iri))
        for check, sign, message in (
            (checks.UNKNOWN_CLASS if is_class else checks.UNKNOWN_PROPERTY, "!", "never had this"),
            (checks.OLD_CLASS if is_class else checks.OLD_PROPERTY, "", "7.1.3 does not have this"),
        ):
            query = f"""\
SELECT $this ?value WHERE {{
    {{ SELECT DISTINCT $this ?value WHERE {{ {use} }} }}
    FILTER (isIRI(?value) && REGEX(STR(?value), {quoted(_CRM_TERM)}))
    FILTER (!REGEX(STR(?value), {quoted(today)}))
    BIND (REPLACE(STR(?value), "^.*[/#]", "") AS ?written)
    BIND (REPLACE(?written, {quoted(FORWARD)}, "$1_$2") AS ?forward)
    BIND (REPLACE(?forward, {quoted(BACKWARD)}, "$1i_$2") AS ?name)
    FILTER ({sign}REGEX(?name, {quoted(once)}))
}}"""
            yield FaultKind(check), f"The CRM {message} {noun}: {{?value}}", query
    terms = (*rules.ontology.classes, *rules.ontology.properties)
    known = quoted(f"{_CRM_TERM}|{one_of(t.iri for t in terms if not is_crm(t.iri))}")
    query = f"""\
SELECT $this WHERE {{
    OPTIONAL {{
        SELECT $this ?class WHERE {{
            ?node a ?class FILTER (isIRI(?class) && REGEX(STR(?class), {known}))
        }} LIMIT 1
    }}
    OPTIONAL {{
        SELECT $this ?property WHERE {{
            ?node ?property ?other FILTER REGEX(STR(?property), {known})
        }} LIMIT 1
    }}
    FILTER (!BOUND(?class) && !BOUND(?property))
}}"""
    yield FaultKind(checks.NO_CRM), "The graph uses no CRM term", query


def _general_classes(rules: CrmRules) -> _Queries:
    """Core could say this, but would visit every node, where this visits the few that matter."""
    for iri, need in rules.needs.items():
        if need.general:
            general = "\n    UNION ".join(f"{{ ?value a {name(c)} }}" for c in sorted(need.general))
            query = f"""\
SELECT DISTINCT $this ?value WHERE {{
    {general}
    ?value {_path(need.link)} ?other .
    FILTER NOT EXISTS {{
        ?value a ?class FILTER REGEX(STR(?class), {quoted(one_of(need.fit | need.misfit))})
    }}
}}"""
            message = f"A property of {{?value}} needs {need.cls}, and its class is more general"
            yield FaultKind(checks.GENERAL, iri), message, query


def _cycles(rules: CrmRules) -> _Queries:
    for check, prop, link in rules.hierarchies:
        other = "" if check == checks.CYCLE else " && !sameTerm(?next, ?value)"
        query = f"""\
SELECT DISTINCT $this ?value WHERE {{
    ?value {_path(link)} ?next .
    FILTER (EXISTS {{ ?next {_path(link)}* ?value }}{other})
}}"""
        yield FaultKind(check, prop.iri), f"{prop} leads back to where it starts", query


def _ill_typed(rules: CrmRules) -> str:
    types = defaultdict(list)
    for iri, (form, _) in FORMS.items():
        types[form].append(name(iri))
    tests = "".join(
        f"\n        IF(?type IN ({', '.join(names)}), {quoted(form)},"
        for form, names in types.items()
    )
    return f"""\
SELECT $this ?value WHERE {{
    {{
        SELECT DISTINCT $this ?value WHERE {{
            ?node {_path(Directions(rules.literal_properties, ()))} ?value
            FILTER (DATATYPE(?value) != xsd:string)
        }}
    }}
    BIND (DATATYPE(?value) AS ?type)
    BIND ({tests} ""{")" * len(types)} AS ?form)
    FILTER (?form != "")
    FILTER (!REGEX(STR(?value), CONCAT("^(", ?form, ")$")) || CONTAINS(STR(?value), "\\n"))
}}"""


def _seconds(v: str, *, end: bool) -> str:
    """Lines that bind ?{v}Time to what `literals.seconds` gives for ?{v}."""
    lines = [f"FILTER (isLiteral(?{v}) && REGEX(STR(?{v}), {quoted(MOMENT)}))"]
    groups = {"Y": "$2$3", "M": "$4", "D": "$6", "h": "$8", "m": "$9", "s": "$11"}
    groups |= {"Zh": "$14", "Zm": "$15"}
    for part, group in groups.items():
        lines += [f'BIND (REPLACE(STR(?{v}), {quoted(MOMENT)}, "{group}") AS ?{v}{part})']

    def number(part: str, absent: int, smaller: str) -> str:
        last = f' + IF(?{v}{smaller} = "", 1, 0)' if smaller else " + 1"
        return f'IF(?{v}{part} = "", {absent}, xsd:integer(?{v}{part}){last if end else ""})'

    year, month = f"?{v}Year", f"?{v}Month"
    sign = f'IF(STRSTARTS(?{v}Zh, "-"), -1, 1)'
    lines += [
        f"BIND ({number('M', 1, 'D')} AS ?{v}Given)",
        f"BIND ({number('Y', 0, 'M')} - IF(?{v}Given < 3, 1, 0) AS {year})",
        f"BIND (?{v}Given + IF(?{v}Given < 3, 12, 0) AS {month})",
        f"BIND (365 * {year} + FLOOR({year} / 4) - FLOOR({year} / 100) + FLOOR({year} / 400)"
        f"\n        + FLOOR((153 * {month} + 3) / 5) + {number('D', 1, 'h')} AS ?{v}Days)",
        f'BIND (IF(?{v}Zh = "", 0, 60 * xsd:integer(?{v}Zh) + {sign} * xsd:integer(?{v}Zm))'
        f" AS ?{v}Zone)",
        f"BIND (((?{v}Days * 24 + {number('h', 0, 'm')}) * 60"
        f"\n        + {number('m', 0, 's')} - ?{v}Zone) * 60"
        f"\n        + {number('s', 0, '')} AS ?{v}Time)",
    ]
    return "\n    ".join(lines)


def _times(rules: CrmRules) -> _Queries:
    first, last, within = (name(rules.crm[code].iri) for code in ("P82a", "P82b", "P82"))
    span = _path(rules.coded("P4"))
    born, died = (_path(rules.coded(code, subproperties=True)) for code in ("P92i", "P93i"))
    life = f"{born}/{span}/({first}|{within})", f"{died}/{span}/({last}|{within})"
    for check, message, ends in (
        (checks.SPAN, "The time-span ends before it begins", (first, last)),
        (checks.LIFE, "This ceases to exist before it comes to be", life),
    ):
        yield FaultKind(check), message, _out_of_order(*ends)
    inner = [name(rules.crm[code].iri) for code in checks.INNER_BOUNDS]
    pairs = [pair for bound in inner for pair in ((first, bound), (bound, last))]
    tests = "\nUNION ".join(f"{{ {_out_of_order(*pair)} }}" for pair in pairs)
    query = f"SELECT DISTINCT $this ?value WHERE {{\n{tests}\n}}"
    yield FaultKind(checks.INNER), "The time-span is ongoing outside its own bounds", query
    events = quoted(one_of(rules.below(rules.crm["E2"].iri)))
    spans = " UNION ".join(
        f"{{ ?value a {name(iri)} }}" for iri in sorted(rules.below(rules.crm["E52"].iri))
    )
    query = f"""\
SELECT DISTINCT $this ?value WHERE {{
    {{ ?value {span} ?span FILTER sameTerm(?value, ?span) }}
    UNION {{ {spans} ?value a ?class FILTER REGEX(STR(?class), {events}) }}
}}"""
    yield FaultKind(checks.OWN_SPAN), "One node is both an event and a time-span", query


def _out_of_order(begin: str, end: str) -> str:
    """The inner filter only saves time: it passes over what is plainly in order."""
    plain = quoted(_PLAIN_MOMENT)
    return f"""\
SELECT $this ?value WHERE {{
    {{
        ?value {end} ?end .
        ?value {begin} ?begin .
        FILTER NOT EXISTS {{
            ?value {end} ?late .
            ?value {begin} ?early .
            FILTER (isLiteral(?early) && isLiteral(?late) && STR(?early) <= STR(?late)
                && REGEX(STR(?early), {plain}) && REGEX(STR(?late), {plain}))
        }}
    }}
    {_seconds("begin", end=False)}
    {_seconds("end", end=True)}
}}
GROUP BY $this ?value
HAVING (MAX(?endTime) <= MIN(?beginTime))"""
