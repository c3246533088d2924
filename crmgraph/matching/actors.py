"""People and groups: reading them from a graph, and weighing whether two are one."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial
from itertools import chain

from crmgraph import forking
from crmgraph.graph.names import name_of
from crmgraph.graph.walker import Walker
from crmgraph.graph.years import UNDATED, Years, event_years, life_years, year_of
from crmgraph.matching.entries import Entry, in_one_list, rival_ids, shared_id
from crmgraph.matching.evidence import Clue, Verdict, contradict, weight_of
from crmgraph.matching.inputs import Graphs
from crmgraph.matching.lives import WELL_RECORDED, Life, compare_lives, compare_works, gap
from crmgraph.matching.name_likeness import LIKE_SIBLINGS, NameWeights
from crmgraph.matching.names import ActorName, names_anybody, read_names, sound
from crmgraph.matching.terms import nationalities
from crmgraph.matching.vocabulary import heads, plain, plain_words
from crmgraph.values import names as name_parser
from crmgraph.values.dates import parse_date

_ANY_TWO = Clue(-15.5)  # the odds on two actors of whom nothing is known
_SHARED_ID = 20.0
_A_YEAR = 4.0  # about what one year of a life weighs, if it agrees
_OTHER_LIFE = -8.0  # no name makes up for years that weigh less
_HOPELESS = -5.0  # no further clue would make the pair likely
_MOST_NAMES = 12
_MOST_WORKS = 500
_PART = 500  # actors that a process reads at a time


@dataclass(slots=True, eq=False)
class Actor(Entry):
    """`works` gives the years and title of each work, and is called only if they are needed."""

    life: Life = field(default_factory=Life)
    nations: tuple[str, ...] = ()
    kind: str = ""  # "person" or "group", if its source says which
    works: Callable[[], list[tuple[Years, str]]] = list
    parsed: list[ActorName] = field(default_factory=list)
    mark: str = ""  # of any of its names: a Jr in one holds for them all

    def __post_init__(self) -> None:
        """Read the names, and any life dates that are written in them."""
        is_group = self.kind == "group"
        for text in _fullest(self.names[:_MOST_NAMES]):
            for found in name_parser.name(text):
                if found.get("kind") == "nobody" or names_anybody(found["text"]):
                    continue
                if not self.life.is_dated and ("birth" in found or "death" in found):
                    self.life = Life.of(years_in(found.get("birth")), years_in(found.get("death")))
                if "qualifier" in found:  # "Workshop of Ann Oak" is not Ann Oak
                    self.parsed += read_names(text, is_group=True)
                else:
                    is_firm = is_group or found.get("kind") == "group"
                    self.parsed += read_names(found["text"], is_group=is_firm)
        self.mark = max([name.mark for name in self.parsed], default="")
        if len(self.parsed) > 1:  # "Oak, Ann" is "Ann Oak" again
            distinct = {
                (name.words, not name.surnames, name.is_aside): name for name in self.parsed
            }
            self.parsed = list(distinct.values())
        if self.parsed and not self.parsed[0].surnames and "master" in self.parsed[0].words:
            self.life = self.life._replace(is_guess=True)  # nobody knows when they lived


def years_in(text: str | None) -> Years:
    if not text:
        return UNDATED
    date = parse_date(text)
    return Years(*(year_of(bound) if bound else None for bound in (date.begin, date.end)))


def _fullest(names: list[str]) -> list[str]:
    """Without those that are only a part of another, such as a surname given alone."""
    if len(names) < 2:
        return names
    words = [set(plain_words(name)) for name in names]
    parts = {name for name, own in zip(names, words, strict=True) if any(own < w for w in words)}
    return [name for name in names if name == names[0] or name not in parts]


def read_actors(graphs: Graphs) -> Iterator[Actor]:
    graph, peoples = graphs.walker, nationalities(graphs.walker)
    people_name = cache(partial(name_of, graph))
    works = cache(partial(_works, graph))
    persons, bodies = graph.instances("E21"), graph.instances("E74")

    def read(node: int) -> Actor:
        is_person, is_group = node in persons, node in bodies
        groups = [group for group in graph.follow(node, "any:P107i") if group in peoples]
        return Actor(
            *graphs.entry_fields(node),
            life=Life.of(*life_years(graph, node), is_person=not is_group),
            nations=tuple(sorted(map(people_name, groups))),
            kind="person" if is_person else "group" if is_group else "",
        )

    nodes = graphs.named(graphs.instances("E39") - peoples)
    # The first is read here, so that forked processes share the tables that it fills.
    first = list(map(read, nodes[:1]))
    parts = [nodes[start : start + _PART] for start in range(1, len(nodes), _PART)]
    others = forking.map_parts(lambda part: list(map(read, part)), parts, worth_forking=4)
    for node, actor in zip(nodes, chain(first, *others), strict=True):
        actor.works = partial(works, node)
        yield actor


def _works(graph: Walker, actor: int) -> list[tuple[Years, str]]:
    """Makings, and years of activity. A gift may be made by the dead, and does not count."""
    found = []
    for event in graph.follow(actor, "any:P14i")[:_MOST_WORKS]:
        if graph.is_a(event, "E12", "E65") or not graph.is_a(event, "E8", "E10", "E13"):
            made = graph.follow(event, "any:P92")
            found.append((event_years(graph, event), name_of(graph, made[0]) if made else ""))
    return sorted(found, key=lambda work: (work[0].begin or work[0].end or 9999, work[1]))


class ActorMatcher:
    kind = "actor"

    def __init__(self, actors: Iterable[Actor]) -> None:
        # One with no name may still have an id. "Unknown" is nobody, whatever its id.
        self.entries = sorted((one for one in actors if one.parsed or not one.names), key=_order)
        self._names = NameWeights(name for actor in self.entries for name in actor.parsed[:1])

    def keys(self, actor: Actor) -> Iterator[Hashable]:
        born, died = _year(actor.life.born), _year(actor.life.died)
        for name in actor.parsed:
            words = name.words
            yield "".join(sorted(name.letters))
            if not name.surnames:
                yield from map(sound, sorted(words, key=self._names.rarity)[-2:])
                continue
            for surname in map(sound, {words[-1], words[-name.surnames], *words[1:][-2:]}):
                if len(surname) > 1:
                    yield surname
                    if born:
                        yield surname, born
                    if died:
                        yield died, surname
            if died and died < WELL_RECORDED:  # many were known by a forename
                yield died, words[0]
            if born:
                yield born, died, words[0]
                yield born, words[0][0], words[-1][:3]

    def compare(self, first: Actor, second: Actor) -> Verdict | None:
        same_id = shared_id(first, second)
        years = compare_lives(first.life, second.life)
        support = weight_of(years)
        if support < _OTHER_LIFE and not same_id:
            return Verdict([_ANY_TWO, *years])
        names = self._names.compare(first.parsed, second.parsed)
        if not names and not same_id:
            return None
        marks = _compare_marks(first.mark, second.mark, support >= _A_YEAR)
        if same_id:
            # With an id, names may differ as a pseudonym does, but not as those of twins.
            names = [clue._replace(contradicts=clue in LIKE_SIBLINGS) for clue in names]
            if not names:
                names = [
                    Clue(-0.5, "the names differ") if first.names and second.names else Clue(3)
                ]
            clues = [_ANY_TWO, Clue(_SHARED_ID, same_id), *names, *years, *marks]
        else:
            clues = [_ANY_TWO, *names, *years, *marks]
            if support < _A_YEAR and contradict(names + marks):
                clues.append(Clue(-4))  # nothing suggests that either name is a slip
            if weight_of(clues) < _HOPELESS:
                return Verdict(clues)
            clues += _compare_activity(first, second)
            clues += rival_ids(first, second, -3, contradicts=False)
            if in_one_list(first, second):
                clues.append(Clue(-2.5, "one collection lists both"))
            if first.is_authority != second.is_authority:
                clues.append(Clue(2))  # an authority lists namesakes too, and they are rivals
        clues += _compare_nations(first.nations, second.nations)
        if {first.kind, second.kind} == {"person", "group"}:
            clues.append(Clue(-2, "one is a person and one a group", True))
        return Verdict(clues)

    def about(self, actor: Actor) -> list[str]:
        works = actor.works()
        dated = [years for years, _ in works if years != UNDATED]
        told = [str(actor.life), " and ".join(actor.nations), "a group" * (actor.kind == "group")]
        if dated:
            ends = [year for years in dated for year in years if year is not None]
            told.append(f"at work {Years(min(ends), max(ends))}")
        if titles := list(dict.fromkeys(title for _, title in works if title)):
            told.append("made " + " and ".join(f"“{title[:50]}”" for title in titles[:2]))
        return told


def _year(years: Years) -> int | None:
    """The middle year, so that "c. 1775" is looked for under 1775."""
    return None if years.begin is None or years.end is None else (years.begin + years.end) // 2


def _order(actor: Actor) -> tuple[str, int, tuple[str, ...], str]:
    words = actor.parsed[0].words if actor.parsed else ("",)
    return words[0], _year(actor.life.born) or 0, words, actor.iri


def _compare_activity(first: Actor, second: Actor) -> list[Clue]:
    """The dates of works count where a life has none."""
    undated = [actor for actor in (first, second) if not actor.life.is_dated or actor.life.is_guess]
    dates = [[years for years, _ in actor.works() if years != UNDATED] for actor in undated]
    if len(undated) == 1:
        return compare_works(dates[0], (second if undated[0] is first else first).life)
    if not dates or not all(dates):
        return []
    apart = min(gap(ours, theirs) for ours in dates[0][::10] for theirs in dates[1][::10])
    if apart > 70:
        return [Clue(-7, f"their works are {apart} years apart", True)]
    return [Clue(2, "their works are of the same time")] if apart <= 15 else []


def _compare_marks(ours: str, theirs: str, is_dated: bool) -> list[Clue]:
    """Jr, "the Elder", and what a firm has in brackets."""
    if ours == theirs or (is_dated and not (ours and theirs)):
        return []
    what = "generation" if max(ours, theirs).isdigit() else "qualifier"
    if ours and theirs:
        return [Clue(-6, f"the names have different {what}s", True)]
    return [Clue(-0.5, f"only one name has a {what}", True)]


def _compare_nations(ours: tuple[str, ...], theirs: tuple[str, ...]) -> list[Clue]:
    if not ours or not theirs:
        return []
    if _peoples(ours).isdisjoint(_peoples(theirs)):
        return [Clue(-1, f"{ours[0]} and {theirs[0]}")]
    return [Clue(1, f"both {ours[0]}" if ours == theirs else "nationalities agree")]


@lru_cache(maxsize=4096)
def _peoples(nations: tuple[str, ...]) -> frozenset[str]:
    """
    >>> sorted(_peoples(("American, born Scotland",)))
    ['United Kingdom', 'United States']
    """
    known = heads("places", "country") | heads("places", "people")
    words = [word for text in nations for word in (plain(text), *plain_words(text))]
    return frozenset(known[word] for word in words if word in known) or frozenset(words)
