"""What a table's rows describe, and what that means for each of its columns."""

from __future__ import annotations

from crmgraph.drafting.answer_sheet import Answers
from crmgraph.drafting.answers import KEY, KIND_OF_VALUE
from crmgraph.drafting.columns import Column
from crmgraph.drafting.contents import CONTENTS, look_like_lives
from crmgraph.drafting.flags import find_flags
from crmgraph.drafting.guesses import Guess, guess_column, guessed, sure
from crmgraph.drafting.headers import Header, common_senses, header_of, is_unlisted, read_header
from crmgraph.drafting.meanings import OF_PEOPLE, ONCE, WHO
from crmgraph.drafting.parties import UNPAIRED, Party, find_parties, find_roles
from crmgraph.drafting.settling import (
    settle_dates,
    settle_first_names,
    settle_names,
    settle_places,
    settle_sizes,
)
from crmgraph.drafting.signs import shows
from crmgraph.drafting.typed_values import read_types
from crmgraph.language.private import STATUS
from crmgraph.values.words import WORDS

_PERSON = Header(frozenset({"person"}))
# A person, or a text, may have these as well as a physical thing.
_NOT_ONLY_PHYSICAL = (
    *("subject", "language", "rights", "provenance", "height", "weight", "length"),
    *("keeper", "owner", "signature", "acquisition method", "place shown"),
)
_FITTING = {
    "E22": ("any", "work", "object", "person"),  # a person's facts go to its maker
    "E19": ("any", "work", "object", "person"),
    "E20": ("any", "work", "object", "person"),
    "E71": ("any", "work", "person"),
    "E39": ("any", "person"),
    "E1": ("any",),
}
# The least share of a column's values that must differ. The parts of a thing share its number.
_IDENTIFYING = {"identifier": 0.8, "web page": 0.8, "authority": 0.8, "accession number": 0.2}


def table_kind(guesses: list[Guess], name: str) -> str:
    """What a table's rows are: "things", "people", "links" between the two, or "other"."""
    things = [guess for guess in guesses if guess.sure and _is_of_things(guess)]
    named = sure(guesses, "name", "last name")
    if things:
        return "things"
    made = [guess for guess in sure(guesses, "date", "type") if not look_like_lives(guess.column)]
    if refs := [guess.column for guess in guesses if _refers_to_object(guess)]:
        linked = not refs[0].unique or (sure(guesses, "role") and not made)
        return "links" if sure(guesses, "person's id") or (named and linked) else "other"
    if not named or (made and named[0].header.has("maker") and not read_header(name).has(*WHO)):
        return "other"
    own_ids = [guess for guess in sure(guesses, "person's id") if guess.column.can_be_key]
    is_of_people = sure(guesses, *OF_PEOPLE) or own_ids or read_header(name).has(*WHO)
    is_of_people = is_of_people or read_header(name).senses == {"name"}
    return "people" if is_of_people else "other"


def _is_of_things(guess: Guess) -> bool:
    physical = guess.of == "object" and guess.name not in (*_NOT_ONLY_PHYSICAL, "accession number")
    return physical or (guess.name == "title" and not guess.header.has("name"))


def _refers_to_object(guess: Guess) -> bool:
    by_id = guess.name == "identifier" and guess.header.has("object")
    return guess.sure and (by_id or guess.name == "accession number")


def own_columns(record: Column) -> list[Column]:
    """Less those of the search that found the records."""
    return [column for column in record.leaves() if column.lineage[0].name != "envelope"]


def plain_guesses(record: Column, ignored: frozenset[str] = frozenset()) -> list[Guess]:
    own = own_columns(record)
    ignored |= common_senses(own)
    guesses = [guess_column(column, header_of(column, ignored)) for column in own]
    find_roles(guesses)
    return guesses


