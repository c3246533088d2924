"""The CRM and its extensions: look-up and hierarchy."""

from __future__ import annotations

import difflib
import os
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import TypeVar, cast

from crmgraph.cache import cached
from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, data_folder
from crmgraph.namespaces import CRM, OWL, RDFS
from crmgraph.ontology.disjoint import DISJOINT_CLASSES
from crmgraph.ontology.history import later_version, successors
from crmgraph.ontology.load import code_of, local_name, read_terms
from crmgraph.ontology.official import EXTENSIONS, Extension
from crmgraph.ontology.terms import Class, Property, Term

T = TypeVar("T", bound=Term)

_BUILT_IN = ("crm-7.1.3.ttl", "crm-7.1.3-pc.ttl", "fund.ttl")
# Parents that say nothing of a class's place in the CRM.
_TOPS = (OWL + "Thing", RDFS + "Resource", "http://www.opengis.net/ont/geosparql#")
_NOUNS = {Class: "class", Property: "property", Term: "term"}


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    return re.sub(r"[\s_\-]+", " ", text).strip().casefold()


class Ontology:
    """CIDOC CRM 7.1.3 with its property classes, and any extensions.

    >>> crm = Ontology.load()
    >>> print(crm["E22"], "/", crm["was produced by"])
    E22 Human-Made Object / P108i was produced by
    >>> crm.is_a("E22", "Physical Thing")
    True
    """

    def __init__(self, terms: Iterable[Term]) -> None:
        self._terms: dict[str, Term] = {}
        for term in terms:
            first = self._terms.setdefault(term.iri, term)
            if first is not term and type(first) is type(term):  # as CRMsci puts E18 below S10
                parents = tuple(dict.fromkeys(first.parents + term.parents))
                self._terms[term.iri] = replace(first, parents=parents)
        self._found: dict[tuple[str, type], Term] = {}
        self._above: dict[str, frozenset[str]] = {}
        for term in list(self._terms.values()):
            if isinstance(term, Property) and not (term.domain and term.range):
                self._terms[term.iri] = self._inherit(term)
        self.terms = tuple(self._terms.values())
        self.extensions = frozenset(term.extension for term in self.terms if term.extension)
        self.classes = tuple(t for t in self._terms.values() if isinstance(t, Class))
        self.properties = tuple(t for t in self._terms.values() if isinstance(t, Property))
        self._names: dict[str, list[Term]] = defaultdict(list)
        for term in self._terms.values():
            names = [term.code, local_name(term.iri), str(term)]
            if not (isinstance(term, Class) and term.represents):
                names.append(term.label)
            for name in dict.fromkeys(map(_plain, names)):
                self._names[name].append(term)
        # A built-in extension may load unasked, so it makes no other term's name ambiguous.
        for name, named in self._names.items() if self.extensions else ():
            self._names[name] = [term for term in named if not term.extension] or named

    @classmethod
    def load(cls, *extensions: StrPath) -> Ontology:
        """The CRM, with the terms of RDFS or OWL files, or of built-in extensions by name.

        >>> print(Ontology.load("lrmoo")["F2"])
        F2 Expression
        """
        if not extensions:
            return _built_in()
        from crmgraph.ontology.extensions import completed, with_built_in

        ontology, named = _built_in(), {name: built_in_extension(name) for name in extensions}
        if files := [Path(name) for name, extension in named.items() if extension is None]:
            added = [term for file in files for term in read_terms(file)]
            ontology = completed(cls([*ontology.terms, *added]))
        return with_built_in(ontology, filter(None, named.values()))

    def get(self, iri: str | None) -> Term | None:
        """The term with exactly this IRI, if there is one."""
        return self._terms.get(iri or "")

    def find(self, text: str) -> list[Term]:
        """Every term with this code, name or IRI. Several properties share some names."""
        if text in self._terms:
            return [self._terms[text]]
        prefixed = re.fullmatch(r"([A-Za-z]+):(?!/)(.*)", text.strip(), re.DOTALL)
        prefix, name = prefixed.groups() if prefixed else ("crm", text.strip())
        found = self._names.get(_plain(name), ())
        if re.search("crm|cidoc", prefix, re.IGNORECASE) or re.match(r"[A-Za-z]+[0-9]", name):
            return list(found)
        return [term for term in found if term.namespace != CRM]  # foaf:Person is not E21

    def __getitem__(self, text: str) -> Term:
        return self._one(text, Term)

    def cls(self, text: str) -> Class:
        return self._one(text, Class)

    def prop(self, text: str) -> Property:
        return self._one(text, Property)

    def _one(self, text: str, kind: type[T]) -> T:
        if (text, kind) not in self._found:
            self._found[str(text), kind] = self._search(text, kind)
        return cast(T, self._found[text, kind])

    def _search(self, text: str, kind: type[T]) -> T:
        named = self.find(text)
        found = [term for term in named if isinstance(term, kind)]
        if len(found) == 1:
            return found[0]
        if found:
            hint = "write " + " or ".join(term.code for term in found)
            if len({term.code for term in found}) == 1:
                hint = "write " + " or ".join(term.iri for term in found)
            raise CrmGraphError(f"{text!r} names several terms", hint=hint)
        if named:
            raise CrmGraphError(f"{named[0]} is not a {_NOUNS[kind]}")
        near = self.suggest(text, kind)
        suggestion = "did you mean " + " or ".join(map(str, near)) + "?" if near else None
        if version := later_version(local_name(text)):
            suggestion = f"it is a term of CRM {version}, and crmgraph follows 7.1.3"
        raise CrmGraphError(f"unknown {_NOUNS[kind]} {text}", hint=suggestion)

    def suggest(self, text: str, kind: type[Term] = Term) -> list[Term]:
        """Up to three terms that a misspelt, renamed or retired name may have meant."""
        name = local_name(text.strip())
        code = code_of(name.replace(" ", "_"))
        for codes in ([code], successors(code)):
            known = [term for c in codes for term in self.find(c) if isinstance(term, kind)]
            if known:
                return known[:3]
        names = [n for n, terms in self._names.items() if isinstance(terms[0], kind)]
        close = difflib.get_close_matches(_plain(name), names, n=6, cutoff=0.75)
        return list(dict.fromkeys(self._names[match][0] for match in close))[:3]

    def ancestors(self, iri: str) -> frozenset[str]:
        """The IRIs of a class or property and of everything above it."""
        if iri not in self._above:
            seen, waiting = {iri}, [iri]
            while waiting:
                term = self._terms.get(waiting.pop())
                fresh = set(term.parents if term else ()) - seen
                seen |= fresh
                waiting.extend(fresh)
            self._above[iri] = frozenset(seen)
        return self._above[iri]

    def descendants(self, iri: str) -> frozenset[str]:
        """The IRIs of a class or property and of everything below it."""
        return frozenset(other for other in self._terms if iri in self.ancestors(other))

    def unloaded(self, iri: str) -> list[str]:
        """The IRIs above a term that no loaded ontology defines."""
        missing = self.ancestors(iri) - self._terms.keys()
        return sorted(above for above in missing if not above.startswith(_TOPS))

    def with_crm(self, *terms: Term) -> list[str]:
        """The IRIs of some terms and, for those of an extension, of the nearest CRM terms above."""
        stated = [term.iri for term in terms]
        above = {iri for own in stated for iri in self.ancestors(own) if iri.startswith(CRM)}
        nearest = above.difference(*(self.ancestors(iri) - {iri} for iri in above))
        return list(dict.fromkeys([*stated, *sorted(nearest)]))

    def is_a(self, term: str | Term, other: str | Term) -> bool:
        """Whether the first class or property is the second or lies below it."""
        low, high = (self[t].iri if isinstance(t, str) else t.iri for t in (term, other))
        return high in self.ancestors(low)

    def fits(self, classes: Iterable[Class], needed: str | None) -> bool:
        """Whether a node of all these classes meets a domain or range, given as an IRI.

        A limit that is absent, or names a class that was not loaded, admits any node.
        """
        if needed is None or needed not in self._terms:
            return not any(cls.primitive for cls in classes)
        return any(needed in self.ancestors(cls.iri) for cls in classes)

    def disjoint(self, classes: Iterable[Class]) -> tuple[Class, Class] | None:
        """The pair of disjoint classes that a node of all these classes would fall under."""
        above = frozenset[str]().union(*(self.ancestors(cls.iri) for cls in classes))
        for codes in DISJOINT_CLASSES:
            first, second = map(self.cls, codes)
            if first.iri in above and second.iri in above:
                return first, second
        return None

    def property_class(self, prop: Property) -> tuple[Class, Property] | None:
        """The class and .1 property that qualify a property: PC14 and P14.1 for P14 or P14i."""
        for cls in self.classes:
            if cls.represents and cls.represents in (prop.iri, prop.inverse):
                return next(((cls, p) for p in self.properties if p.domain == cls.iri), None)
        return None

    def _inherit(self, prop: Property) -> Property:
        """Take a domain or range that an extension leaves unsaid from the nearest property."""
        domain, range_ = prop.domain, prop.range
        if isinstance(inverse := self.get(prop.inverse), Property):
            domain, range_ = domain or inverse.range, range_ or inverse.domain
        for iri in sorted(self.ancestors(prop.iri), key=lambda i: (-len(self.ancestors(i)), i)):
            if isinstance(parent := self.get(iri), Property):
                domain, range_ = domain or parent.domain, range_ or parent.range
        return replace(prop, domain=domain, range=range_)


def built_in_extension(name: StrPath) -> Extension | None:
    """The extension that stands where a file was expected, as in `--ontology lrmoo`."""
    extension = EXTENSIONS.get(os.path.basename(name).lower())
    return None if extension is None or os.path.isfile(name) else extension


@cache
def _built_in() -> Ontology:
    folder = data_folder("ontologies")
    terms = (term for name in _BUILT_IN for term in read_terms(folder / name))
    return cached("ontology", lambda: Ontology(terms))
