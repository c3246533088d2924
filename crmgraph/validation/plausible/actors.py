"""Nodes that are hardly one thing: two people fused, a list, or nobody."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import combinations

from crmgraph.namespaces import AAT
from crmgraph.validation.plausible.facts import Doubt, Facts, quote
from crmgraph.values.names import is_corporate, is_unknown
from crmgraph.values.text import fold

_PRIMARY_NAME = AAT + "300404670"
_MOST_COMPARED = 12
_ALIKE = 0.75
_ALIKE_PLACES = 0.55  # Firenze and Florence, with no language to tell them apart
_WORD = re.compile(r"[^\W\d_]+")
_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_SEPARATOR = re.compile(r"[;|]| / ")
_AND = re.compile(r",? (?:and|&|und|et|en|och) ")


def persons_and_groups(facts: Facts) -> Iterator[Doubt]:
    for node in facts.instances("E21") & facts.instances("E74"):
        yield Doubt("person-and-group", [node], f"{facts.name(node)} is a person and a group")


def crowded_roles(facts: Facts) -> Iterator[Doubt]:
    for role in facts.instances("PC14"):
        if len(actors := facts.follow(role, "P02")) > 1:
            names = sorted(map(facts.name, actors))
            event = facts.subject_of(next(iter(facts.follow(role, "P01")), role))
            message = f"one role in {facts.name(event)} is held by {names[0]} and by {names[1]}"
            yield Doubt("shared-role", [role], message, tuple(names[2:]))


def unrelated_names(facts: Facts) -> Iterator[Doubt]:
    """A name that is typed, say as a pseudonym, or is in another language or script, may differ."""
    named = facts.instances("E39") | facts.instances("E53")
    several = {node for node, labels in facts.labels.items() if len(labels) > 1}
    for node in named | (several & (facts.instances("E18") | facts.instances("E55"))):
        literals, typed = list(facts.labels.get(node, ())), set[str]()
        for one, texts in facts.appellations(node).items() if node in named else ():
            kinds = [facts.index.terms.value(kind) for kind in facts.follow(one, "P2")]
            if kinds and _PRIMARY_NAME not in kinds:
                typed.update(facts.texts(texts))
            else:
                literals += texts
        by_language = defaultdict(set)
        for term in (facts.index.terms[n] for n in literals if facts.index.is_literal(n)):
            if term.value not in typed and (script := _script(term.value)):
                by_language[term.language, script].add(term.value)
        alike = _ALIKE_PLACES if node in facts.instances("E53") else _ALIKE
        for names in by_language.values():
            if pair := _unrelated(sorted(names)[:_MOST_COMPARED], alike):
                message = f"one node is named both {quote(pair[0])} and {quote(pair[1])}"
                yield Doubt("unrelated-names", [node], message)
                break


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


def odd_names(facts: Facts) -> Iterator[Doubt]:
    """One doubt for each name, however many actors bear it."""
    found: dict[tuple[str, str], list[int]] = defaultdict(list)
    for actor in facts.instances("E39") | facts.links("P14i").keys():
        for name in facts.names(actor)[:1]:
            if is_unknown(name):
                found["placeholder-name", name].append(actor)
            elif is_list(name, group=actor in facts.instances("E74")):
                found["list-name", name].append(actor)
    for (code, name), actors in found.items():
        what = "names nobody" if code == "placeholder-name" else "looks like several names"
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
