"""The built-in extensions: their names, their namespaces past and present, and their terms."""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass, replace
from functools import cache

from crmgraph.files import data_folder
from crmgraph.ontology.load import local_name, read_terms
from crmgraph.ontology.terms import Term


@dataclass(frozen=True)
class Extension:
    name: str  # of its file, and for `--ontology`
    title: str
    namespace: str
    letters: tuple[str, ...]  # that its codes start with
    older: str = ""  # a pattern for the namespaces of its other versions

    @property
    def terms(self) -> dict[str, Term]:
        """By IRI. A CRM term is among them if the extension gives it a further parent."""
        return _read(self)


def _of_the_sig(name: str, version: str, *letters: str) -> Extension:
    older = rf"(cidoc-crm\.org|ics\.forth\.gr)/(.*/)?{name}[^/#]*(/[0-9.]+)?[/#]"
    namespace = f"http://www.cidoc-crm.org/extensions/{name.lower()}/"
    return Extension(name.lower(), f"{name} {version}", namespace, letters, older)


LINKED_ART = Extension("linked-art", "Linked Art 1.0", "https://linked.art/ns/terms/", ())
EXTENSIONS = {
    extension.name: extension
    for extension in (
        Extension(
            "lrmoo",
            "LRMoo 1.1.1",
            "http://iflastandards.info/ns/lrm/lrmoo/",
            ("F", "R"),
            r"(iflastandards\.info|(cidoc|erlangen)-crm\.org)/(.*/)?(e?frbroo|lrmoo)(/.*)?[/#]",
        ),
        _of_the_sig("CRMsci", "3.2", "S", "O"),
        _of_the_sig("CRMdig", "5.0", "D", "L"),
        _of_the_sig("CRMarchaeo", "2.1.1", "A", "AP"),
        _of_the_sig("CRMgeo", "2.0", "SP", "Q"),
        _of_the_sig("CRMinf", "1.2.1", "I", "J"),
        _of_the_sig("CRMtex", "2.0", "TX", "TXP"),
        LINKED_ART,
    )
}


def extension_of(iri: str) -> Extension | None:
    """The built-in extension in whose namespace, of whatever version, an IRI lies.

    >>> extension_of("http://www.ics.forth.gr/isl/CRMext/CRMdig.rdfs/D9_Data_Object").title
    'CRMdig 5.0'
    """
    name = local_name(iri)
    return _by_namespace(iri.removesuffix(name)) if name else None


@cache
def _by_namespace(namespace: str) -> Extension | None:
    for extension in EXTENSIONS.values():
        older = extension.older and rf"(?i)https?://(www\.)?{extension.older}"
        if namespace == extension.namespace or (older and re.fullmatch(older, namespace)):
            return extension
    return None


def extension_named(word: str) -> Extension | None:
    """The built-in extension that may have a term, by its IRI, its code or the prefix `la:`.

    >>> extension_named("R17i").name, extension_named("la:Set").name, extension_named("P14")
    ('lrmoo', 'linked-art', None)
    """
    if "/" in word:
        return extension_of(word)
    if word.startswith("la:"):
        return LINKED_ART
    coded = re.match(r"([A-Za-z]+)[0-9]+i?(_|$)", local_name(word))
    letters = coded[1].upper() if coded else ""
    return next((one for one in EXTENSIONS.values() if letters in one.letters), None)


@cache
def former_codes() -> dict[str, str]:
    """Today's code, of the extension or of the CRM, for each name of an earlier version."""
    file = data_folder("ontologies") / "extensions" / "renamed.csv"
    with open(file, encoding="utf-8", newline="") as table:
        return {row["name"]: row["code"] for row in csv.DictReader(table)}


@cache
def _read(extension: Extension) -> dict[str, Term]:
    terms = read_terms(data_folder("ontologies") / "extensions" / f"{extension.name}.ttl")
    return {term.iri: replace(term, extension=extension.title) for term in terms}
