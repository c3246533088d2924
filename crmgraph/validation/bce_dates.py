"""Dates before year 1 for pySHACL, which takes them as ill-typed and cannot compare them."""

from __future__ import annotations

import re
from datetime import date, datetime

import rdflib

from crmgraph.namespaces import XSD
from crmgraph.validation.crm.literals import FORMS, seconds

_DATES = (XSD + "date", XSD + "dateTime")


def _time(value: date) -> int:
    return (
        value.seconds
        if isinstance(value, _DistantDate)
        else seconds(value.isoformat(), end=False) or 0
    )


class _DistantDate(datetime):
    """A moment outside Python's years 1 to 9999, that still takes its place among the others."""

    seconds = 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, date) and self.seconds == _time(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __lt__(self, other: date) -> bool:
        return self.seconds < _time(other)

    def __le__(self, other: date) -> bool:
        return self.seconds <= _time(other)

    def __gt__(self, other: date) -> bool:
        return self.seconds > _time(other)

    def __ge__(self, other: date) -> bool:
        return self.seconds >= _time(other)

    def __hash__(self) -> int:
        return hash(self.seconds)


def give_values(graph: rdflib.Graph) -> None:
    """Give each valid date that rdflib could not read a value. The graph must be our own copy."""
    for literal in graph.objects():
        if not isinstance(literal, rdflib.Literal) or literal.value is not None:
            continue
        datatype = str(literal.datatype)
        if datatype in _DATES and re.fullmatch(FORMS[datatype][0], literal):
            value = _DistantDate(1, 1, 1)
            value.seconds = seconds(literal, end=False) or 0
            literal._value, literal._ill_typed = value, False
