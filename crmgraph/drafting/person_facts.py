"""The rules for what the columns say of a person: names, life, nationality and authority IRIs."""

from __future__ import annotations

from crmgraph.drafting.columns import Column
from crmgraph.drafting.contents import AUTHORITY_IDS
from crmgraph.drafting.fields import NO_YEAR, DraftRule, Fields, unbracketed
from crmgraph.drafting.guesses import Guess
from crmgraph.drafting.meanings import AUTHORITIES
from crmgraph.drafting.parties import NAMES, QUALIFIERS, ROLES, Party

_EVENTS = {"born": ("birth date", "begin year"), "died": ("death date", "end year")}
_FACTS = ("birth place", "death place", "gender")
_NAMES_NOBODY = (
    {"as": "placeholder", "part": "kind", "is": "name"},
    {"words": "nationality"},
)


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
        if guess.name in (*_EVENTS["born"], *_EVENTS["died"]):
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
        name = self.field(party.head)
        for guess in party.all("nationality"):
            rules.append({"use": "plain_nationality", **self._values(guess), "name": name})
        for guess in party.all("life dates", "biography"):
            note = self.note(guess)
            if not _is_typed(guess.column):
                note["type"] = "biography"
            rules.append(note)
        noted = ("honorific", *ROLES, *QUALIFIERS) if own else ("honorific",)
        rules += map(self.note, party.all(*noted))
        for guess in party.all("person's page"):
            rules.append({"use": "identifier", "from": self.field(guess), "type": "web page"})
        links = [same_as(self.field(guess), guess.name) for guess in party.all(*AUTHORITIES)]
        if not own and party.head.name != "person's id":
            # One id for every "Anonymous" or "Greek" would say that they are all one person.
            nobody = [{name: test} for test in _NAMES_NOBODY]
            links = [{**link, "unless": nobody} for link in links]
        return [*rules, *links]

    def _other_name(self, guess: Guess) -> DraftRule:
        kind = {} if guess.name == "name" else {"type": guess.name}
        return {"use": "name", "from": self.field(guess), **kind}

    def _life(self) -> list[DraftRule]:
        """Beside life dates, a "Begin date" is often an estimate, or the years of work."""
        party, told = self._party, self._party.first("life dates")
        given = {"from": told}
        for key, (exact, vague) in _EVENTS.items():
            given[key] = party.first(exact) or (None if told else party.first(vague))
        given |= {name.replace(" ", "_"): party.first(name) for name in _FACTS}
        used = {key: guess for key, guess in given.items() if guess}
        years = party.all(*(vague for _, vague in _EVENTS.values()))
        notes = [self.note(guess) for guess in years if guess not in used.values()]
        if not used:
            return notes
        rule: DraftRule = {"use": "life", **{key: self.field(guess) for key, guess in used.items()}}
        rule |= unbracketed(*(guess.column for guess in used.values() if guess is not told))
        return [{**rule, "group_if": self._not_a_person()}, *notes]

    def _not_a_person(self) -> DraftRule:
        party = self._party
        gender = party.first("gender")
        if kind := party.first("kind of actor"):
            return {self.field(kind): {"not": {"words": "cell", "is": "person"}}}
        if gender and gender.column.filled >= party.head.column.filled / 2:
            return {self.field(gender): {"not": {"within": "cell", "is": "gender"}}}
        return {self.field(party.head): {"as": "name", "part": "kind", "is": "group"}}


def _is_typed(column: Column) -> bool:
    return any(step.filter for step in column.lineage)
