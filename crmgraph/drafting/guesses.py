"""Deciding what each column is, and what a row describes."""

from __future__ import annotations

from dataclasses import dataclass

from crmgraph.drafting.columns import Column, TableSample
from crmgraph.drafting.contents import CONTENTS, look_confidential
from crmgraph.drafting.headers import (
    MEANINGS,
    SIZES,
    UNITS,
    Meaning,
    matches,
    sounds_confidential,
    words_of,
)

_BY_NAME = {meaning.name: meaning for meaning in MEANINGS}
_LIFE = ("birth date", "death date", "birth place", "death place", "gender")
# A person, or a text, may have these as well as a physical thing.
_NOT_ONLY_PHYSICAL = ("subject", "language", "rights", "provenance", "height", "weight", "length")
_FITTING = {
    "E22": ("any", "work", "object", "person"),  # a person's facts go to its maker
    "E71": ("any", "work", "person"),
    "E39": ("any", "person"),
    "E1": ("any",),
}


@dataclass(eq=False)
class Guess:
    """A column is mapped if it has a meaning and no doubt."""

    column: Column
    meaning: Meaning | None = None
    doubt: str | None = None
    rank: int = 0
    private: bool = False

    @property
    def sure(self) -> bool:
        return self.meaning is not None and not self.doubt and not self.private

    @property
    def name(self) -> str:
        return self.meaning.name if self.meaning else ""

    @property
    def words(self) -> list[str]:
        return words_of(self.column.name)

    @property
    def unit(self) -> str | None:
        """The unit that the header names: Height (cm), Weight in kg."""
        named = [word for word in self.words if word in UNITS]
        return named[-1].replace("inche", "inch") if named else None


