"""A graph's statements by node, for finding a record and what lies around it."""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any
from urllib.parse import unquote

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import CRM, RDF, RDFS
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.ontology.load import local_name
from crmgraph.ontology.spellings import is_crm
from crmgraph.paths.link import Classes

LABEL, CONTENT = RDFS + "label", CRM + "P190_has_symbolic_content"
DOMAIN, RANGE = CRM + "P01_has_domain", CRM + "P02_has_range"
RANGE_TEXT = CRM + "P03_has_range_literal"
_DOMAIN_OF, _RANGE_OF = CRM + "P01i_is_domain_of", CRM + "P02i_is_range_of"
_TYPE = RDF + "type"

Key = str | ox.Literal  # an IRI, a blank node as `_:name`, or a literal
_Links = dict[Key, dict[str, list[Key]]]  # by node, then by property


class GraphView:
    """The statements by node. Property-class nodes always point at their two ends."""

    def __init__(self, triples: Iterable[Iterable[Any]], ontology: Ontology) -> None:
        self.ontology = ontology
        self._forward: _Links = defaultdict(dict)
        self._backward: _Links = defaultdict(dict)
        self._codes: dict[str, tuple[str, str | None]] = {
            "a": (_TYPE, None),
            "label": (LABEL, None),
        }
        self._codes |= {prop.code: (prop.iri, prop.inverse) for prop in ontology.properties}
        for subject, predicate, value, *_ in triples:
            node, prop, other = _key(subject), sys.intern(predicate.value), _key(value)
            if prop in (_DOMAIN_OF, _RANGE_OF) and isinstance(other, str):
                node, prop, other = other, DOMAIN if prop == _DOMAIN_OF else RANGE, node
            self._forward[node].setdefault(prop, []).append(other)
            if prop != _TYPE and isinstance(other, str):
                self._backward[other].setdefault(prop, []).append(node)
        self.nodes = {key for key in (*self._forward, *self._backward) if isinstance(key, str)}

    def values(self, node: Key, code: str) -> list[Key]:
        """Where a property leads, by its code, or by `a` or `label`."""
        prop, inverse = self._codes.get(code, ("", None))
        along = self._forward.get(node, {}).get(prop, [])
        return along + self._backward.get(node, {}).get(inverse or "", [])

    def types(self, node: Key) -> list[str]:
        return [cls for cls in self.values(node, "a") if isinstance(cls, str)]

    def texts(self, node: str) -> list[tuple[str, str]]:
        """Each literal of a node, after its property."""
        return [(p, v.value) for p, v in _pairs(self._forward, node) if isinstance(v, ox.Literal)]

    def out(self, node: str) -> list[tuple[str, str]]:
        """Each node that a node links to, after the property. Its classes are left out."""
        return [(p, v) for p, v in _pairs(self._forward, node) if isinstance(v, str) and p != _TYPE]

    def into(self, node: str) -> list[tuple[str, str]]:
        return [(prop, str(other)) for prop, other in _pairs(self._backward, node)]

    def classes(self, node: str) -> Classes:
        """The most specific classes that the ontology knows."""
        stated = set(self.types(node))
        implied = {above for iri in stated for above in self.ontology.ancestors(iri) - {iri}}
        terms = map(self.ontology.get, sorted(stated - implied))
        return tuple(term for term in terms if isinstance(term, Class))

    def label(self, node: str) -> str:
        texts = self.texts(node)
        named = [min(t for p, t in texts if p == q) for q in (LABEL, CONTENT) if q in dict(texts)]
        return named[0] if named else "" if node.startswith("_:") else unquote(local_name(node))

    def qualified(self, node: str) -> Property | None:
        """The property that a well-formed property-class node stands for."""
        props = [prop for prop, _ in {*self.out(node), *self.texts(node)}]
        if props.count(DOMAIN) != 1 or props.count(RANGE) + props.count(RANGE_TEXT) != 1:
            return None
        if node in self._backward:
            return None
        bases = (self.ontology.get(cls.represents) for cls in self.classes(node))
        return next((base for base in bases if isinstance(base, Property)), None)

    def roots(self) -> list[str]:
        """Nodes that nothing points at, those with most to say first; failing that, any node."""
        linked = [
            node for node in self.nodes if (out := self.out(node)) and DOMAIN not in dict(out)
        ]
        linked = [node for node in linked if self._is_crm(node)] or linked
        name = CRM + "E41_Appellation"
        linked = [n for n in linked if not self.ontology.fits(self.classes(n), name)] or linked
        free = [n for n in linked if all(self._leads_back(p, o, n) for p, o in self.into(n))]
        return sorted(free or linked or self.nodes, key=lambda n: (-self._reach(n), n))

    def _is_crm(self, node: str) -> bool:
        """Whether a node has a CRM class or link, as an ontology's header has not."""
        terms = (*self.types(node), *(prop for prop, _ in self.out(node)))
        return any(self.ontology.get(iri) or is_crm(iri) for iri in terms)

    def _leads_back(self, prop: str, other: str, node: str) -> bool:
        """Whether a link to a thing only repeats one from it, or is not the CRM's."""
        term = self.ontology.get(prop)
        if not isinstance(term, Property):
            return not is_crm(prop) and self._is_crm(node) and not self._is_crm(other)
        is_thing = self.ontology.fits(self.classes(node), CRM + "E70_Thing")
        return prop == DOMAIN or (is_thing and (term.inverse, other) in self.out(node))

    def _reach(self, node: str) -> int:
        return sum(1 + len(self.out(other)) for _, other in set(self.out(node)))

    def find(self, text: str) -> str:
        """The node with this IRI, identifier, label or end of an IRI."""
        if text in self.nodes:
            return text
        saying = {n for n in self.nodes if {(LABEL, text), (CONTENT, text)} & {*self.texts(n)}}
        name = self.ontology.cls("E41").iri
        names = {node for node in saying if self.ontology.fits(self.classes(node), name)}
        naming = self.ontology.prop("P1").iri
        links = [link for node in names for link in self.into(node)]
        owners = {owner for prop, owner in links if naming in self.ontology.ancestors(prop)}
        named = owners or {owner for _, owner in links}
        ending = {node for node in self.nodes if unquote(node).endswith(("/" + text, "#" + text))}
        found = sorted(named or saying or ending)
        if len(found) == 1:
            return found[0]
        if found:
            hint = "give one IRI, such as " + " or ".join(found[:3])
            raise CrmGraphError(f"{len(found)} nodes answer to {text!r}", hint=hint)
        hint = f"give an IRI, an identifier or a label, such as {self.roots()[0]}"
        raise CrmGraphError(f"the graph has no record {text!r}", hint=hint)


def _key(term: object) -> Key:
    if isinstance(term, ox.Literal):
        return term
    return sys.intern(term.value if isinstance(term, ox.NamedNode) else str(term))


def _pairs(links: _Links, node: str) -> Iterator[tuple[str, Key]]:
    return ((prop, value) for prop, values in links.get(node, {}).items() for value in values)
