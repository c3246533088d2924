"""Every way in which a graph may state a CRM class or link, so that no inference is needed."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import lru_cache

from crmgraph.ontology import Class, Ontology, Property, Term
from crmgraph.ontology.directions import descendants, directions
from crmgraph.rdf.terms import sparql_iri
from crmgraph.sparql.patterns import FOREIGN, LINKS
from crmgraph.sparql.tokens import rewrite, tokenize

_INNERMOST_CONDITION = re.compile(r"\[\[([\w./]+):((?:(?!\[\[).)*?) \]\]", re.DOTALL)


@dataclass(frozen=True)
class Vocabulary:
    """Writes classes and links as SPARQL.

    `used` picks, from some terms, the IRIs that the graph to be queried has. Leaving the others
    out changes no answer, and gives the engine the query that one would write by hand. `matches`
    says whether the graph has a pattern, so that a chain of links can be left out too.
    """

    ontology: Ontology
    used: Callable[[Collection[Term]], Collection[str]] | None = None
    matches: Callable[[str], bool] | None = None

    def link(
        self, *props: Property, backwards: bool = False, without: Iterable[Property] = ()
    ) -> str:
        """A SPARQL property path for some properties, their subproperties and their inverses.

        >>> crm = Ontology.load()
        >>> Vocabulary(crm).link(crm.prop("P108i"))
        '(crm:P108i_was_produced_by|^crm:P108_has_produced)'
        """
        along, against = self._directions(props)
        present = self._present((along | against).difference(*self._directions(without)))
        if backwards:
            along, against = against, along
        ways = [sparql_iri(iri) for iri in sorted(along & present)]
        ways += ["^" + sparql_iri(iri) for iri in sorted(against & present)]
        ways = ways or [("^" if backwards else "") + sparql_iri(props[0].iri)]
        return ways[0] if len(ways) == 1 and ways[0][0] != "^" else f"({'|'.join(ways)})"

    def classes(self, cls: Class) -> list[str]:
        """A class and those below it, each as SPARQL."""
        present = self._present(descendants(self.ontology, cls.iri))
        return [sparql_iri(iri) for iri in sorted(present or [cls.iri])]

    def expand(self, text: str) -> str:
        """Write out the shorthand of `patterns`."""
        has = lru_cache(self.has)
        while "[[" in text:
            text = _INNERMOST_CONDITION.sub(lambda found: found[2] if has(found[1]) else "", text)
        text = re.sub(r"\n\s*(?=\n)", "", text)
        short = [token for token in tokenize(text) if token.text.startswith("any:")]
        long = {name: self._written(name[4:]) for name in {token.text for token in short}}
        return rewrite(text, {token: long[token.text] for token in short})

    def has(self, name: str) -> bool:
        """Whether the graph has a link or a class, by its code or its name in `patterns`.

        `P141/P14` asks for one link and then the other.
        """
        if len(links := name.split("/")) > 1:
            chain = f"?start {'/'.join(map(self._written, links))} ?end"
            return all(map(self.has, links)) and (self.matches is None or self.matches(chain))
        if cls := self._class(name):
            return self.has_instance(cls)
        return self.states(*self._properties(name))

    def has_instance(self, cls: Class) -> bool:
        return bool(self._present(descendants(self.ontology, cls.iri)))

    def states(self, props: Iterable[Property], without: Iterable[Property] = ()) -> bool:
        along, against = self._directions(props)
        return bool(self._present((along | against).difference(*self._directions(without))))

    def _written(self, name: str) -> str:
        if cls := self._class(name):
            return ", ".join(self.classes(cls))
        props, without = self._properties(name)
        return self.link(*props, without=without)

    @staticmethod
    def _class(name: str) -> Class | None:
        return Ontology.load().cls(name) if re.match("E|PC|FC", name) else None

    @staticmethod
    def _properties(name: str) -> tuple[list[Property], list[Property]]:
        taken, left_out = (
            [FOREIGN.get(code) or Ontology.load().prop(code) for code in codes]
            for codes in LINKS.get(name, ((name,), ()))
        )
        return taken, left_out

    def _directions(self, props: Iterable[Property]) -> tuple[set[str], set[str]]:
        """The properties that state a link from its subject, and from its value."""
        along: set[str] = set()
        against: set[str] = set()
        for prop in props:
            forward, backward = directions(self.ontology, prop, subproperties=True)
            along.update(forward)
            against.update(backward)
        return along, against

    def _present(self, iris: Collection[str]) -> set[str]:
        if self.used is None:
            return set(iris)
        terms = [self.ontology.get(iri) or Property(iri=iri, code="", label="") for iri in iris]
        return set(self.used(terms))
