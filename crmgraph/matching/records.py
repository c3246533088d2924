"""An authority's record, from a table or a service, as an entry of any kind."""

from __future__ import annotations

import re
from typing import NamedTuple

from crmgraph.matching.actors import Actor, years_in
from crmgraph.matching.entries import Entry
from crmgraph.matching.lives import Life
from crmgraph.matching.places import Place
from crmgraph.matching.terms import TermEntry
from crmgraph.matching.vocabulary import plain_words, tables
from crmgraph.values.addresses import authority_id, usual_address
from crmgraph.values.lives import life_dates

_YEARS = re.compile(
    r"(?:\b(?:born|died|b\.|d\.) )?(?:\bca?\. ?)?\d{4}(?: ?[-–] ?(?:ca?\. ?)?(?:\d{4})?)?"
)


class Record(NamedTuple):
    """`kind` is "actors", "places" or "terms", or empty if the authority does not say."""

    iri: str
    names: list[str]
    source: str
    kind: str = ""
    description: str = ""
    born: str = ""
    died: str = ""
    nations: tuple[str, ...] = ()
    wider: tuple[str, ...] = ()
    other_ids: tuple[str, ...] = ()

    def may_be(self, kind: str) -> bool:
        authority = authority_id(self.iri)
        return (self.kind or kind_named(authority[0] if authority else "")) in ("", kind)

    def entry(self, kind: str) -> Entry:
        ids = frozenset(map(usual_address, (self.iri, *self.other_ids)))
        fields = (
            self.iri,
            self.names[0],
            self.names,
            ids,
            self.source,
            0,
            0,
            True,
            self.description,
        )
        if kind == "actors":
            return Actor(*fields, life=self._life(), nations=self.nations)
        return Place(*fields, wider=self.wider) if kind == "places" else TermEntry(*fields)

    def _life(self) -> Life:
        """A service has the years in its description: "English painter (1775–1851)"."""
        lives = filter(None, map(life_dates, _YEARS.findall(self.description)))
        life = (
            {"birth": self.born, "death": self.died} if self.born or self.died else next(lives, {})
        )
        return Life.of(years_in(life.get("birth")), years_in(life.get("death")))


def kind_named(text: str) -> str:
    """The kind of thing that an authority means by a type, if that is clear.

    >>> kind_named("CorporateBody"), kind_named("ULAN search"), kind_named("Entity")
    ('actors', 'actors', '')
    """
    words = set(plain_words(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)))
    kinds = [kind for kind, listed in tables("authorities")["kind"].items() if words & set(listed)]
    return kinds[0] if len(kinds) == 1 else ""
