"""Types, materials, techniques, roles and subjects: reading them, and whether two are one."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker
from crmgraph.matching.entries import Entry, rival_ids, shared_id
from crmgraph.matching.evidence import Clue, Verdict, weight_of
from crmgraph.matching.inputs import CONCEPT, Graphs
from crmgraph.matching.vocabulary import heads, listed, plain, plain_words, tables
from crmgraph.namespaces import AAT, NATIONALITY
from crmgraph.values.addresses import authority_id
from crmgraph.values.media.terms import WORD_LIST, listed_terms
from crmgraph.values.placeholders import is_unknown
from crmgraph.values.words import WORDS

_QUALIFIER = re.compile(r"(.+?) \(([^()]+)\)")
_SENSES = {
    "any:P45|any:P126": "material",
    "any:P32": "technique",
    "any:P14.1": "role",
    "any:P72": "language",
    "any:P62|any:P67": "subject",
}
# What P2 makes of a term, by the class of the thing that has it.
_TYPE_OF = {
    "E39": "kind of actor",
    "E53": "kind of place",
    "E12": "technique",
    "E5": "kind of event",
    "E70": "type",
}
# The type of one of these heads a field, as "id" does, and is each collection's own.
_FIELDS = ("E41", "E54", "E13", "E55", "E52")
_SURE, _UNSURE, _DOUBT = 10.0, 3.0, -7.0


@dataclass(slots=True, eq=False)
class TermEntry(Entry):
    senses: frozenset[str] = frozenset()  # how it is used: "material", "type" and so on
    broader: frozenset[str] = frozenset()  # the names of the terms above it
    language: str = ""  # of its label


class _TermWords(NamedTuple):
    key: str  # in the singular
    words: str
    qualifier: str
    is_authoritys: bool = False  # its qualifier then tells homonyms apart, and does not narrow it


def nationalities(graph: Walker) -> set[int]:
    """The groups that stand for a nation or a people."""
    kind = graph.terms.numbers.get(f"<{NATIONALITY}>")
    return (
        set() if kind is None else graph.instances("E74").intersection(graph.along(kind, "any:P2i"))
    )


def read_terms(graphs: Graphs) -> Iterator[TermEntry]:
    graph = graphs.walker
    senses, headings = _senses(graph)
    terms = graph.instances("E55") | graph.stated_as([CONCEPT]) | nationalities(graph)
    # An authority's term may be used with nothing said of it.
    terms |= {node for node in senses if graph.terms.value(node) in _aat_terms()}
    for node in graphs.named(terms - graph.instances("E58") - (headings - senses.keys())):
        label, sense = _aat_terms().get(graph.terms.value(node), ("", ""))
        labels = graph.along(node, "label")
        languages = {(graph.terms.language(text) or "").partition("-")[0] for text in labels}
        yield TermEntry(
            *graphs.entry_fields(node, label),
            senses=frozenset([sense] if sense else senses.get(node, ())),
            broader=frozenset(name_of(graph, wider) for wider in graph.follow(node, "any:P127")),
            language=languages.pop() if len(languages) == 1 else "",
        )


def _senses(graph: Walker) -> tuple[dict[int, set[str]], set[int]]:
    """How each term is used, and the terms that head a field."""
    senses = defaultdict(set)
    for step, sense in _SENSES.items():
        for term in {term for _, term in graph.pairs(step)}:
            senses[term].add(sense)
    for code, sense in (("E57", "material"), ("E56", "language")):
        for term in graph.instances(code):
            senses[term].add(sense)
    for term in nationalities(graph):
        senses[term] = {"nationality"}
    headings = {term for _, term in graph.pairs("any:P3.1|any:P177")}
    fields = set().union(*map(graph.instances, _FIELDS))
    holders = [(graph.instances(code), sense) for code, sense in _TYPE_OF.items()]
    for thing, term in graph.pairs("any:P2"):
        if thing in fields:
            headings.add(term)
        else:
            senses[term].add(next((sense for nodes, sense in holders if thing in nodes), "type"))
    return dict(senses), headings


@cache
def _aat_terms() -> dict[str, tuple[str, str]]:
    """The label and the sense of each AAT term that is listed."""
    found = {term.iri: (term.name, term.kind) for term in listed_terms().values() if term.iri}
    for sense, labels in tables("aat").items():
        found |= {AAT + number: (label, sense) for number, (label,) in labels.items()}
    return found


def aat_name(iri: str) -> str:
    """The label of an AAT term, if it is one of those listed."""
    return _aat_terms().get(iri, ("",))[0]


def _wording(text: str, is_authoritys: bool = False) -> _TermWords:
    """
    >>> _wording("Watercolours (paintings)")
    _TermWords(key='watercolor', words='watercolours', qualifier='painting', is_authoritys=False)
    """
    found = _QUALIFIER.fullmatch(text)
    head, qualifier = found.groups() if found else (text, "")
    key, qualifier = (" ".join(map(_singular, plain_words(part))) for part in (head, qualifier))
    return _TermWords(key, plain(head), qualifier, is_authoritys)


def _singular(word: str) -> str:
    spellings = heads("terms", "spelling")
    if word not in spellings and len(word) > 3:
        word = re.sub(r"(?<=[^aeiou])ies$", "y", word)
        word = re.sub(r"(?:(?<=ss|sh|ch)|(?<=x))es$|(?<![siu])s$", "", word)
    return spellings.get(word, word)


class TermMatcher:
    kind = "term"

    def __init__(self, terms: Iterable[TermEntry]) -> None:
        self._wordings = {term: self._read(term) for term in terms}
        self.entries = sorted(self._wordings, key=lambda term: (sorted(term.senses), term.iri))

    @staticmethod
    def _read(term: TermEntry) -> list[_TermWords]:
        """Its label, and that of its AAT id. Other names may be those of a wider term."""
        names = term.names if term.is_authority else [term.label]
        is_authoritys = term.is_authority or authority_id(term.iri) is not None
        wordings = [_wording(name, is_authoritys) for name in names if not is_unknown(name)]
        listed_ids = sorted(term.ids & _aat_terms().keys())
        wordings += [_wording(_aat_terms()[iri][0], True) for iri in listed_ids]
        empty = listed("terms", "word", "no meaning")
        return [
            one for one in wordings if one.key not in empty and re.search(r"[^\W\d]{2}", one.key)
        ]

    def keys(self, term: TermEntry) -> Iterator[Hashable]:
        for wording in self._wordings[term]:
            yield wording.key
            yield from _media(wording)

    def compare(self, first: TermEntry, second: TermEntry) -> Verdict | None:
        if same_id := shared_id(first, second):
            return Verdict([Clue(2 * _SURE, same_id)])
        pairs = [(a, b) for a in self._wordings[first] for b in self._wordings[second]]
        alike = [(a, b) for a, b in pairs if a.key == b.key]
        if alike:
            clues = max((_compare_words(a, b) for a, b in alike), key=weight_of)
        elif any(_media(a) & _media(b) for a, b in pairs):
            clues = [Clue(_UNSURE, "both words may name one material or technique")]
        else:
            return None
        if ("?" in first.label) != ("?" in second.label):
            clues.append(Clue(_DOUBT, "one has a question mark, which a join would lose"))
        clues += _compare_uses(first, second)
        clues += rival_ids(first, second, -2 * _SURE, contradicts=True)
        return Verdict(clues)

    def about(self, term: TermEntry) -> list[str]:
        above = ", ".join(sorted(term.broader))
        return [" and ".join(sorted(term.senses)), f"under {above}" if above else ""]


def _media(wording: _TermWords) -> set[tuple[str, str]]:
    """The terms that the word stands for in a medium: oil paint for "oil" and for "huile"."""
    return {
        (WORD_LIST, name)
        for name in WORDS.meanings(WORD_LIST, wording.words)
        if name in listed_terms()
    }


def _compare_words(first: _TermWords, second: _TermWords) -> list[Clue]:
    if first.words == second.words:
        clues = [Clue(_SURE + 1, "same word")]
    else:
        clues = [Clue(_SURE, "same word, apart from number or spelling")]
        if first.key in listed("terms", "word", "other in plural"):
            clues.append(Clue(_DOUBT, "its plural may mean something else"))
    qualified = [wording for wording in (first, second) if wording.qualifier]
    if len(qualified) == 2:
        if first.qualifier != second.qualifier:
            clues.append(Clue(-2 * _SURE, "the qualifiers differ", True))
    elif qualified and not qualified[0].is_authoritys:
        clues.append(Clue(_DOUBT, "one has a qualifier, which may narrow it"))
    elif first.key in listed("terms", "word", "several meanings"):
        clues.append(Clue(_DOUBT, "the word has several meanings"))
    return clues


def _compare_uses(first: TermEntry, second: TermEntry) -> Iterator[Clue]:
    if shared := first.senses & second.senses:
        yield Clue(1, f"both used as {min(shared)}")
    elif first.senses and second.senses:
        text = f"one is used as {min(first.senses)} and one as {min(second.senses)}"
        is_loose = (
            "subject" in first.senses | second.senses and "type" in first.senses | second.senses
        )
        yield Clue(_DOUBT if is_loose else -2 * _SURE, text, True)
    if first.label in second.broader or second.label in first.broader:
        yield Clue(-2 * _SURE, "one is under the other", True)
    elif first.broader and second.broader:
        ours, theirs = ({_wording(name).key for name in term.broader} for term in (first, second))
        if ours.isdisjoint(theirs):
            yield Clue(_DOUBT, "they are under different terms")
    if first.language and second.language and first.language != second.language:
        yield Clue(_DOUBT, "the labels are in different languages")
