"""What a step of a walk means in one graph: which of its predicates, and which way round.

| step | follows |
| --- | --- |
| `P108i` | P108i, and P108 backwards. Older and extensions' properties count as the CRM's nearest |
| `^P3` | P3 backwards, for a property that has no inverse |
| `any:P14` | the same, and every subproperty, as in `query` |
| `a`, `label`, `altLabel`, `equivalent` | terms from outside the CRM: see `_OUTSIDE` |
| steps joined by bars | any one of them |
| a `Directions` | exactly those predicates |
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from crmgraph.namespaces import CRM, OWL, RDF, RDFS, SKOS
from crmgraph.ontology import Ontology, Property
from crmgraph.ontology.directions import Directions, directions
from crmgraph.rdf.terms import turtle_iri

Step = str | Directions

_OUTSIDE = {
    RDF + "type": "a",
    RDFS + "label": "label",
    SKOS + "prefLabel": "label",
    SKOS + "altLabel": "altLabel",
    SKOS + "notation": "notation",
    SKOS + "broader": "P127",
    SKOS + "exactMatch": "equivalent",
    OWL + "sameAs": "equivalent",
    RDF + "value": "P190",  # as graphs had it before CRM 7
}


def exactly(predicate: str, *, backward: bool = False) -> Directions:
    """The step along one predicate, without its inverse or its subproperties."""
    return Directions((), (predicate,)) if backward else Directions((predicate,), ())


class Ways(dict[Step, tuple[int, ...]]):
    """The ways that each step takes, worked out when it is first asked for.

    A way is a predicate in one direction. Predicate n is way 2n forwards and 2n + 1 backwards.
    `codes[way]` is the plain step that takes it.
    """

    def __init__(self, predicates: Sequence[str], ontology: Ontology) -> None:
        self._predicates, self._ontology = predicates, ontology
        self.codes = [code for predicate in predicates for code in _codes(predicate, ontology)]

    def __missing__(self, step: Step) -> tuple[int, ...]:
        self[step] = tuple(dict.fromkeys(self._of(step)))
        return self[step]

    def _of(self, step: Step) -> Iterator[int]:
        if isinstance(step, Directions):
            for number, predicate in enumerate(self._predicates):
                if predicate in step.forward:
                    yield 2 * number
                if predicate in step.backward:
                    yield 2 * number + 1
        elif "|" in step:
            for choice in step.split("|"):
                yield from self._of(choice)
        elif step.startswith("any:"):
            prop = Ontology.load().prop(step.removeprefix("any:"))
            yield from self._of(prop.code)
            yield from self._of(directions(self._ontology, prop, subproperties=True))
        else:
            yield from (way for way, code in enumerate(self.codes) if code == step)


def _codes(predicate: str, ontology: Ontology) -> tuple[str, str]:
    """The steps that follow a predicate forwards and backwards, such as P14 and P14i."""
    if predicate in _OUTSIDE or not isinstance(ontology.get(predicate), Property):
        name = _OUTSIDE.get(predicate) or turtle_iri(predicate)
        return name, f"^{name}"

    def nearness(iri: str) -> tuple[bool, int, str]:
        return iri.startswith(CRM), len(ontology.ancestors(iri)), iri

    above = filter(None, map(ontology.get, ontology.ancestors(predicate)))
    prop = ontology.prop(max((term.iri for term in above if term.code), key=nearness))
    inverse = ontology.get(prop.inverse)
    return prop.code, inverse.code if inverse else f"^{prop.code}"
