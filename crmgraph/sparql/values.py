"""Between RDF terms and Python values."""

from __future__ import annotations

import re
import sys
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeAlias

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.namespaces import XSD
from crmgraph.sparql.text import KNOWN_PREFIXES

Cell: TypeAlias = ox.NamedNode | ox.BlankNode | ox.Literal | ox.Triple | None
Row: TypeAlias = tuple[Cell, ...]
ParameterValue: TypeAlias = ox.NamedNode | ox.Literal

MOMENT = re.compile(r"(-?\d{4,})(-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?")
_ADDRESS = re.compile(r"<(.+)>|((?:https?://|urn:|tag:|file:/|ark:).+)")
_QUOTED = re.compile(r'"(.*)"(?:@([A-Za-z0-9-]+)|\^\^(\S+))?', re.DOTALL)
_INTEGERS = ["integer", "long", "int", "short", "byte", "positiveInteger", "negativeInteger"]
_INTEGERS += ["nonPositiveInteger", "nonNegativeInteger"]
_INTEGERS += [f"unsigned{size}" for size in ("Long", "Int", "Short", "Byte")]
_READERS: dict[str, Any] = {XSD + name: int for name in _INTEGERS} | {
    XSD + "decimal": Decimal,
    XSD + "double": float,
    XSD + "float": float,
    XSD + "boolean": {"true": True, "1": True, "false": False, "0": False}.__getitem__,
    XSD + "dateTime": datetime.fromisoformat,
    XSD + "date": date.fromisoformat,
}


def to_text(cell: Cell) -> str:
    if isinstance(cell, ox.NamedNode | ox.Literal):
        return cell.value
    return "" if cell is None else str(cell)


def to_python(cell: Cell) -> Any:
    """A number, truth value or date where Python has one for the term, and otherwise its text."""
    if isinstance(cell, ox.Literal) and (reader := _READERS.get(cell.datatype.value)):
        with suppress(ValueError, KeyError, ArithmeticError):
            return reader(cell.value)
    return None if cell is None else to_text(cell)


def moment(cell: Cell) -> re.Match[str] | None:
    """The year, the rest and the time zone of an xsd:date or xsd:dateTime."""
    if isinstance(cell, ox.Literal) and cell.datatype.value in (XSD + "dateTime", XSD + "date"):
        return MOMENT.fullmatch(cell.value)
    return None


def as_iri(text: str) -> ox.NamedNode | None:
    """The IRI that a text is, if it is plainly one.

    >>> print(as_iri("aat:300055644"), as_iri("<mailto:a@example.org>"), as_iri("Ref:12"))
    <http://vocab.getty.edu/aat/300055644> <mailto:a@example.org> None
    """
    prefix, _, local = text.partition(":")
    if found := _ADDRESS.fullmatch(text):
        text = found[1] or found[2]
    elif local and prefix in KNOWN_PREFIXES:
        text = KNOWN_PREFIXES[prefix] + local
    else:
        return None
    try:
        return ox.NamedNode(text)
    except ValueError:
        return None


def to_term(name: str, value: object) -> ParameterValue:
    """The term for the value of a parameter."""
    try:
        term = _term(value)
    except (ValueError, TypeError) as error:
        raise CrmGraphError(f"the parameter {name} is not a valid RDF term: {error}") from error
    if term is None:
        hint = "give text, an IRI, a number, a date or a truth value"
        raise CrmGraphError(f"the parameter {name} cannot be {value!r:.60}", hint=hint)
    return term


def _term(value: object) -> ParameterValue | None:
    if isinstance(value, ox.NamedNode | ox.Literal):
        return value
    if rdflib := sys.modules.get("rdflib"):
        if isinstance(value, rdflib.URIRef):
            return ox.NamedNode(value)
        if isinstance(value, rdflib.Literal):
            datatype = ox.NamedNode(value.datatype) if value.datatype else None
            return ox.Literal(str(value), datatype=datatype, language=value.language)
        if isinstance(value, rdflib.BNode):
            return None
    if isinstance(value, str):
        return as_iri(value) or ox.Literal(value)
    if isinstance(value, bool):
        return ox.Literal(value)
    if isinstance(value, Integral):
        return _typed(str(value), "integer")
    if isinstance(value, Decimal):
        return _typed(f"{value:f}", "decimal") if value.is_finite() else None
    if isinstance(value, Real):
        return ox.Literal(float(value))
    if isinstance(value, date):
        return _typed(value.isoformat(), "dateTime" if isinstance(value, datetime) else "date")
    return None


def _typed(text: str, datatype: str) -> ox.Literal:
    return ox.Literal(text, datatype=ox.NamedNode(XSD + datatype))


def read_params(given: list[str]) -> dict[str, ParameterValue]:
    """Parameters as the command line writes them: NAME=VALUE.

    >>> for term in read_params(["a=12", 'b="12"', 'c="Tūī"@mi', "d=007"]).values():
    ...     print(term)
    "12"^^<http://www.w3.org/2001/XMLSchema#integer>
    "12"
    "Tūī"@mi
    "007"
    """
    params: dict[str, ParameterValue] = {}
    for item in given:
        name, equals, text = item.partition("=")
        if not name or not equals:
            raise CrmGraphError(f"--param {item} is not NAME=VALUE")
        if name in params:
            raise CrmGraphError(f"--param {name} is given twice")
        try:
            params[name] = _written(text)
        except (ValueError, TypeError) as error:
            raise CrmGraphError(f"--param {name} is not a valid RDF term: {error}") from error
    return params


def _written(text: str) -> ParameterValue:
    if quoted := _QUOTED.fullmatch(text):
        datatype = (as_iri(quoted[3]) or ox.NamedNode(quoted[3])) if quoted[3] else None
        return ox.Literal(quoted[1], language=quoted[2], datatype=datatype)
    if re.fullmatch(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?", text):
        return _typed(text, "decimal" if "." in text else "integer")
    if "T" in text and MOMENT.fullmatch(text):
        return _typed(text, "dateTime")
    return as_iri(text) or ox.Literal(text)
