"""The engine at work on one record at a time, with the rule and fields behind each statement.

The mapping is compiled as for `map`, with a call added after each line that it writes.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from crmgraph.engine.run.shared_nodes import merge_descriptions
from crmgraph.engine.runtime.mapper import RecordMapper
from crmgraph.engine.runtime.state import Settings, TaskState
from crmgraph.language.model import Rule
from crmgraph.records import Node
from crmgraph.report.log import Log
from crmgraph.sources.inputs import Input


class Reason(NamedTuple):
    """No rule stands behind a record's own class and label, or a value kept as a note."""

    rule: Rule | None
    field: Node | None  # may be a piece of a field, or a JoinedText of several


@dataclass
class TracedRecord:
    """`record` has the engine's marks: `used`, `withheld`, `hidden`, `unread` and `iri`."""

    record: Node
    statements: dict[str, list[Reason]]  # by N-Triples line
    log: Log


class Tracer:
    """Maps records of one input. `settings` are those of a Job that has run, for links and keys."""

    def __init__(self, given: Input, number: int, settings: Settings) -> None:
        self._input = given
        self._state = TaskState(set(), set())
        self._reasons: dict[str, list[Reason]] = defaultdict(list)  # by line, or by a node's IRI
        how = (given.decimal_comma, given.date_order, given.component_key, self._note)
        self._mapper = RecordMapper(given.mapping, settings, self._state, lambda: None, *how)
        self._mapper.turn_to(number, 0)

    def records(self) -> Iterator[Node]:
        return (item for item in self._input.source.read() if isinstance(item, Node))

    def trace(self, record: Node) -> TracedRecord:
        state = self._state
        state.log = Log()
        for gathered in (state.shared_lines, state.survey, self._reasons):
            gathered.clear()
        lines = list(self._mapper.map(record))
        lines += merge_descriptions(sorted(state.shared_lines), state.log)
        self._mapper.limit_memory()
        return TracedRecord(record, {line: self._behind(line) for line in lines}, state.log)

    def _note(self, said: str, rule: Rule | None, field: Node | None) -> None:
        self._reasons[said].append(Reason(rule, field))

    def _behind(self, line: str) -> list[Reason]:
        """Its own reasons, and those of the fields that gave its node a label, key or date."""
        own = self._reasons.get(line, [])
        subject, _, value = line[:-3].split(" ", 2)
        rules = {reason.rule for reason in own}
        of_subject, of_value = (self._reasons.get(term[:-1], []) for term in (subject, value))
        named = [one for one in of_subject + of_value if one.rule in rules]
        return list(dict.fromkeys(own + named if own else of_subject))
