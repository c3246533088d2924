"""Pieces of Turtle and SPARQL text for the shapes."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from crmgraph.namespaces import CRM, XSD
from crmgraph.ontology.load import local_name
from crmgraph.rdf.terms import turtle_iri
from crmgraph.validation.crm.rules import SHAPE

_PREFIXES = {"crm": CRM, "xsd": XSD, "": SHAPE}


def name(iri: str) -> str:
    return turtle_iri(iri, _PREFIXES)


def shape_block(subject: str, lines: Sequence[str], indent: str) -> str:
    """A named shape, from its `predicate value` lines."""
    kind = "Property" if any(line.startswith("sh:path") for line in lines) else "Node"
    return f" ;\n{indent}".join([f"{subject} a sh:{kind}Shape", *lines]) + " ."


def escaped(text: str) -> str:
    """A pattern for exactly this text, in the syntax that XPath and Python share."""
    return re.sub(r"[.\\?*+{}()\[\]^$|]", r"\\\g<0>", text)


def one_of(iris: Iterable[str]) -> str:
    r"""A pattern for exactly these IRIs.

    >>> print(one_of(["urn:a.b:x", "urn:a.b:y"]))
    ^(urn:a\.b:(x|y))$
    """
    groups = defaultdict(list)
    for iri in sorted(iris):
        groups[iri.removesuffix(local_name(iri))].append(escaped(local_name(iri)))
    choices = (f"{escaped(start)}({'|'.join(names)})" for start, names in groups.items())
    return f"^({'|'.join(choices)})$"
