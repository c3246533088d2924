"""The rules for what the columns say of a person: names, life, nationality and authority IRIs."""

from __future__ import annotations

from crmgraph.drafting.columns import Column
from crmgraph.drafting.contents import AUTHORITY_IDS
from crmgraph.drafting.fields import NO_YEAR, DraftRule, Fields
from crmgraph.drafting.guesses import Guess
from crmgraph.drafting.meanings import AUTHORITIES
from crmgraph.drafting.parties import NAMES, QUALIFIERS, ROLES, Party

_EVENTS = {"birth": ("birth date", "begin year"), "death": ("death date", "end year")}


def same_as(field: str, authority: str) -> DraftRule:
    """A rule for an authority's number or address. Any other text is left for the report."""
    pattern = rf"(?:^|[/:=])(?P<text>{AUTHORITY_IDS[authority]})/?$"
    iri = {"same_as": AUTHORITIES[authority] + "{$}"}
    return {"from": field, "extract": pattern, "optional": [iri]}


class PersonFacts:
    def __init__(self, party: Party, fields: Fields) -> None:
        self._party, self._fields = party, fields

    def field(self, guess: Guess) -> str:
        return self._fields.selector(guess.column, self._party.group)

    def note(self, guess: Guess) -> DraftRule:
        return {**self._fields.note(guess.column, self._party.group), **self._values(guess)}

    def _values(self, guess: Guess) -> DraftRule:
        found = self._fields.source(guess.column, self._party.group)
        if guess.name in (*_EVENTS["birth"], *_EVENTS["death"]):
            found["unless"] = NO_YEAR
        return found

    def rules(self, *, own: bool) -> list[DraftRule]:
        party = self._party
        rules = [
            self._other_name(guess)
            for guess in party.all(*NAMES, "last name", "first name")
            if not (party.head.name == "last name" and guess.name == "first name")
        ]
        if party.head.column.translated and not party.head.column.repeats:
            rules.append(self._other_name(party.head))
        if kind := party.first("kind of actor"):
            for meaning, crm_class in (("person", "E21"), ("group", "E74")):
                test = {self.field(kind): {"words": "cell", "is": meaning}}
                rules.append({"also": crm_class, "when": test, "covers": self.field(kind)})
        rules += self._life()
        itself = {f"{self.field(party.head)}[.=$]": True}  # a maker who is known only as "French"
        for guess in party.all("nationality"):
            rules.append({"use": "plain_nationality", **self._values(guess), "unless": itself})
        for guess in party.all("life dates", "biography"):
            note = self.note(guess)
            if not _is_typed(guess.column):
                note["type"] = "biography"
            rules.append(note)
        noted = ("honorific", *ROLES, *QUALIFIERS) if own else ("honorific",)
        rules += map(self.note, party.all(*noted))
        for guess in party.all("person's page"):
            rules.append({"use": "identifier", "from": self.field(guess), "type": "web page"})
        return [
            *rules,
            *(same_as(self.field(guess), guess.name) for guess in party.all(*AUTHORITIES)),
        ]

    def _other_name(self, guess: Guess) -> DraftRule:
        kind = {} if guess.name == "name" else {"type": guess.name}
        return {"use": "name", "from": self.field(guess), **kind}

    def _life(self) -> list[DraftRule]:
        """Birth, death and gender, which only a person has. A firm's years are kept as notes."""
        party = self._party
        told = party.first("life dates")
        facts, notes = [], []
        for event, (exact, vague) in _EVENTS.items():
            for guess in party.all(exact, vague):
                rule = {"use": f"{event}_date", **self._values(guess)}
                if not told:
                    facts.append((guess, rule))
                elif guess.name == vague:  # often an estimate, or the years of work
                    notes.append(self.note(guess))
                else:
                    facts.append((guess, self._unless_told(rule, event, self.field(told))))
            for guess in party.all(f"{event} place"):
                by = "P98i > E67 > P7" if event == "birth" else "P100i > E69 > P7"
                rule = {"use": "plain_place", **self._values(guess), "by": by, "kind": guess.name}
                facts.append((guess, rule))
        rules = [rule for _, rule in facts]
        if gender := party.first("gender"):
            known = {"$": {"words": "cell", "is": "gender"}}
            rules.append({"use": "gender", **self._values(gender), "when": known})
        person = [{"also": "E21", "optional": rules}] if rules else []
        if told:
            rule = {"use": "life_dates", "from": self.field(told)}
            if exact_years := [
                self.field(guess) for guess in party.all("birth date", "death date")
            ]:
                rule["covers"] = exact_years
            person.insert(0, rule)
        if not person:
            return notes
        doubted = self._not_a_person()
        if facts:
            notes.insert(0, {"when": doubted, "optional": [self.note(guess) for guess, _ in facts]})
        return [{"unless": doubted, "optional": person}, *notes]

    @staticmethod
    def _unless_told(rule: DraftRule, event: str, biography: str) -> DraftRule:
        """Use a column's year of birth or death only where the life dates do not give it."""
        other = "death" if event == "birth" else "birth"
        undated = {biography: {"not": {"matches": r"\d"}}}
        half = {biography: {"as": "biography", "part": other}}
        told = {biography: {"as": "biography", "part": event}}
        return {**rule, "when": [undated, half], "unless": [rule["unless"], told]}

    def _not_a_person(self) -> list[DraftRule]:
        party = self._party
        gender = party.first("gender")
        if kind := party.first("kind of actor"):
            return [{self.field(kind): {"not": {"words": "cell", "is": "person"}}}]
        if gender and gender.column.filled >= party.head.column.filled / 2:
            return [{self.field(gender): {"not": {"within": "cell", "is": "gender"}}}]
        return [{self.field(party.head): {"as": "name", "part": "kind", "is": "group"}}]


def _is_typed(column: Column) -> bool:
    return any(step.filter for step in column.lineage)
