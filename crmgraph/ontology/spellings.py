"""What a CRM term's IRI means today, whichever version or namespace it was written for."""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass
from functools import cache
from typing import Literal

from crmgraph.files import data_folder
from crmgraph.namespaces import CRM
from crmgraph.ontology.history import Retired, later_version, retired, successors
from crmgraph.ontology.load import code_of, local_name
from crmgraph.ontology.model import Ontology
from crmgraph.ontology.official import Extension, extension_of, former_codes
from crmgraph.ontology.terms import Class, Term, namespace_of

# These patterns are also written into the shapes, so they keep to SPARQL's regular expressions.
NAMESPACES = (
    r"^https?://("
    r"(www\.)?cidoc-crm\.org/cidoc-crm(#|/([0-9.]+/)?)"
    r"|((www\.)?cidoc-crm\.org|cidoc\.ics\.forth\.gr)/rdfs/([0-9.]+/)?cidoc[^/#]*#"
    r"|(www\.)?erlangen-crm\.org/(current|[0-9]+)/"
    r"|www8\.informatik\.uni-erlangen\.de/IMMD8/Services/cidoc-crm/[^#]*#"
    r"|purl\.org/NET/(crm-owl|cidoc-crm/core)#"
    r"|collection\.britishmuseum\.org/id/crm/"
    r")"
)
# Before version 5.0.4, P108_has_produced was P108F.has_produced, and its inverse P108B.
FORWARD = r"^([EP][0-9]+)F?[._]([A-Za-z])"
BACKWARD = r"^(P[0-9]+)[BIi][._]([A-Za-z])"
_TERM = re.compile(NAMESPACES + "(?P<name>[^/#]+)")


@dataclass(frozen=True)
class Spelling:
    """An IRI that is meant as a term of the CRM or of an `extension`, but is not one of today's.

    `moved`: only the namespace differs. `renamed`: the code lives on under another name.
    `retired`: the term is gone. `later`: it came after 7.1.3. `unknown`: no version is known to
    have had it. The last two have no `successors`.
    """

    iri: str
    status: Literal["moved", "renamed", "retired", "later", "unknown"]
    successors: tuple[Term, ...] = ()
    entry: Retired | None = None
    retired_code: str = ""  # with its direction, such as P83i
    extension: Extension | None = None

    @property
    def name(self) -> str:
        return local_name(self.iri)

    @property
    def is_class(self) -> bool:
        if self.extension:
            return any(isinstance(heir, Class) for heir in self.successors)
        return self.name.startswith(("E", "PC"))


@cache
def former_names() -> dict[str, str]:
    """Today's code for each earlier name; an empty code where RDF cannot state the term."""
    with open(data_folder("ontologies") / "renamed.csv", encoding="utf-8", newline="") as table:
        return {row["name"]: row["code"] for row in csv.DictReader(table)}


def is_crm(iri: str) -> bool:
    """Whether an IRI names something in a namespace that the CRM has or had."""
    return _TERM.fullmatch(iri) is not None


def is_current(term: Term | None) -> bool:
    """Whether a graph may state the term. Primitive values are literals, never classes."""
    return term is not None and not (isinstance(term, Class) and term.primitive)


def spelling(iri: str, ontology: Ontology) -> Spelling | None:
    """How an IRI relates to 7.1.3; None for a term of `ontology`, or of another vocabulary.

    >>> old = spelling("http://erlangen-crm.org/current/E40_Legal_Body", Ontology.load())
    >>> old.status, str(old.successors[0])
    ('retired', 'E74 Group')
    """
    if is_current(ontology.get(iri)):
        return None
    match = _TERM.fullmatch(iri)
    if not match:
        extension = extension_of(iri)
        return _of_extension(iri, extension, ontology) if extension else None
    crm, name = Ontology.load(), _modern_syntax(match["name"])
    if term := crm.get(CRM + name):
        if not is_current(term):
            return Spelling(iri, "retired")
        return Spelling(iri, "moved" if name == match["name"] else "renamed", (term,))
    if name in former_names():
        code = former_names()[name]
        return Spelling(iri, "renamed", (crm[code],)) if code else Spelling(iri, "retired")
    coded = re.match(r"(E[0-9]+|(P[0-9]+)i?)_", name)
    if coded and (entry := retired().get(coded[2] or coded[1])):
        found = (term for code in successors(coded[1]) for term in crm.find(code))
        # Dates and coordinates are kinds of appellation, which is what such a node remains.
        heirs = tuple(term if is_current(term) else crm["E41"] for term in found)
        return Spelling(iri, "retired", heirs, entry, coded[1])
    return Spelling(iri, "later" if coded and later_version(name) else "unknown")


def _of_extension(iri: str, extension: Extension, ontology: Ontology) -> Spelling | None:
    namespace, name = namespace_of(iri), local_name(iri)
    if any(term.namespace == namespace and not term.extension for term in ontology.terms):
        return None  # the user has given a version of their own
    if term := extension.terms.get(extension.namespace + name):
        return None if term.iri == iri else Spelling(iri, "moved", (term,), extension=extension)
    if code := former_codes().get(name):
        terms = (*Ontology.load().terms, *extension.terms.values())
        if term := next((term for term in terms if term.code == code), None):
            status: Literal["renamed", "retired"] = "renamed" if code == code_of(iri) else "retired"
            return Spelling(iri, status, (term,), extension=extension)
    return Spelling(iri, "unknown", extension=extension)


def _modern_syntax(name: str) -> str:
    return re.sub(BACKWARD, r"\1i_\2", re.sub(FORWARD, r"\1_\2", name))


def by_code(old: Spelling) -> Term | None:
    """The term that an unknown name stands for by its code, unless its words name another.

    >>> crm = Ontology.load()
    >>> print(by_code(spelling(CRM + "P14_was_carried_out_by", crm)))
    P14 carried out by
    >>> print(by_code(spelling(CRM + "P108_was_produced_by", crm)))
    None
    """
    if old.extension:  # versions of the extensions reuse codes for other things
        return None
    crm, name = Ontology.load(), _modern_syntax(old.name)
    code = code_of(name)
    coded = [term for term in crm.find(code) if term.code == code and is_current(term)]
    named = named_by_words(old)
    return coded[0] if coded and (not named or coded[0] in named) else None


def named_by_words(old: Spelling) -> list[Term]:
    """The terms that bear the words of a name, whatever its code says."""
    name = _modern_syntax(old.name)
    words = name.removeprefix(code_of(name)).strip("_")
    return Ontology.load().find(words) if words else []
