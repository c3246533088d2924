"""How much two names speak for one actor. A rare name says more than a common one."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from math import log2

from rapidfuzz.distance import OSA

from crmgraph.matching.evidence import Clue, weight_of
from crmgraph.matching.names import ActorName, sound
from crmgraph.matching.vocabulary import listed, tables
from crmgraph.values.words import WORDS

# A few names cannot show which are rare. So they are counted together with this many imagined
# ones, among which a word has the rarity below.
_IMAGINED = 3000
_COMMON_SURNAME, _COMMON_FORENAME, _OTHER_WORD = 8.0, 6.0, 14.5
_RAREST_SURNAME, _RAREST_FORENAME = 14.5, 8.0
_MOST = 20.0  # however rare a name is, a relative may bear it
_MOST_OF_FIRM = 22.0
_INITIAL = 2.5

# What it costs that two words are not quite the same.
_SAME, _SPELT, _FORM, _NEAR, _ABBREVIATED = 0.0, 1.0, 1.5, 3.0, 4.0

_NO_FORENAME_AGREES = Clue(-7, "the forenames differ", True)
_A_FORENAME_DIFFERS = Clue(-6, "other forenames differ", True)
LIKE_SIBLINGS = (_NO_FORENAME_AGREES, _A_FORENAME_DIFFERS)


class NameWeights:
    """Knows how rare each word is among some actors' names."""

    def __init__(self, names: Iterable[ActorName]) -> None:
        # One person counts once, in however many collections.
        distinct = {
            name.words[:1] + name.words[-1:] if name.surnames else name.words for name in names
        }
        self._total = len(distinct) + _IMAGINED
        self._counts = Counter(word for words in distinct for word in set(words))

    def rarity(self, word: str, expected: float = _OTHER_WORD) -> float:
        others = max(self._counts[word] - 2, 0)  # beside the two names that are compared
        return log2(self._total / (others + _IMAGINED / 2**expected))

    def _surname(self, word: str) -> float:
        is_common = word in listed("names", "common", "surnames") or len(word) < 2
        return min(
            self.rarity(word, _COMMON_SURNAME if is_common else _OTHER_WORD), _RAREST_SURNAME
        )

    def _forename(self, word: str) -> float:
        if len(word) == 1:
            return _INITIAL
        expected = _COMMON_FORENAME if word in _forms() else _OTHER_WORD
        return min(self.rarity(word, expected), _RAREST_FORENAME)

    def compare(self, ours: Sequence[ActorName], theirs: Sequence[ActorName]) -> list[Clue]:
        """The clues of the two names that are most alike. Empty if none are."""
        best: list[Clue] = []
        most = 0.0
        for first in ours:
            for second in theirs:
                if first.is_aside and second.is_aside:
                    continue
                is_personal = first.surnames and second.surnames
                clues = self._personal(first, second) if is_personal else self._whole(first, second)
                if (weight := weight_of(clues)) > most:
                    excess = weight - (_MOST if is_personal else _MOST_OF_FIRM)
                    best, most = [*clues, Clue(-excess)] if excess > 0 else clues, weight
        return best

    def _personal(self, first: ActorName, second: ActorName) -> list[Clue]:
        a, b = first.words, second.words
        if first.letters == second.letters and a != b:
            a = b = min(a, b, key=len)
        if len(a) > len(b):
            a, b = b, a
        if len(a) == 1:
            return self._one_word(a[0], b)
        if (cost := _surname_cost(a[-1], b[-1])) is not None:
            return self._with_surname(a[:-1], b[:-1], a[-1], b[-1], cost)
        if sorted(a) == sorted(b):
            weight = self._surname(a[-1]) + self._forename(a[0]) - 2
            return [Clue(min(weight, _MOST - 2), "same name in another order")]
        for short, long in ((a, b), (b, a)):  # "Francisco Goya" and "Francisco Goya y Lucientes"
            if short[-1] in long[1:-1] and len(short[-1]) > 1:
                rest = long[: long.index(short[-1], 1)]
                clues = self._with_surname(short[:-1], rest, short[-1], short[-1], _SAME, "surname")
                return [*clues, Clue(-3.5, "one has a further surname")]
        if "".join(a[-2:]) == b[-1] or "".join(b[-2:]) == a[-1]:
            joined = max(a[-1], b[-1], key=len)
            a, b = (words[: -1 if words[-1] == joined else -2] for words in (a, b))
            return self._with_surname(a, b, joined, joined, _SPELT)
        if a[0] == b[0] and len(a[0]) > 1:  # as after a marriage
            weight = self._forename(a[0]) + 3 * (len(set(a) & set(b)) - 1)
            return [Clue(weight, "same forename"), Clue(-6.5, "the surnames differ", True)]
        return []

    def _one_word(self, word: str, words: tuple[str, ...]) -> list[Clue]:
        """A surname alone, or a name such as Rembrandt."""
        if len(words) == 1:
            cost = _surname_cost(word, words[0])
            if cost is None:
                return []
            text = "same name, of one word" if word == words[0] else "names spelt alike"
            return [Clue(self._surname(word) + 2 - cost, text)]
        if word in (words[0], words[-1]):
            return [Clue(self._surname(word) - 1, "one name is a word of the other")]
        return []

    def _with_surname(
        self,
        ours: Sequence[str],
        theirs: Sequence[str],
        surname: str,
        other: str,
        cost: float,
        what: str = "name",
    ) -> list[Clue]:
        weight = min(self._surname(surname), self._surname(other)) - cost
        if ours == theirs and not cost and ours:
            weight += self._forename(ours[0]) + sum(min(len(word) + 1, 3) for word in ours[1:])
            kind = "rare " if weight >= _MOST else "common " if weight < 16 else ""
            return [Clue(weight, f"same {kind}{what}")]
        clue = Clue(weight, "surnames spelt alike" if cost else "same surname")
        return [clue, *self._forenames(ours, theirs)]

    def _forenames(self, ours: Sequence[str], theirs: Sequence[str]) -> list[Clue]:
        if not ours or not theirs:
            return []
        if ours != theirs and "".join(ours) == "".join(theirs):
            return [Clue(self._forename("".join(ours)), "same forenames")]
        pairs = _paired(ours, theirs)
        if not pairs:
            return [_NO_FORENAME_AGREES]
        at, other_at, cost = pairs[0]
        weight = min(self._forename(ours[at]), self._forename(theirs[other_at]))
        weight = _INITIAL if cost == _ABBREVIATED else weight - cost
        weight += sum(3 if cost < _ABBREVIATED else 2 for _, _, cost in pairs[1:])
        costs = {cost for _, _, cost in pairs}
        text = "initials agree" if _ABBREVIATED in costs else "forenames alike"
        clues = [Clue(weight, "same forename" if costs == {_SAME} else text)]
        if len(pairs) < min(len(ours), len(theirs)):
            clues.append(_A_FORENAME_DIFFERS)
        elif (at, other_at) != (0, 0):
            clues.append(Clue(-3, "the first forenames differ"))
        elif len(ours) != len(theirs):
            clues.append(Clue(-1, "one has more forenames"))
        return clues

    def _whole(self, first: ActorName, second: ActorName) -> list[Clue]:
        """The name of a firm, a couple or a master counts as a whole, in any order."""
        ours, theirs = set(first.words), set(second.words)
        if first.letters == second.letters:
            theirs = ours
        shared = ours & theirs
        weights = sorted(map(self._group_word, shared), reverse=True)
        weight = sum(weights[:1]) + sum(max(weight / 2, 3) for weight in weights[1:])
        if ours == theirs:
            return [Clue(max(weight + 3, _RAREST_SURNAME), "same name")]
        if not shared:
            return []
        clue = Clue(min(weight, _MOST), "names alike")
        only_ours, only_theirs = sorted(ours - shared), sorted(theirs - shared)
        if len(_paired(only_ours, only_theirs)) == len(only_ours) == len(only_theirs):
            # "Master of the E Series" is not the master of the S Series.
            return [clue, Clue(-1, "a word is spelt otherwise", True)]
        if only_ours and only_theirs:
            return [clue, Clue(-12 - len(only_ours + only_theirs), "some words differ", True)]
        if first.surnames or second.surnames:
            return [clue, Clue(-8, "only one is a person's own name", True)]
        extra = sum(1 if _is_generic(word) else 5 for word in only_ours + only_theirs)
        return [clue, Clue(-2 - extra, "one has more words", True)]

    def _group_word(self, word: str) -> float:
        if _is_generic(word) or len(word) == 1:
            return 2
        return self._forename(word) if word in _forms() else self._surname(word)


