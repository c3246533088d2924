"""What the years of two lives, and of their works, say of whether they are one."""

from __future__ import annotations

from datetime import date
from functools import lru_cache
from typing import NamedTuple

from crmgraph.graph.years import UNDATED, Years
from crmgraph.matching.evidence import Clue

_LONGEST_LIFE = 105
_GUESSED_LIFE = 99  # a museum that knows one year puts the other a century or more away
_CENTURY = (99, 100, 101)
_SHORTEST_LIFE = 15  # years closer together than this are those of a person's work
_YOUNGEST_MAKER = 8
_VAGUE = 20  # a date with more years than this, such as a century, says little
WELL_RECORDED = 1750  # before this, sources often differ by some years
_THIS_YEAR = date.today().year


class Life(NamedTuple):
    """`is_guess` marks years that may be only the bounds which a museum gave for searching."""

    born: Years = UNDATED
    died: Years = UNDATED
    is_guess: bool = False

    @classmethod
    def of(cls, born: Years, died: Years, *, is_person: bool = True) -> Life:
        """
        >>> Life.of(Years(1855, 1855), Years(1995, 1995)).is_guess
        True
        """
        is_guess = False
        if is_person and born.end is not None and died.begin is not None:
            is_exact = born.begin == born.end and died.begin == died.end
            length = died.begin - born.end
            is_guess = length >= _GUESSED_LIFE or (is_exact and length < _SHORTEST_LIFE)
        if (died.begin or 0) > _THIS_YEAR:
            died = UNDATED
        return cls(born, died, is_guess)

    @property
    def is_dated(self) -> bool:
        return self.born != UNDATED or self.died != UNDATED

    @property
    def bounds(self) -> Years:
        """The years within which the person may have been alive."""
        first, last = self.born.begin, self.died.end
        if first is None and self.died.begin is not None:
            first = self.died.begin - _LONGEST_LIFE
        if last is None and self.born.end is not None:
            last = self.born.end + _LONGEST_LIFE
        return Years(first, last)

    def __str__(self) -> str:
        events = (("born", self.born), ("died", self.died))
        return ", ".join(f"{event} {years}" for event, years in events if years != UNDATED)


def gap(first: Years, second: Years) -> int:
    """The years between two spans: 0 if they overlap."""
    if first.end is not None and second.begin is not None and first.end < second.begin:
        return second.begin - first.end
    if second.end is not None and first.begin is not None and second.end < first.begin:
        return first.begin - second.end
    return 0


def compare_lives(first: Life, second: Life) -> list[Clue]:
    if not (first.is_dated and second.is_dated):
        return []
    if gap(first.bounds, second.bounds) > 0:
        return [Clue(-20, "they lived at different times", True)]
    guesses = first.is_guess + second.is_guess
    clues = [
        _compare_years(event, ours, theirs, guesses)
        for event, ours, theirs in (
            ("born", first.born, second.born),
            ("died", first.died, second.died),
        )
        if ours != UNDATED and theirs != UNDATED
    ]
    if guesses and any(clue.weight <= 0 for clue in clues):
        guessed, other = (first, second) if first.is_guess else (second, first)
        clues.append(_judge_guess(guessed, other, is_anchored=any(c.weight > 0 for c in clues)))
    return clues


def _judge_guess(guessed: Life, other: Life, *, is_anchored: bool) -> Clue:
    """A guess is built on one known year: a birth, a death, or that of a work, in its middle."""
    first, last = guessed.bounds
    middle = None if first is None or last is None else (first + last) // 2
    is_from_one_end = first is not None and last is not None and last - first in _CENTURY
    if is_anchored or not (is_from_one_end or gap(Years(middle, middle), other.bounds) > 10):
        return Clue(1.5, f"{guessed.bounds} looks like a guess, and fits")
    return Clue(-1, f"{guessed.bounds} looks like a guess, and fits only loosely", True)


@lru_cache(maxsize=65536)
def _compare_years(event: str, ours: Years, theirs: Years, guesses: int) -> Clue:
    apart = gap(ours, theirs)
    width = max(_width(ours), _width(theirs))
    both = f"{event} {ours}" if ours == theirs else f"{event} {ours} and {theirs}"
    if not apart:
        weight = 0.5 if width > _VAGUE else 4.5 if width else 6
        return Clue(weight * (1, 0.9, 0.6)[guesses], f"both {both}" if ours == theirs else both)
    if guesses:
        return Clue(2, both) if apart <= 2 else Clue(0)
    if (ours.begin or ours.end or 0) < WELL_RECORDED:
        apart = (apart + 2) // 3
    if apart <= 2:
        return Clue(0 if width > _VAGUE else 4 - apart, both)
    if apart <= 10:
        return Clue(-0.5 if apart <= 5 else -2.5, both)
    return Clue(-6, both, True)


def _width(years: Years) -> int:
    return _VAGUE + 1 if years.begin is None or years.end is None else years.end - years.begin


def compare_works(works: list[Years], life: Life) -> list[Clue]:
    """Whether somebody with this life can have made these. A print may be pulled after a death."""
    if not works or not life.is_dated:
        return []
    first, last = life.bounds
    working = Years(first if first is None or life.is_guess else first + _YOUNGEST_MAKER, last)
    outside = [years for years in works if gap(years, working) > 2]
    if len(outside) * 2 > len(works):
        return [Clue(-7, f"a work of {outside[0]} falls outside the other's life", True)]
    return [Clue(2, "the dates of the works fit the other's life")]
