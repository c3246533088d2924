"""The rules for the columns of a table, and the `source` entries that they need."""

from __future__ import annotations

import re
from typing import Any

from crmgraph.drafting.contents import CONTENTS, separators
from crmgraph.drafting.guesses import Guess, Guesses
from crmgraph.drafting.headers import ROLES, SIZES
from crmgraph.drafting.yaml_text import is_plain_field, remark
from crmgraph.records import fold

DraftRule = dict[str, Any]

_ONLY_PERSONS = ("birth date", "death date", "birth place", "death place", "gender")
_PARTNERS = {"maker's role": "role", "qualifier": "qualifier", "maker's id": "key"}
_NOT_MAKING = "sitter|subject|depicted|donor|owner|lender|vendor|collector|dealer"
_SEVERAL_NAMES = r"[;|/&\n]| and "


class DraftRules:
    def __init__(self, guesses: Guesses) -> None:
        self._guesses = guesses
        self._taken = {fold(guess.column.name) for guess in guesses.all}
        self.aliases: dict[str, str] = {}  # a plain name: the header that it stands for
        self.groups: dict[str, DraftRule] = {}
        self._fields = {guess: self._plain_name(guess) for guess in guesses.all}

    def field(self, guess: Guess) -> str:
        return self._fields[guess]

    def _plain_name(self, guess: Guess) -> str:
        header = guess.column.name
        if is_plain_field(header):
            return header
        letters = "".join(char if char.isalnum() else " " for char in header[:60])
        name = self._fresh(" ".join(letters.split()) or "column")
        self.aliases[name] = header
        return name

    def _fresh(self, stem: str) -> str:
        name, number = stem, 1
        while fold(name) in self._taken or not is_plain_field(name):
            number += 1
            name = f"{stem if is_plain_field(stem) else 'column'} {number}"
        self._taken.add(fold(name))
        return name

    def mapped(self) -> list[DraftRule]:
        """The rules of the columns that are sure, in the table's order."""
        guesses, rules = self._guesses, []
        for guess in (one for one in guesses.all if one.sure and one.meaning):
            if guess.name == "maker":
                rules.append(self._maker(guess))
            elif guess.name == "last name":
                rules.append({"use": "name", "text": self.name_templates()})
            elif self._stands_alone(guess) and guess.name not in _ONLY_PERSONS:
                rules.append(self._rule(guess))
        if guesses.crm_class == "E39":
            lives = guesses.sure(*_ONLY_PERSONS)
            rules += [{**self._rule(guess), "for": "E21"} for guess in lives]
        return rules

    def name_templates(self) -> list[str]:
        last, first = (
            [f"{{{self.field(guess)}}}" for guess in self._guesses.sure(name)]
            for name in ("last name", "first name")
        )
        return list(dict.fromkeys([", ".join(last + first), *last, *first]))

    def person_tests(self) -> list[DraftRule]:
        """What shows that an actor is a person. A year alone may be that of a group's founding."""
        signs = self._guesses.sure("gender") or self._guesses.sure(*_ONLY_PERSONS)
        return [{self.field(guess): True} for guess in signs]

    def suggested(self, guess: Guess) -> DraftRule:
        """A rule that would pass `check`, for a column that is in doubt."""
        if guess.column.inner:
            return {"use": "note", "from": f"{self.field(guess)}//*", "type": _label(guess)}
        if self._stands_alone(guess) and guess.name not in (*_ONLY_PERSONS, "accession number"):
            return self._rule(guess)
        return self._note(guess)

    def private(self, guess: Guess) -> DraftRule | None:
        """The rule that `--include-private` runs, where the header and the values agree on one."""
        words, column = set(guess.words), guess.column
        if self._guesses.crm_class != "E22" or not column.sample:
            return None
        words -= {"object", "current", "original", "purchase", "for", "insurance", "insured"}
        for pattern, content, headers in (
            ("price", "money", [{"price"}, {"cost"}]),
            ("valuation", "money", [{"value"}, {"valuation"}]),
            ("location", "anything", [{"location"}, {"storage", "location"}]),
        ):
            if words in headers and CONTENTS[content].fits(column):
                return {"use": pattern, "from": self.field(guess)}
        return None

    def _stands_alone(self, guess: Guess) -> bool:
        """Whether it has a rule that starts from the record."""
        meaning, guesses = guess.meaning, self._guesses
        if not (meaning and meaning.rule and guesses.fits(meaning)):
            return False
        return meaning.of != "person" or guesses.crm_class == "E39"

    def _note(self, guess: Guess) -> DraftRule:
        return {"use": "note", "from": self.field(guess), "type": _label(guess)}

    def _rule(self, guess: Guess) -> DraftRule:
        assert guess.meaning
        rule: DraftRule = {"use": "", "from": self.field(guess), **guess.meaning.rule}
        if guess.name == "identifier":
            rule["type"] = _label(guess)
        if guess.meaning.listed and (found := separators(guess.column)):
            rule["split"] = found if len(found) > 1 else found[0]
        if guess.name in SIZES:
            return self._size(guess, rule)
        return rule

    def _size(self, guess: Guess, rule: DraftRule) -> DraftRule:
        if CONTENTS["sized"].fits(guess.column):
            kind = {"type": guess.name}
            return {"path": "P43 > E54", "from": rule["from"], "as": "measure", **kind}
        if guess.unit:
            return {**rule, "unit": guess.unit}
        units = self._guesses.sure("unit") if self._guesses.takes_unit(guess) else []
        return {**rule, "unit_from": self.field(units[0])} if units else rule

    def _maker(self, guess: Guess) -> DraftRule:
        guesses, rule = self._guesses, self._rule(guess)
        for name, param in _PARTNERS.items():
            if partner := guesses.partner(guess, name):
                rule[param] = self.field(partner)
        if roles := [word for word in guess.words if word in ROLES.split()]:
            rule["default_role"] = roles[0]
        paired = {key: rule[key] for key in ("from", *_PARTNERS.values()) if key in rule}
        role = guesses.partner(guess, "maker's role")
        if role and role.column.share(re.compile(_NOT_MAKING, re.IGNORECASE).search):
            rule["unless"] = {rule["role"]: {"matches": _NOT_MAKING}}
        details = self._details(rule["from"])
        if len(paired) > 1 and ("split" in rule or guess.column.repeats):
            return self._grouped(rule, paired, details)
        if details and "key" not in rule and (born := guesses.sure("birth date")):
            rule["key"] = f"{{$}}, b. {{{self.field(born[0])}}}"  # namesakes stay apart
            # The key counts the year as mapped, so it must be stated even where it is no birth.
            details.append({**self._note(born[0]), "when": details[0]["unless"]})
        return {**rule, "details": details} if details else rule

    def _grouped(
        self, rule: DraftRule, paired: dict[str, str], details: list[DraftRule]
    ) -> DraftRule:
        """Lists that run side by side, so that each maker has their own role."""
        for guess in self._guesses.all if details else ():
            if guess.sure and guess.meaning and guess.meaning.of == "person":
                guess.doubt = "a row may have several makers"
        name = self._fresh(f"{rule['from']} group")
        self.groups[name] = {"fields": {field: field for field in paired.values()}}
        if "split" in rule:
            self.groups[name]["split"] = rule.pop("split")
        return {"each": name, "optional": [rule]}

    def _details(self, name_field: str) -> list[DraftRule]:
        """What the row says of its maker. It is left unmapped where the cell names several."""
        guesses = self._guesses
        life = [self._rule(guess) for guess in guesses.sure(*_ONLY_PERSONS)]
        rules = [self._rule(guess) for guess in guesses.sure("nationality", "biography")]
        if life:
            rules.insert(0, {"also": "E21", "optional": life})
        several = {name_field: {"matches": _SEVERAL_NAMES}}
        return [{"unless": several, "optional": rules}] if rules else []


def _label(guess: Guess) -> str:
    return remark(guess.column.name, 80)
