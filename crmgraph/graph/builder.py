"""Building a small graph by hand, with every link checked as it is made."""

from __future__ import annotations

import hashlib
import unicodedata
from collections import defaultdict
from decimal import Decimal, InvalidOperation
from typing import TYPE_CHECKING, Literal
from urllib.parse import quote

import pyoxigraph as ox
import rdflib

from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import RDF, RDFS, XSD
from crmgraph.ontology import Property
from crmgraph.ontology.extensions import Extensions, with_extensions
from crmgraph.paths.link import Classes, inverse_of, is_literal, show
from crmgraph.paths.steps import check_step, range_of, read_classes, read_property
from crmgraph.rdf.rdflib_terms import to_rdflib
from crmgraph.values.dates import Date, parse_date

if TYPE_CHECKING:
    from crmgraph.render.diagram import Diagram

_NewValue = ox.NamedNode | ox.Literal
_NewTriple = tuple[ox.NamedNode, str, _NewValue]


class GraphBuilder:
    """A graph made node by node. A call that is refused changes nothing.

    >>> g = GraphBuilder("https://example.org/")
    >>> signing = g.node("E7", "Signing of the treaty")
    >>> _ = g.link(signing, "P4", "6 February 1840")
    >>> _ = g.link(signing, "P14", g.node("Person", "William Hobson"), qualifier="signatory")
    >>> g.link(signing, "P45", "parchment")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    crmgraph.errors.CrmGraphError: P45 starts from E18 Physical Thing, not E7; did you mean ...
    """

    def __init__(
        self,
        base: str,
        *,
        ontology: Extensions = None,
        date_order: Literal["dmy", "mdy"] | None = None,
    ) -> None:
        self._base = _iri(base if base.endswith(("/", "#", ":")) else base + "/").value
        self._ontology = with_extensions(ontology)
        self._date_order = date_order
        self._classes: dict[ox.NamedNode, Classes] = {}
        self._statements: dict[_NewTriple, None] = {}
        self._values: dict[tuple[ox.NamedNode, str], set[_NewValue]] = defaultdict(set)

    def node(
        self,
        classes: str,
        label: str,
        *,
        key: str | None = None,
        iri: str | None = None,
        language: str | None = None,
    ) -> rdflib.URIRef:
        """A node of a class, or of several (`E31+E33`).

        The same class and label give the same node, unless a `key` or an `iri` tells them apart.
        A name or identifier gets its label as P190, and a time-span the bounds that it names.
        """
        known, text = read_classes(self._ontology, classes), _text(label, language)
        node = self._name(known, key or text.value) if iri is None else _iri(iri)
        self._add({node: known}, self._describe(node, known, text))
        return rdflib.URIRef(node.value)

    def link(
        self,
        subject: rdflib.URIRef,
        prop: str,
        value: rdflib.URIRef | str | int | float | Decimal,
        *,
        qualifier: rdflib.URIRef | str | None = None,
        language: str | None = None,
    ) -> rdflib.URIRef:
        """Link a node to a value, and return the value's node (for a literal, the subject).

        Text where the property leads to a class becomes a node of that class. `qualifier` is the
        value of the property's .1 property, such as the role of P14.1.
        """
        start = self._known(subject)
        given = self._known(value) if isinstance(value, rdflib.URIRef) else None
        end = self._classes[given] if given else ()
        link = read_property(self._ontology, prop, self._classes[start], end)
        check_step(
            self._ontology, self._classes[start], link, end or range_of(self._ontology, link)
        )
        nodes: dict[ox.NamedNode, Classes] = {}
        statements: list[_NewTriple] = []
        target = given or self._value(link, value, language, nodes, statements)
        self._check_count(start, link, target)
        statements.append((start, link.iri, target))
        if qualifier is not None:
            self._qualify((start, link, target), qualifier, nodes, statements)
        self._add(nodes, statements)
        return rdflib.URIRef((target if isinstance(target, ox.NamedNode) else start).value)

    @property
    def graph(self) -> rdflib.Graph:
        """A copy of what has been built so far."""
        return to_rdflib(self._quads())

    def diagram(self) -> Diagram:
        from crmgraph.render.graph_diagram import graph_diagram

        return graph_diagram(self._quads(), self._ontology)

    def __repr__(self) -> str:
        return f"<GraphBuilder: {len(self._classes)} nodes, {len(self._statements)} triples>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        drawn = self.diagram()._repr_mimebundle_() if self._statements else {}
        return {**drawn, "text/plain": repr(self)}

    def _quads(self) -> list[ox.Quad]:
        return [ox.Quad(node, ox.NamedNode(prop), value) for node, prop, value in self._statements]

    def _known(self, node: object) -> ox.NamedNode:
        if isinstance(node, rdflib.URIRef) and (found := _iri(str(node))) in self._classes:
            return found
        hint = "make it with .node(), giving iri= if it has an address of its own"
        raise CrmGraphError(f"{str(node)!r} is not a node of this graph", hint=hint)

    def _name(self, classes: Classes, key: str) -> ox.NamedNode:
        name = quote(key, safe=" ").replace("_", "%5F").replace(".", "%2E").replace(" ", "_")
        return _iri(f"{self._base}{quote(show(classes), safe='+')}/{name}")

    def _is(self, classes: Classes, code: str) -> bool:
        return self._ontology.fits(classes, self._ontology.cls(code).iri)

    def _describe(
        self, node: ox.NamedNode, classes: Classes, label: ox.Literal
    ) -> list[_NewTriple]:
        if is_literal(classes):
            hint = "give the text or number to .link()"
            raise CrmGraphError(f"{classes[0]} is a literal value, not a node", hint=hint)
        if self._classes.get(node, classes) != classes:
            hint = f"give all its classes at once, as in {show(self._classes[node] + classes)}"
            raise CrmGraphError(
                f"{node.value} is already an {show(self._classes[node])}", hint=hint
            )
        values: dict[str, ox.Literal | None] = {}
        if self._is(classes, "E41"):
            values = {"P190": label}
        elif self._is(classes, "E52"):
            date = self._date(label.value)
            qualifiers = {"P79": date.begin_qualifier, "P80": date.end_qualifier}
            values = {"P82a": _moment(date.begin), "P82b": _moment(date.end)}
            values |= {code: ox.Literal(text) for code, text in qualifiers.items() if text}
        found: list[_NewTriple] = [(node, RDF + "type", ox.NamedNode(c.iri)) for c in classes]
        found += [(node, self._ontology.prop(c).iri, v) for c, v in values.items() if v is not None]
        return [*found, (node, RDFS + "label", label)]

    def _date(self, text: str) -> Date:
        date = parse_date(text, order=self._date_order)
        if date.problem == "ambiguous":
            hint = 'name the month, or give date_order="dmy" or "mdy"'
            raise CrmGraphError(f"{text!r} may be day first or month first", hint=hint)
        if date.problem:
            hint = "write it like 6 February 1840, c.1840 or 1840-1845"
            raise CrmGraphError(f"{text!r} cannot be read as a date", hint=hint)
        return date

    def _value(
        self,
        prop: Property,
        value: object,
        language: str | None,
        nodes: dict[ox.NamedNode, Classes],
        statements: list[_NewTriple],
    ) -> _NewValue:
        """A literal, or a new node, which joins `nodes` and `statements`."""
        classes = range_of(self._ontology, prop)
        if self._is(classes, "E60"):
            return _number(prop, value)
        text = _text(value, language)
        if prop.code in ("P81a", "P81b", "P82a", "P82b"):
            date = self._date(text.value)
            # P81a is the latest that the beginning can be, and P81b the earliest end.
            moment = _moment(date.begin if prop.code in ("P82a", "P81b") else date.end)
            if moment is None:
                raise CrmGraphError(f"{text.value!r} gives no bound for {prop.code}")
            return moment
        if is_literal(classes):
            return text
        if classes[0].code == "E1":
            hint = f"say what it is, as in .node('E55', {text.value!r})"
            raise CrmGraphError(f"{prop.code} may lead to anything", hint=hint)
        node = self._name(classes, text.value)
        nodes[node] = classes
        statements += self._describe(node, classes, text)
        return node

    def _check_count(self, start: ox.NamedNode, prop: Property, value: _NewValue) -> None:
        ends: list[tuple[_NewValue, Property | None, _NewValue]] = [(start, prop, value)]
        ends.append((value, inverse_of(self._ontology, prop), start))
        for node, way, other in ends:
            if way and way.values.most and isinstance(node, ox.NamedNode):
                others = self._values.get((node, way.iri), set()) - {other}
                if len(others) >= way.values.most:
                    held = min(term.value for term in others)
                    message = f"{way} takes at most {way.values.most}, and {node.value} has {held}"
                    raise CrmGraphError(message)

    def _qualify(
        self,
        link: tuple[ox.NamedNode, Property, _NewValue],
        qualifier: object,
        nodes: dict[ox.NamedNode, Classes],
        statements: list[_NewTriple],
    ) -> None:
        start, prop, value = link
        cls, dotted = self._ontology.property_class(prop) or (None, None)
        if cls is None or dotted is None:
            hint = "give the kind to one of the two nodes with P2"
            raise CrmGraphError(f"{prop} has no .1 property", hint=hint)
        if isinstance(qualifier, rdflib.URIRef):
            kind: _NewValue = (known := self._known(qualifier))
            check_step(self._ontology, (cls,), dotted, self._classes[known])
        else:
            kind = self._value(dotted, qualifier, None, nodes, statements)
        subject, target = (value, start) if prop.iri != cls.represents else (start, value)
        assert isinstance(subject, ox.NamedNode)  # a property with an inverse joins two nodes
        digest = hashlib.sha256(f"{subject} {target} {kind}".encode()).hexdigest()[:16]
        node = self._name((cls,), digest)
        nodes[node] = (cls,)
        statements += self._describe(node, (cls,), ox.Literal(cls.label))
        reach = self._ontology.prop("P03" if isinstance(target, ox.Literal) else "P02")
        statements.append((subject, self._ontology.prop("P01i").iri, node))
        statements += [(node, reach.iri, target), (node, dotted.iri, kind)]

    def _add(self, nodes: dict[ox.NamedNode, Classes], statements: list[_NewTriple]) -> None:
        self._classes.update(nodes)
        for node, iri, value in statements:
            self._statements[node, iri, value] = None
            self._values[node, iri].add(value)
            prop = self._ontology.get(iri)
            if isinstance(prop, Property) and prop.inverse and isinstance(value, ox.NamedNode):
                self._values[value, prop.inverse].add(node)