def _is_generic(word: str) -> bool:
    """Such as "museum", "art" and "master"."""
    return word in WORDS.table("name") or word in listed("names", "word", "generic")


@cache
def _forms() -> dict[str, set[str]]:
    """For each listed forename, the names that it is a form of."""
    found = defaultdict(set)
    for name, forms in tables("names")["forename"].items():
        for form in (name, *forms):
            found[form].add(name)
    return dict(found)


def _surname_cost(first: str, second: str) -> float | None:
    if first == second:
        return _SAME
    if sound(first) == sound(second):
        return _SPELT + 1
    allowed = (min(len(first), len(second)) - 1) // 4  # one slip from five letters, two from nine
    if allowed and OSA.distance(sound(first), sound(second), score_cutoff=allowed) <= allowed:
        return _NEAR + 1.5
    return None


@lru_cache(maxsize=65536)
def _forename_cost(first: str, second: str) -> float | None:
    short, long = sorted((first, second), key=len)
    if len(short) == 1:
        return _ABBREVIATED if long.startswith(short) else None
    if short == long:
        return _SAME
    if not _forms().get(short, set()).isdisjoint(_forms().get(long, ())):
        return _FORM
    if long in (short + "a", short[:-1] + "a") or (short[-1], long[-1]) == ("a", "o"):
        return None  # Paul and Paula, Mario and Maria
    if sound(short) == sound(long):
        return _SPELT
    if long.startswith(short):
        return _FORM
    allowed = len(long) // 4
    return _NEAR if OSA.distance(short, long, score_cutoff=allowed) <= allowed else None


def _paired(ours: Sequence[str], theirs: Sequence[str]) -> list[tuple[int, int, float]]:
    """The places of the words that can be one, each with its cost. The likest pair off first."""
    choices = sorted(
        (cost, at + other_at, at, other_at)
        for at, word in enumerate(ours)
        for other_at, other in enumerate(theirs)
        if (cost := _forename_cost(word, other)) is not None
    )
    pairs: list[tuple[int, int, float]] = []
    for cost, _, at, other_at in choices:
        if all(at != pair[0] and other_at != pair[1] for pair in pairs):
            pairs.append((at, other_at, cost))
    return sorted(pairs)
