"""Pieces of Turtle and SPARQL text for the shapes."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterable

from crmgraph.namespaces import CRM, XSD
from crmgraph.ontology.load import local_name
from crmgraph.validation.crm.rules import SHAPE


def name(iri: str) -> str:
    for prefix, namespace in (("crm", CRM), ("xsd", XSD), ("", SHAPE)):
        rest = iri.removeprefix(namespace)
        if rest != iri and re.fullmatch(r"\w([\w.-]*\w)?", rest, re.ASCII):
            return f"{prefix}:{rest}"
    return f"<{iri}>"


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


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