def _iri(text: str) -> ox.NamedNode:
    try:
        return ox.NamedNode(text)
    except ValueError as error:
        hint = "write one like https://example.org/"
        raise CrmGraphError(f"{text!r} is not an IRI: {error}", hint=hint) from error


def _text(value: object, language: str | None) -> ox.Literal:
    if isinstance(value, bool) or not isinstance(value, str | int) or not str(value).strip():
        raise CrmGraphError(f"{value!r} is not a label or a text")
    try:
        return ox.Literal(unicodedata.normalize("NFC", str(value)), language=language)
    except (ValueError, TypeError) as error:
        raise CrmGraphError(f"cannot write {value!r} in language {language}: {error}") from error


def _moment(text: str | None) -> ox.Literal | None:
    return ox.Literal(text, datatype=ox.NamedNode(XSD + "dateTime")) if text else None


def _number(prop: Property, value: object) -> ox.Literal:
    try:
        number = Decimal(str(value))
    except InvalidOperation:
        number = Decimal("nan")
    if not number.is_finite() or abs(number.adjusted()) > 400:
        raise CrmGraphError(f"{prop} takes a number, not {value!r}")
    text = f"{number:f}"
    return ox.Literal(text, datatype=ox.NamedNode(XSD + ("decimal" if "." in text else "integer")))
