"""Finding a record in a graph: the one that a person names, or the likeliest."""

from __future__ import annotations

from urllib.parse import unquote

from crmgraph.errors import CrmGraphError
from crmgraph.graph.index import TYPE
from crmgraph.graph.walker import Walker
from crmgraph.namespaces import CRM
from crmgraph.ontology import Property
from crmgraph.ontology.spellings import is_crm

DOMAIN = CRM + "P01_has_domain"


def all_nodes(graph: Walker) -> list[int]:
    """Every subject, and every node that is linked to, in the order of IRIs. Classes are none."""
    found: set[int] = set()
    for predicate in graph.predicates:
        subjects, values = graph.columns(predicate)
        found.update(subjects)
        if predicate != TYPE:
            found.update(values)
    nodes = (number for number in found if not graph.terms.is_literal(number))
    return sorted(nodes, key=graph.terms.key)


def links_from(graph: Walker, node: int) -> list[tuple[str, int]]:
    """The predicate and value of each link to another node."""
    is_literal = graph.terms.is_literal
    return [
        (prop, end) for prop, end in graph.outward(node) if prop != TYPE and not is_literal(end)
    ]


def find(graph: Walker, text: str) -> int:
    """The node with this IRI, identifier, label or end of an IRI."""
    key, nodes = graph.terms.key, all_nodes(graph)
    if exact := [node for node in nodes if key(node) == text]:
        return exact[0]
    saying = {
        node
        for step in ("label", "any:P190")
        for node, literal in graph.pairs(step)
        if graph.terms.is_literal(literal) and graph.terms.value(literal) == text
    }
    names = [node for node in saying if graph.is_a(node, "E41")]
    owners = {owner for name in names for owner in graph.along(name, "any:P1i")}
    linking = {other for name in names for _, other in graph.inward(name)}
    ending = {node for node in nodes if unquote(key(node)).endswith(("/" + text, "#" + text))}
    found = sorted(owners or linking or saying or ending, key=key)
    if len(found) == 1:
        return found[0]
    if found:
        hint = "give one IRI, such as " + " or ".join(map(key, found[:3]))
        raise CrmGraphError(f"{len(found)} nodes answer to {text!r}", hint=hint)
    hint = f"give an IRI, an identifier or a label, such as {key(roots(graph)[0])}"
    raise CrmGraphError(f"the graph has no record {text!r}", hint=hint)


def roots(graph: Walker) -> list[int]:
    """Nodes that nothing points at, those with most to say first; failing that, any node."""
    nodes = all_nodes(graph)
    role_nodes = set(graph.columns(DOMAIN)[0])
    linked = [node for node in nodes if node not in role_nodes and links_from(graph, node)]
    linked = [node for node in linked if _is_crm(graph, node)] or linked
    linked = [node for node in linked if not graph.is_a(node, "E41")] or linked
    free = [
        node
        for node in linked
        if all(_leads_back(graph, prop, other, node) for prop, other in graph.inward(node))
    ]
    return sorted(free or linked or nodes, key=lambda node: -_reach(graph, node))


def _is_crm(graph: Walker, node: int) -> bool:
    """Whether a node has a CRM class or link, as an ontology's header has not."""
    terms = (*graph.types(node), *(prop for prop, _ in links_from(graph, node)))
    return any(graph.ontology.get(iri) or is_crm(iri) for iri in terms)


def _leads_back(graph: Walker, prop: str, other: int, node: int) -> bool:
    """Whether a link to a thing only repeats one from it, or is not the CRM's."""
    term = graph.ontology.get(prop)
    if not isinstance(term, Property):
        return not is_crm(prop) and _is_crm(graph, node) and not _is_crm(graph, other)
    if prop == DOMAIN:
        return True
    return graph.is_a(node, "E70") and (term.inverse, other) in graph.outward(node)


def _reach(graph: Walker, node: int) -> int:
    """How many links lie within two steps."""
    return sum(1 + len(links_from(graph, other)) for _, other in set(links_from(graph, node)))
