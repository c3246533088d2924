"""Finding the sensible paths between two classes.

The usual patterns come first. The rest are ranked by length, then by how closely each property
fits, and pass only through events and the nodes that the usual patterns pass through. Links that
admit anything at all ("depicts") come last.
"""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import count

from crmgraph.ontology import Ontology, Property
from crmgraph.paths.link import Classes, Step, below, class_at, composes, is_literal, walked_back
from crmgraph.paths.usual import Route, usual_routes

_MOST_STEPS = 4
_STEP_COST = 100  # above any difference in fit, so that a shorter path always wins


@lru_cache(maxsize=256)
def find_routes(ontology: Ontology, start: Classes, goal: Classes, limit: int) -> tuple[Route, ...]:
    """At most `limit` routes, the best first."""
    if is_literal(start):
        return ()
    finder, found = _finder(ontology), dict[tuple[Step, ...], Route]()
    for route in finder.usual(start, goal):
        found.setdefault(route.steps, route)
    for anywhere in (False, True):
        if len(found) >= limit or (found and anywhere):
            break
        shortest = min(map(len, found), default=_MOST_STEPS)
        for steps in finder.search(start, goal, limit, anywhere=anywhere):
            shortest = min(shortest, len(steps))
            if len(steps) > shortest + 1 or len(found) >= limit:
                break
            found.setdefault(steps, Route(start, steps))
    for route in finder.vague(start, goal):
        found.setdefault(route.steps, route)
    return tuple(found.values())[: max(limit, 0)]


@lru_cache(maxsize=4)
def _finder(ontology: Ontology) -> _Finder:
    return _Finder(ontology)


class _Finder:
    def __init__(self, ontology: Ontology) -> None:
        self.ontology = ontology
        self.top = class_at(ontology, None)
        self.routes = usual_routes(ontology)
        self.familiar = {step.prop for route in self.routes for step in route.steps}
        self.passed = [step for route in self.routes for step in route.steps[:-1]]
        self._exits: dict[Classes, list[tuple[int, Step]]] = {}

    def _is(self, classes: Classes, code: str) -> bool:
        return self.ontology.fits(classes, self.ontology.cls(code).iri)

    def _stands_for(self, general: Classes, special: Classes) -> bool:
        """Whether it is natural to say of `special` what is said of `general`.

        A person is a physical thing, and a language a type, but nobody asks for a person's owner.
        """
        if not below(self.ontology, special, general):
            return False
        if self._is(special, "E39") and not self._is(general, "E39"):
            return below(self.ontology, (self.ontology.cls("E39"),), general)
        return general in (special, self.top) or not self._is(special, "E55")

    def _arrive(self, step: Step, goal: Classes) -> Step | None:
        """The step as the last of a route to `goal`, if it can be that."""
        if below(self.ontology, step.end, goal):
            return step
        narrows = step.end != self.top and self._stands_for(step.end, goal)
        return Step(step.prop, goal) if narrows else None

    def _from(self, start: Classes) -> list[Route]:
        return [route for route in self.routes if self._stands_for(route.start, start)]

    def usual(self, start: Classes, goal: Classes) -> list[Route]:
        """Usual routes and their first parts; failing those, one read backwards or two joined."""
        ranked = []
        for route in self._from(start):
            for length, step in enumerate(route.steps, 1):
                whole = length == len(route.steps)
                last = self._arrive(step, goal)
                if last and (whole or step.end == goal):
                    steps = (*route.steps[: length - 1], last)
                    rank = 2 if last.end != goal else 0 if whole else 1
                    ranked.append((rank, Route(start, steps, route.meaning if whole else "")))
        found = [route for _, route in sorted(ranked, key=lambda entry: entry[0])]
        if len(found) < 2:
            found += self._backwards(start, goal)
        return found or list(self._joined(start, goal))

    def _backwards(self, start: Classes, goal: Classes) -> Iterator[Route]:
        for route in self._from(goal):
            end = route.steps[-1].end
            if end != self.top and self._stands_for(end, start):
                steps = walked_back(self.ontology, goal, route.steps)
                if not any(step.backwards for step in steps):
                    yield Route(start, steps)

    def _joined(self, start: Classes, goal: Classes) -> Iterator[Route]:
        for first in self._from(start):
            for second in self.routes:
                joins = second.start == first.steps[-1].end != self.top and len(second.steps) == 1
                if joins and second.steps[0].end == goal:
                    meaning = f"{first.meaning}: {second.meaning}"
                    yield Route(start, first.steps + second.steps, meaning)

    def vague(self, start: Classes, goal: Classes) -> Iterator[Route]:
        """Usual routes that lead to anything at all."""
        for route in self._from(start):
            *steps, last = route.steps
            if last.end == self.top and below(self.ontology, goal, self.top):
                yield Route(start, (*steps, Step(last.prop, goal)), route.meaning)

    def search(
        self, start: Classes, goal: Classes, width: int, *, anywhere: bool
    ) -> Iterator[tuple[Step, ...]]:
        """Routes in order of cost. Each class is passed through at most `width` times."""
        order, visits = count(), Counter[Classes]()
        queue: list[tuple[int, int, bool, tuple[Step, ...]]] = [(0, next(order), False, ())]
        while queue:
            cost, _, arrived, steps = heapq.heappop(queue)
            if arrived:
                yield steps
                continue
            here = steps[-1].end if steps else start
            visits[here] += 1
            if visits[here] > width:
                continue
            seen = {start, self.top, *(step.end for step in steps)}
            for price, step in self.exits(here):
                if steps and step.prop.iri == steps[-1].prop.inverse:
                    continue
                if not (anywhere or self._sensible(here, step, goal, first=not steps)):
                    continue
                if last := self._arrive(step, goal):
                    gap = min(abs(self._depth(step.end) - self._depth(goal)), 4)
                    heapq.heappush(queue, (cost + price + gap, next(order), True, (*steps, last)))
                elif len(steps) + 1 < _MOST_STEPS and step.end not in seen:
                    through = anywhere or step in self.passed or self._is(step.end, "E5")
                    if through and not is_literal(step.end):
                        heapq.heappush(queue, (cost + price, next(order), False, (*steps, step)))

    def _sensible(self, here: Classes, step: Step, goal: Classes, *, first: bool) -> bool:
        domain = class_at(self.ontology, step.prop.domain)
        if domain == self.top:  # what anything has is no way to a third thing
            return first and step.end == goal
        if not self._stands_for(domain, here):
            return False
        if first:
            return True
        return domain[0].code != "E92" and (step.prop in self.familiar or self._is(here, "E5"))

    def exits(self, here: Classes) -> list[tuple[int, Step]]:
        """Every step from a node, with its cost. Property classes are left to the usual routes."""
        if here not in self._exits:
            self._exits[here] = [
                (self._cost(here, prop), Step(prop, class_at(self.ontology, prop.range)))
                for prop in self.ontology.properties
                if self.ontology.get(prop.domain) and self.ontology.get(prop.range)
                if composes(self.ontology, here, prop, ()) and not prop.code.startswith("P0")
            ]
        return self._exits[here]

    def _depth(self, classes: Classes) -> int:
        return max(len(self.ontology.ancestors(cls.iri)) for cls in classes)

    def _cost(self, here: Classes, prop: Property) -> int:
        inherited = self._depth(here) - self._depth(class_at(self.ontology, prop.domain))
        return _STEP_COST + min(inherited, 5) + 2 * (prop not in self.familiar)
