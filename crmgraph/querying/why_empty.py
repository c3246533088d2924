"""Why a question or a path has no answer, where the graph shows why."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from crmgraph.namespaces import OWL, RDF, RDFS, SKOS
from crmgraph.ontology.spellings import is_crm
from crmgraph.ontology.terms import namespace_of
from crmgraph.report.findings import Finding
from crmgraph.sparql.from_path import path_pattern
from crmgraph.sparql.patterns import IS_WORK, making
from crmgraph.sparql.questions import Question
from crmgraph.sparql.vocabulary import Vocabulary
from crmgraph.stores.backend import Answer

if TYPE_CHECKING:
    from crmgraph.paths.path import Path

_LACKS = {
    "made_in": "links nothing to a production or a creation (P108, P94, P92)",
    "P4": "gives no event a time-span (P4)",
    "P7": "gives no event a place (P7)",
    "P45": "gives nothing a material (P45)",
    "shows": "gives nothing a subject (P62, P129, P138)",
    "took_part": "links nothing to an event",
}
_OF_MAKERS = ("works-by", "who-holds", "shared-makers")
_OF_NO_MAKING = {"P4": "time-span", "P7": "place"}
_GENERAL = (RDF, RDFS, OWL, SKOS, "http://www.openlinksw.com/")
_MOST_SHOWN = 3


def of_question(
    question: Question, terms: list[str], vocabulary: Vocabulary, run: Callable[[str], Answer]
) -> list[Finding]:
    def some_making_has(triples: str) -> bool:
        text = f"SELECT ?work {{ {making(triples, given='')} {IS_WORK} }} LIMIT 1"
        return bool(run(vocabulary.expand(text)))

    for link in question.needs:
        if not vocabulary.has(link):
            return _finding(_LACKS[link], terms, vocabulary)
    if "made_in" in question.needs:
        if not some_making_has(""):
            cause = "has no making but the beginnings of actors and of catalogue records"
            return _finding(cause, terms, vocabulary)
        for link in _OF_NO_MAKING.keys() & question.needs:
            if not some_making_has(f"?event any:{link} ?value ."):
                return _finding(f"gives no making a {_OF_NO_MAKING[link]}", terms, vocabulary)
    if question.name in _OF_MAKERS and not any(map(vocabulary.has, ("P14", "PC14", "P141"))):
        return _finding("says of no event who carried it out (P14)", terms, vocabulary)
    return []


def of_path(path: Path, terms: list[str], vocabulary: Vocabulary) -> list[Finding]:
    for step in path.steps:
        if not vocabulary.states([step.prop]):
            return _finding(f"never states {step.prop}, in either direction", terms, vocabulary)
    pattern = path_pattern(path, ["?n"] * (len(path.steps) + 1), vocabulary)
    for cls in (*path.start, *(cls for step in path.steps for cls in step.end)):
        # A class that the links imply is not asked for.
        if not vocabulary.has_instance(cls) and vocabulary.classes(cls)[0] in pattern:
            return _finding(f"has no node of {cls}", terms, vocabulary)
    return []


def _finding(cause: str, terms: list[str], vocabulary: Vocabulary) -> list[Finding]:
    known = [iri for iri in terms if vocabulary.ontology.get(iri) or is_crm(iri)]
    unknown = sorted({namespace_of(iri) for iri in set(terms).difference(known)})
    shown = ", ".join([one for one in unknown if not one.startswith(_GENERAL)][:_MOST_SHOWN])
    if not known:
        cause = "uses no CRM term" if terms else "is empty"
    hint = f"it has terms of {shown}; if they extend the CRM, add --ontology" if shown else None
    message = f"there is no answer, as the graph {cause}"
    return [Finding(code="empty-answer", severity="warning", message=message, hint=hint)]
