"""Nodes that are hardly one thing: two people fused, a list, or nobody."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import combinations

from crmgraph.graph.names import PRIMARY_NAME, name_of
from crmgraph.graph.walker import Walker
from crmgraph.validation.plausible.doubt import Doubt, first_end, mention, quote, subject_of
from crmgraph.values.names import is_corporate, is_unknown
from crmgraph.values.text import fold

_MOST_COMPARED = 12
_ALIKE = 0.75
_ALIKE_PLACES = 0.55  # Firenze and Florence, with no language to tell them apart
_WORD = re.compile(r"[^\W\d_]+")
_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_SEPARATOR = re.compile(r"[;|]| / ")
_AND = re.compile(r",? (?:and|&|und|et|en|och) ")


def persons_and_groups(graph: Walker) -> Iterator[Doubt]:
    for node in graph.instances("E21") & graph.instances("E74"):
        yield Doubt("person-and-group", [node], f"{mention(graph, node)} is a person and a group")


def crowded_roles(graph: Walker) -> Iterator[Doubt]:
    for role in graph.instances("PC14"):
        if len(actors := graph.follow(role, "any:P02")) > 1:
            names = sorted(mention(graph, actor) for actor in actors)
            event = subject_of(graph, first_end(graph, role, "any:P01"))
            message = f"one role in {mention(graph, event)} is held by {names[0]} and by {names[1]}"
            yield Doubt("shared-role", [role], message, tuple(names[2:]), tuple(actors))


def unrelated_names(graph: Walker) -> Iterator[Doubt]:
    """A name that is typed, say as a pseudonym, or is in another language or script, may differ."""
    named = graph.instances("E39") | graph.instances("E53")
    label_counts = Counter(node for node, _ in graph.pairs("label"))
    relabelled = {node for node, count in label_counts.items() if count > 1}
    merged = {kept for _, kept in graph.pairs("equivalent")}  # a term, then, has synonyms
    terms = graph.instances("E55") - merged
    for node in named | (relabelled & (graph.instances("E18") | terms)):
        literals = _plain_names(graph, node) if node in named else graph.along(node, "label")
        by_language = defaultdict(set)
        for literal in filter(graph.terms.is_literal, literals):
            text = graph.terms.value(literal)
            if script := _script(text):
                by_language[graph.terms.language(literal), script].add(text)
        alike = _ALIKE_PLACES if node in graph.instances("E53") else _ALIKE
        for names in by_language.values():
            if pair := _unrelated(sorted(names)[:_MOST_COMPARED], alike):
                message = f"one node is named both {quote(pair[0])} and {quote(pair[1])}"
                yield Doubt("unrelated-names", [node], message)
                break


def _plain_names(graph: Walker, node: int) -> list[int]:
    """Its labels and the texts of its appellations, less identifiers and names that have a type."""
    literals = graph.along(node, "label")
    typed: set[str] = set()
    for name in graph.follow(node, "any:P1"):
        if graph.is_a(name, "E42"):
            continue
        texts = graph.along(name, "any:P190") or graph.along(name, "label")
        kinds = [graph.terms.value(kind) for kind in graph.along(name, "any:P2")]
        if kinds and PRIMARY_NAME not in kinds:
            typed.update(map(graph.terms.value, texts))
        else:
            literals += texts
    return [literal for literal in literals if graph.terms.value(literal) not in typed]


def _script(text: str) -> str:
    """LATIN, GREEK and so on; nothing for a number or an address, which is no name."""
    letter = _WORD.search(text)
    return unicodedata.name(letter[0][0], "").split(" ")[0] if letter and "://" not in text else ""


def _unrelated(names: list[str], alike: float) -> tuple[str, str] | None:
    """Two names that no third one joins, as "Ann Oak" joins "Ann" and "Oak"."""
    joined, rest = names[:1], names[1:]
    for name in joined:
        joined += [other for other in rest if _related(name, other, alike)]
        rest = [other for other in rest if other not in joined]
    return (names[0], rest[0]) if rest else None


def _related(first: str, second: str, alike: float) -> bool:
    """Whether they have a word in common, however spelt, or one is the other's initials."""
    ours, theirs = _WORD.findall(fold(first)), _WORD.findall(fold(second))
    for short, long in ((ours, theirs), (theirs, ours)):
        initials = iter(word[0] for word in long)
        if all(letter in initials for letter in "".join(short)):
            return True
    pairs = [(a, b) for a in ours for b in theirs if min(len(a), len(b)) > 2]
    return any(
        a.startswith(b) or b.startswith(a) or SequenceMatcher(None, a, b).ratio() >= alike
        for a, b in [*pairs, ("".join(ours), "".join(theirs))]
    )


def odd_names(graph: Walker) -> Iterator[Doubt]:
    """One doubt for each name, however many actors bear it."""
    found: dict[tuple[str, str], list[int]] = defaultdict(list)
    for actor in graph.instances("E39") | graph.starts("any:P14i"):
        if name := name_of(graph, actor):
            if is_unknown(name):
                found["placeholder-name", name].append(actor)
            elif is_list(name, group=actor in graph.instances("E74")):
                found["list-name", name].append(actor)
    for (code, name), actors in found.items():
        what = "names nobody" if code == "placeholder-name" else "looks like several names"
        actors.sort(key=graph.terms.key)
        yield Doubt(code, actors, f"the name of the actor {quote(name)} {what}")


def is_list(name: str, *, group: bool = False) -> bool:
    """Whether a text holds several names. A group may well be called after its members.

    >>> is_list("Ann Oak and Tom Ash"), is_list("Oak, Ann; Ash, Tom"), is_list("Oak and Sons")
    (True, True, False)
    """
    name = _ASIDE.sub("", name)
    if sum(1 for part in _SEPARATOR.split(name) if part.strip()[:1].isupper()) > 1:
        return True
    if group:
        return False
    if len(parts := _AND.split(name)) > 1:
        return all(_is_full_name(part.replace(",", "")) for part in parts)
    parts = name.split(", ")
    # "Lloyd Webber, Andrew John" is one name; "Ann Oak, Tom Oak" is two.
    kin = any(a.split()[-1:] == b.split()[-1:] for a, b in combinations(parts, 2))
    return (len(parts) > 2 or kin) and all(map(_is_full_name, parts))


def _is_full_name(text: str) -> bool:
    words = _WORD.findall(text)
    capitals = [word for word in words if word[0].isupper()]
    return 2 <= len(capitals) <= 5 and len(words) - len(capitals) <= 2 and not is_corporate(text)
