"""The dates of the record in hand: reading them, and making their time-spans."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from typing import Any

from crmgraph.engine.runtime import causes
from crmgraph.engine.runtime.spans import Dating, agree, span_lines
from crmgraph.engine.runtime.state import Harvest
from crmgraph.records import Node
from crmgraph.report.log import Case
from crmgraph.values.dates import order_shown


class Dates:
    """`order` is the user's order of day and month; `learnt`, that which a column has shown."""

    def __init__(
        self,
        order: str | None,
        learnt: dict[tuple[int, str], str],
        harvest: Harvest,
        case: Callable[[str], Case],
    ) -> None:
        self.spans: list[tuple[str, Dating]] = []  # each date, with the IRI of its span
        self.cache: dict[Any, tuple[Dating, str | None]] = {}
        self._order = order
        self._learnt = learnt
        self._harvest = harvest
        self._case = case

    def read(
        self, text: str, origin: Node | None, label: str | None, how: tuple[str | None, bool, bool]
    ) -> Dating | None:
        bound, strict, report = how
        found = self.cache.get(known := (text, bound, label))
        if found is None:
            found = self.cache[known] = (Dating(text, self._order, bound, label), order_shown(text))
        dating, shown = found
        if origin is not None and (shown or dating.problem):
            case = self._case(text)
            if shown:
                self._harvest.shown.add((case.source, origin.name, shown))
            if dating.problem == "ambiguous":
                self._harvest.unsure.add(column := (case.source, origin.name))
                if order := self._learnt.get(column):
                    dating = Dating(text, order, bound, label)
            if dating.problem and report and not strict:
                self._harvest.log.add(causes.date_problem(dating.problem, origin.name), case)
        return None if strict and dating.problem else dating

    def close(self, lines: list[str], shared: bool) -> None:
        """Add the lines of the spans. Those of a `shared` record wait for other records' dates."""
        if not shared and len(dict(self.spans)) == len(self.spans):
            for iri, dating in self.spans:
                lines += [iri + end for end in dating.alone]
            return
        datings = defaultdict(list)
        for iri, dating in self.spans:
            datings[iri].append(dating)
        for iri, same in datings.items():
            if shared and agree(same):
                lines += [dating.pending(iri) for dating in same]
            else:
                lines += span_lines(iri, same, self._harvest.log, self._case(""))