class Guesses:
    def __init__(self, table: TableSample) -> None:
        self.table = table
        self.all = [_guess(column) for column in table.columns]
        self.crm_class = self._class()
        self._settle_names()
        self._settle_rivals()
        self._settle_dependents()
        self.key = self._key()

    def sure(self, *names: str) -> list[Guess]:
        return [guess for guess in self.all if guess.sure and guess.name in names]

    def fits(self, meaning: Meaning) -> bool:
        return meaning.of in _FITTING[self.crm_class]

    def _doubt(self, why: str, *names: str) -> None:
        for guess in self.sure(*names):
            guess.doubt = why

    def _class(self) -> str:
        sure = [guess.meaning for guess in self.all if guess.sure and guess.meaning]
        if any(one.of == "object" and one.name not in _NOT_ONLY_PHYSICAL for one in sure):
            return "E22"
        named, titled = self.sure("name", "last name"), self.sure("title")
        honours = all(CONTENTS["honours"].fits(guess.column) for guess in titled)
        if self.sure(*_LIFE, "nationality", "biography") and (
            (named and honours and not self.sure("maker"))
            or (self.sure("maker") and not (named or titled or self.sure("type", "date")))
        ):
            return "E39"
        return "E71" if titled or self.sure("maker") else "E1"

    def _settle_names(self) -> None:
        """A name is the record's in a table of people, and may be a maker's in one of things."""
        if self.crm_class == "E39":
            for guess in self.sure("maker"):
                guess.meaning = _BY_NAME["name"]
            for guess in self.sure("maker's id"):
                guess.meaning = _BY_NAME["identifier"]
            if self.sure("name"):
                self._doubt("the whole name has a column of its own", "last name", "first name")
            return
        # TMS calls a maker's name "Display Name", and exports life dates beside it.
        if not self.sure("maker") and self.sure(*_LIFE, "nationality"):
            for guess in self.sure("name"):
                if "display" in guess.words:
                    guess.meaning = _BY_NAME["maker"]
        self._doubt("it is not clear whose name this is", "name", "last name", "first name")

    def _settle_rivals(self) -> None:
        taken: dict[str, Guess] = {}
        for guess in sorted(self.all, key=lambda one: one.rank):
            if not (guess.sure and guess.meaning):
                continue
            if not self.fits(guess.meaning):
                guess.doubt = f"{guess.name} does not fit the class {self.crm_class}"
            elif not guess.meaning.many and taken.setdefault(guess.name, guess) is not guess:
                guess.doubt = f"{taken[guess.name].column.name} was taken as the {guess.name}"

    def _settle_dependents(self) -> None:
        """Doubt the columns that restate another, or mean nothing without one."""
        if dated := self.sure("date"):
            self._doubt(f"{dated[0].column.name} gives the date", "first year", "last year")
        if sized := self.sure("dimensions"):
            self._doubt(f"{sized[0].column.name} gives the size", *SIZES[:-1])
        for guess in self.sure(*SIZES):
            from_column = self.sure("unit") and guess.name != "weight"
            if not (guess.unit or from_column or CONTENTS["sized"].fits(guess.column)):
                guess.doubt = "no unit is given"
        if not any(self.takes_unit(guess) for guess in self.sure(*SIZES)):
            self._doubt("no mapped measure needs it", "unit")
        makers = self.sure("maker")
        for name in ("maker's role", "qualifier", "maker's id"):
            for guess in self.sure(name):
                if not any(self.partner(maker, name) is guess for maker in makers):
                    guess.doubt = "it is not clear which maker it belongs to"
        if self.crm_class != "E39" and (len(makers) != 1 or makers[0].column.repeats):
            self._doubt("it is not clear whom it describes", *_LIFE, "nationality", "biography")
        for guess in self.sure("identifier"):
            if guess.column.variety < 0.8:
                guess.doubt = "its values repeat, so they may identify something else"

    def takes_unit(self, size: Guess) -> bool:
        """Whether a measure has its unit in the column of units."""
        return size.name != "weight" and not (size.unit or CONTENTS["sized"].fits(size.column))

    def partner(self, maker: Guess, name: str) -> Guess | None:
        """The column of a maker's role or id: Role 2 for Artist 2, if nothing else could be."""
        found, makers = (
            [guess for guess in self.sure(one) if _number(guess) == _number(maker)]
            for one in (name, "maker")
        )
        return found[0] if len(found) == len(makers) == 1 else None

    def _key(self) -> Guess | None:
        first = self.all[0]
        if first.words[-1:] == ["id"] and first.doubt and self.table.can_be_key(first.column):
            # An export starts with its own id, under any name; "Artist id" is another table's.
            own = first.name != "maker's id" and CONTENTS["codes"].fits(first.column)
            if own and not first.private and not self.sure("identifier", "accession number"):
                first.meaning, first.doubt = _BY_NAME["identifier"], None
        candidates = [*self.sure("accession number"), *self.sure("identifier")]
        return next((guess for guess in candidates if self.table.can_be_key(guess.column)), None)


def _number(guess: Guess) -> list[str]:
    return [word for word in guess.words if word.isdecimal() and word != "1"]


def _guess(column: Column) -> Guess:
    found = matches(column.name)
    exact = [match for match in found if match.exact]
    public = exact and exact[0].meaning.name == "rights"  # an address there is for everyone
    names = (column.name, *column.inner)
    if any(map(sounds_confidential, names)) or (not public and look_confidential(column)):
        return Guess(column, private=True)
    if column.inner:
        return Guess(column, doubt="it holds fields of its own")
    if not column.sample:
        return Guess(column, exact[0].meaning if exact else None, "it has no values to judge by")
    agreed = [match for match in found if _agree(match.meaning, column)]
    if agreed and agreed[0].exact:
        return Guess(column, agreed[0].meaning, rank=agreed[0].rank)
    if exact:
        noun = CONTENTS[exact[0].meaning.content].noun
        return Guess(column, doubt=f"the header suggests {noun}, but the values do not")
    if agreed:
        doubt = f"the header says more than {agreed[0].meaning.name}"
        return Guess(column, agreed[0].meaning, doubt)
    return Guess(column, doubt="the header is not a known one")


def _agree(meaning: Meaning, column: Column) -> bool:
    with_units = meaning.name in SIZES and CONTENTS["sized"].fits(column)
    return with_units or CONTENTS[meaning.content].fits(column)
