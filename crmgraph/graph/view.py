"""A graph's statements by node, for finding a record and what lies around it."""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Iterable
from urllib.parse import unquote

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import CRM, RDF, RDFS
from crmgraph.ontology import Class, Ontology, Property
from crmgraph.ontology.load import local_name
from crmgraph.paths.link import Classes

LABEL, CONTENT = RDFS + "label", CRM + "P190_has_symbolic_content"
DOMAIN, RANGE = CRM + "P01_has_domain", CRM + "P02_has_range"
RANGE_TEXT = CRM + "P03_has_range_literal"
_DOMAIN_OF, _RANGE_OF = CRM + "P01i_is_domain_of", CRM + "P02i_is_range_of"
_TYPE = RDF + "type"

_Pairs = dict[str, list[tuple[str, str]]]


class GraphIndex:
    """The statements by node. Property-class nodes always point at their two ends."""

    def __init__(self, quads: Iterable[ox.Quad], ontology: Ontology) -> None:
        self.ontology = ontology
        self.types: dict[str, list[str]] = defaultdict(list)
        self.texts: _Pairs = defaultdict(list)
        self.out: _Pairs = defaultdict(list)
        self.into: _Pairs = defaultdict(list)
        for subject, predicate, value, _ in quads:
            node, prop = _key(subject), sys.intern(predicate.value)
            if isinstance(value, ox.Literal):
                self.texts[node].append((prop, value.value))
            elif prop == _TYPE:
                self.types[node].append(_key(value))
            else:
                other = _key(value)
                if prop in (_DOMAIN_OF, _RANGE_OF):
                    node, prop, other = other, DOMAIN if prop == _DOMAIN_OF else RANGE, node
                self.out[node].append((prop, other))
                self.into[other].append((prop, node))
        self.nodes = {*self.types, *self.texts, *self.out, *self.into}

    def classes(self, node: str) -> Classes:
        """The most specific classes that the ontology knows."""
        stated = set(self.types.get(node, ()))
        implied = {above for iri in stated for above in self.ontology.ancestors(iri) - {iri}}
        terms = map(self.ontology.get, sorted(stated - implied))
        return tuple(term for term in terms if isinstance(term, Class))

    def label(self, node: str) -> str:
        texts = self.texts.get(node, ())
        named = [min(t for p, t in texts if p == q) for q in (LABEL, CONTENT) if q in dict(texts)]
        return named[0] if named else "" if node.startswith("_:") else unquote(local_name(node))

    def qualified(self, node: str) -> Property | None:
        """The property that a well-formed property-class node stands for."""
        props = [prop for prop, _ in {*self.out.get(node, ()), *self.texts.get(node, ())}]
        if props.count(DOMAIN) != 1 or props.count(RANGE) + props.count(RANGE_TEXT) != 1:
            return None
        if node in self.into:
            return None
        bases = (self.ontology.get(cls.represents) for cls in self.classes(node))
        return next((base for base in bases if isinstance(base, Property)), None)

    def roots(self) -> list[str]:
        """Nodes that nothing points at, those with most to say first; failing that, any node."""
        linked = [node for node in self.out if DOMAIN not in dict(self.out[node])]
        free = [n for n in linked if all(p == DOMAIN for p, _ in self.into.get(n, ()))]
        return sorted(free or linked or self.nodes, key=lambda n: (-self._reach(n), n))

    def _reach(self, node: str) -> int:
        return sum(1 + len(self.out.get(other, ())) for _, other in set(self.out.get(node, ())))

    def find(self, text: str) -> str:
        """The node with this IRI, identifier, label or end of an IRI."""
        if text in self.nodes:
            return text
        saying = {
            n for n, pairs in self.texts.items() if {(LABEL, text), (CONTENT, text)} & {*pairs}
        }
        name = self.ontology.cls("E41").iri
        names = {node for node in saying if self.ontology.fits(self.classes(node), name)}
        named = {owner for node in names for _, owner in self.into.get(node, ())}
        ending = {node for node in self.nodes if unquote(node).endswith(("/" + text, "#" + text))}
        found = sorted(named or saying or ending)
        if len(found) == 1:
            return found[0]
        if found:
            hint = "give one IRI, such as " + " or ".join(found[:3])
            raise CrmGraphError(f"{len(found)} nodes answer to {text!r}", hint=hint)
        hint = f"give an IRI, an identifier or a label, such as {self.roots()[0]}"
        raise CrmGraphError(f"the graph has no record {text!r}", hint=hint)


def _key(term: object) -> str:
    return sys.intern(term.value if isinstance(term, ox.NamedNode) else str(term))
