"""Evidence that two nodes are one thing, and what it adds up to."""

from __future__ import annotations

from operator import attrgetter
from typing import NamedTuple

# Weights are in bits: each one doubles the odds that the two are one. At 0 the odds are even.
SURE = 6.0
LIKELY = -1.5

_WEIGHT, _CONTRADICTS = attrgetter("weight"), attrgetter("contradicts")


class Clue(NamedTuple):
    """`contradicts` marks what cannot be true of one thing, such as two births decades apart."""

    weight: float
    text: str = ""
    contradicts: bool = False


def weight_of(clues: list[Clue]) -> float:
    return float(sum(map(_WEIGHT, clues)))


def contradict(clues: list[Clue]) -> bool:
    return any(map(_CONTRADICTS, clues))


class Verdict:
    """
    >>> verdict = Verdict([Clue(9, "same name"), Clue(-1, "Dutch and French")])
    >>> verdict.is_sure, str(verdict)
    (True, 'same name; but Dutch and French')
    """

    __slots__ = ("clues", "is_contradicted", "weight")

    def __init__(self, clues: list[Clue]) -> None:
        self.clues = clues
        self.weight = weight_of(clues)
        self.is_contradicted = contradict(clues)

    @property
    def is_sure(self) -> bool:
        return self.weight >= SURE and not self.is_contradicted

    @property
    def chance(self) -> float:
        """Good for putting questions in order, and no more."""
        return float(1 / (1 + 2 ** -min(self.weight, SURE)))

    def but(self, text: str) -> Verdict:
        """The same evidence, with a reason to ask."""
        return Verdict([*self.clues, Clue(0, text, contradicts=True)])

    def __str__(self) -> str:
        told = [clue for clue in self.clues if clue.text]
        against = [clue for clue in told if clue.weight < 0 or clue.contradicts]
        sides = ([clue for clue in told if clue not in against], against)
        return "; but ".join(", ".join(clue.text for clue in side) for side in sides if side)