class Subject:
    """The class, key and people of the records, and a guess for each column."""

    def __init__(
        self,
        record: Column,
        name: str,
        ignored: frozenset[str],
        joining: set[Column],
        answers: Answers,
    ) -> None:
        """`ignored` are senses that say nothing, such as the museum's name in its headers."""
        self.record, self._ignored, self._answers = record, ignored, answers
        found = plain_guesses(record, ignored)
        self.kind = table_kind(found, name)
        if answers.crm_class:
            self.kind = "people" if answers.crm_class == "E39" else "things"
        if self.kind in ("people", "links"):
            found = [self._of_person(guess) for guess in found]
        self.every = read_types(found, self._guess)  # flags and the keys of joins too
        left = {guess.column for guess in self.every}
        self.types = [
            guess.column for guess in found if guess.column not in left and _is_type(guess)
        ]
        answers.pair(self.every)
        self.flags = find_flags(self.every, record, joining)
        only_flags = {flag.column for flag in self.flags if flag.is_only_flag}
        self.all = [
            guess
            for guess in self.every
            if guess.column not in only_flags
            and (guess.sure or guess.private or guess.column not in joining)
        ]
        statuses = {flag.column for flag in self.flags if flag.means == STATUS}
        for guess in self.all:  # a status needs no other meaning
            if guess.column in statuses and not guess.meaning:
                guess.doubt = None
        self._settle_sources()
        settle_first_names(self.all)
        if self.kind == "things":
            settle_names(self.all)
        self.crm_class = answers.crm_class or self._class()
        self.specimen_signs = self._specimen_signs() if self.crm_class == "E22" else []
        settle_dates(self.all, record)
        settle_places(self.all)
        self.parties: list[Party] = []
        if self.crm_class != "E1":
            self.parties = find_parties(self.all, record, own=self.kind == "people")
        self._settle_rivals()
        settle_sizes(self.all)
        self.key = self._key()

    def sure(self, *names: str) -> list[Guess]:
        return sure(self.all, *names)

    def fits(self, guess: Guess) -> bool:
        return guess.of in _FITTING[self.crm_class]

    @property
    def merges(self) -> bool:
        """Whether the rows of one key describe one thing."""
        return self.key is not None and not self.key.column.unique

    def _guess(self, column: Column) -> Guess:
        column.answer = self._answers.of(column) or column.answer
        header = header_of(column, self._ignored)
        return guess_column(column, header | _PERSON if self.kind == "people" else header)

    def _of_person(self, plain: Guess) -> Guess:
        """In a table of people, `id`, `dates` and `url` are a person's."""
        if plain.said or (plain.answer and not plain.meaning):
            return plain
        bare_id = self.kind == "links" and plain.name == "identifier"
        if not bare_id and not plain.private and plain.name != "role":
            column = plain.column
            header = header_of(column, self._ignored) if plain.answer else plain.header
            found = guess_column(column, header | _PERSON)
            if found.sure and (self.kind == "people" or found.name != "biography"):
                return found
        if plain.sure and plain.of in ("work", "object") and not _refers_to_object(plain):
            plain.doubt = "it is not clear what it describes"
        return plain

    def _class(self) -> str:
        if self.kind in ("people", "links"):
            return "E39" if self.kind == "people" else "E22"
        found = [guess for guess in self.all if guess.sure]
        makers = [guess for guess in self.sure("name") if guess.header.has("maker")]
        is_made = self.sure("title", "medium", "material", "technique")
        if (
            self.sure("taxon", "kind of record")
            and not (makers and is_made)
            and self._are_specimens()
        ):
            for guess in guessed(makers):
                guess.doubt = "it may be the author of a taxon's name"
            return "E20" if self.sure("taxon") else "E19"
        if any(guess.of == "object" and guess.name not in _NOT_ONLY_PHYSICAL for guess in found):
            return "E22"
        if any(shows(guess.column, "physical things") for guess in self.sure("type")):
            return "E22"
        return "E71" if makers or self.sure("title") else "E1"

    def _are_specimens(self) -> bool:
        """Whether most rows name a taxon, or are of Darwin Core's kinds."""
        signs = self.sure("taxon", "higher taxon", "kind of record")
        return any(guess.column.lineage[0].filled > self.record.count / 2 for guess in signs)

    def _specimen_signs(self) -> list[Guess]:
        """The columns by which some rows, among artefacts, say that they are specimens."""
        types = [guess for guess in self.sure("type") if _names_specimens(guess.column)]
        return [*types, *self.sure("taxon")]

    def _settle_sources(self) -> None:
        """Beside an acquisition, a bare "Source" is who gave, sold or lent the thing."""
        if self.sure("acquisition method", "acquisition date"):
            for guess in guessed(self.all):
                if guess.doubt and "source" in WORDS.meanings("confidential", guess.column.name):
                    guess.private, guess.doubt = True, None

    def _settle_rivals(self) -> None:
        """Where two columns have a meaning that only one may have, doubt the worse."""
        taken: dict[str, Guess] = {}
        placed = {guess for party in self.parties for guess in party.guesses}
        exact = {guess.name for guess in self.all if guess.sure and not guess.is_loose}
        # Of two dates, that with words in it says more than the bare year.
        for guess in sorted(self.all, key=lambda guess: (guess.rank, _bare_years(guess))):
            if not (guess.sure and guess.meaning) or guess in placed:
                continue
            if guess.of == "person":
                guess.doubt = UNPAIRED
            elif self.crm_class in ("E1", "E39") and not self.fits(guess):
                guess.doubt = f"{guess.name} does not fit the class {self.crm_class}"
            elif guess.said and guess.name not in ("title", *ONCE):
                taken.setdefault(guess.name, guess)
            elif not guess.said and guess.name in _IDENTIFYING and self._names_another(guess):
                guess.doubt = "its values repeat or are few, so they may identify something else"
            elif guess.is_loose and guess.name == "title" and "title" in exact:
                guess.doubt = "another column is plainly the title"
            elif not guess.meaning.many and taken.setdefault(guess.name, guess) is not guess:
                if guess.name == "title":
                    guess.take_as("further title")
                elif guess.said and guess.name == "accession number":
                    guess.take_as("other number")
                else:
                    guess.doubt = f"{taken[guess.name].column.label} was taken as the {guess.name}"

    def _names_another(self, guess: Guess) -> bool:
        if self.kind == "links":
            return not (guess.header.has("object") or guess.name == "accession number")
        is_rare = guess.column.fullness < 0.1 and not guess.header.has("accession", "inventory")
        if guess.name == "accession number" and is_rare:  # "No. objects" may count them
            return True
        return guess.column.variety < _IDENTIFYING[guess.name]

    def _key(self) -> Guess | None:
        if said := [guess for guess in self.all if guess.word == KEY and guess.column.can_be_key]:
            return said[0]
        if self.kind == "links":
            refs = [guess for guess in self.all if _refers_to_object(guess)]
            return next((guess for guess in refs if guess.column.filled == self.record.count), None)
        first = self.all[0] if self.all else None
        own = ["identifier", "accession number"]
        if self.kind == "people":
            own.append("person's id")
        is_open = first and first.doubt and not first.column.answer
        if first and is_open and first.header.has("id") and not first.header.has(*WHO):
            # An export starts with its own id, under any name.
            coded = first.column.can_be_key and CONTENTS["codes"].fits(first.column)
            of_system = all(sense == "id" or is_unlisted(sense) for sense in first.header.senses)
            rivals = ["identifier"] if of_system and self.kind == "things" else own
            if coded and not self.sure(*rivals):
                first.take_as("identifier")
        candidates = [*self.sure("accession number"), *self.sure(*own)]
        return next((guess for guess in candidates if guess.column.can_be_key), None)


def _is_type(guess: Guess) -> bool:
    return guess.header.has("type") or guess.word == KIND_OF_VALUE


def _names_specimens(column: Column) -> bool:
    return any(
        "natural" in WORDS.meanings("genre", text) or "specimen" in WORDS.within("cell", text)
        for text in column.short_values
    )


def _bare_years(guess: Guess) -> bool:
    return guess.name == "date" and all(map(str.isdigit, guess.column.sample))
