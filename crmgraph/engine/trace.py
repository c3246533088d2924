"""The engine at work on one record at a time, with the rule and fields behind each statement.

The mapping is compiled as for `map`, with a call added after each line that it writes.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from crmgraph.engine.run.shared_nodes import merge_descriptions
from crmgraph.engine.runtime.mapper import RecordMapper
from crmgraph.engine.runtime.state import TaskState
from crmgraph.engine.settings import Settings
from crmgraph.language.model import Rule
from crmgraph.namespaces import SKOS
from crmgraph.rdf.terms import LABEL, SPARE_LABEL
from crmgraph.records import Node
from crmgraph.report.log import Cause, Log, Occurrence
from crmgraph.sources.inputs import Input

OTHER_LABEL = f"<{SKOS}altLabel>"


class Reason(NamedTuple):
    """Why a statement was made: the rule, and the field that it read.

    There is no rule behind a record's own class and label, or behind a value kept as a note.
    """

    rule: Rule | None
    field: Node | None  # may be a piece of a field, or a JoinedText of several


def as_label(line: str) -> str:
    """A line as it reads before a node's rival labels are ranked."""
    subject, link, value = line.split(" ", 2)
    return f"{subject} {LABEL} {value}" if link in (SPARE_LABEL, OTHER_LABEL) else line


class _Output:
    """The lines of a top record and of all the records inside it."""

    def __init__(self) -> None:
        self.own: list[str] = []
        self.shared: list[str] = []
        self.records: dict[Node, TracedRecord] = {}

    @cached_property
    def by_subject(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for line in (*self.own, *merge_descriptions(sorted(self.shared), Log())):
            found[line[: line.index(">")]].append(line)
        return found

    @cached_property
    def traced(self) -> set[str]:
        calls = (call for record in self.records.values() for call in record.calls)
        return {as_label(said) for said, _, _ in calls if said[-1] == "\n"}


@dataclass(eq=False)
class TracedRecord:
    """One record, without those nested in it. `record` has the engine's marks, such as `used`."""

    record: Node
    output: _Output
    key: str = ""
    # What the compiled code told of: a line, or a node's IRI without its closing bracket.
    calls: list[tuple[str, Rule | None, Node | None]] = field(default_factory=list)
    findings: list[tuple[Cause, str]] = field(default_factory=list)  # each with its value

    @property
    def rules(self) -> set[Rule]:
        return {rule for _, rule, _ in self.calls if rule}

    @cached_property
    def reasons(self) -> dict[str, list[Reason]]:
        """By what was told of. A link also has the reasons of the node that it was made for.

        A node is told of just before the link to it. Ten makers may be weavers, each by one cell.
        """
        found: dict[str, list[Reason]] = defaultdict(list)
        latest: dict[str, list[Reason]] = defaultdict(list)
        linked = set()
        for said, rule, source in self.calls:
            reason = Reason(rule, source)
            if said[-1] == "\n":
                linked.add(value := said[:-4].split(" ", 2)[2])
                named = (why for why in latest.get(value, ()) if rule and why.rule == rule)
                found[as_label(said)] += [reason, *named]
                continue
            if said in linked:
                linked.remove(said)
                latest[said] = []
            latest[said].append(reason)
            found[said].append(reason)
        return {said: list(dict.fromkeys(some)) for said, some in found.items()}

    @cached_property
    def statements(self) -> dict[str, list[Reason]]:
        """By N-Triples line. A line also has the reasons of its subject's label, key and dates."""
        reasons: dict[str, list[Reason]] = {self.record.iri: []} if self.record.iri else {}
        reasons |= self.reasons
        found = {}
        for subject in dict.fromkeys(said.partition(">")[0] for said in reasons):
            named = defaultdict(list)
            for reason in reasons.get(subject, ()):
                named[reason.rule].append(reason)
            for line in self.output.by_subject.get(subject, ()):
                if own := reasons.get(as_label(line)):
                    rules = dict.fromkeys(reason.rule for reason in own if reason.rule)
                    found[line] = [*own, *(reason for rule in rules for reason in named[rule])]
                elif subject in reasons and as_label(line) not in self.output.traced:
                    found[line] = reasons[subject]
        return found


class _WatchedLog(Log):
    def __init__(self, watch: Callable[[Cause, str], None]) -> None:
        super().__init__()
        self._watch = watch

    def add(self, cause: Cause, case: Occurrence, count: int = 1) -> None:
        self._watch(cause, case.text)


class Tracer:
    """Maps records of one input. `settings` are those of a Job that has run, for links and keys."""

    def __init__(self, given: Input, number: int, settings: Settings) -> None:
        self._state = TaskState(set(), set(), _WatchedLog(self._found))
        self._output = _Output()
        how = (given.decimal_comma, given.date_order, given.component_key, self._note)
        self._mapper = RecordMapper(given.mapping, settings, self._state, lambda: None, *how)
        self._mapper.place = (number, 0, 0)

    def trace(self, record: Node) -> list[TracedRecord]:
        """A top record, followed by those nested in it."""
        output = self._output = _Output()
        output.records[record] = TracedRecord(record, output)
        self._state.shared_lines.clear()
        self._state.survey.clear()
        if record.spill_file:
            record.spill_file.pinned = True  # a page that is closed loses its marks
        output.own = list(self._mapper.map(record))
        output.shared = list(self._state.shared_lines)
        self._mapper.limit_memory()
        return list(output.records.values())

    def _in_hand(self) -> TracedRecord:
        now, records = self._mapper.in_hand, self._output.records
        found = records.get(now.node)
        if found is None:
            found = records[now.node] = TracedRecord(now.node, self._output)
        found.key = now.key
        return found

    def _note(self, said: str, rule: Rule | None, source: Node | None) -> None:
        traced = self._in_hand()
        if rule is None and said[-1] == "\n":  # kept as a note, once the top record is done
            above, records = source, self._output.records
            while above and not (above.iri and above in records):
                above = above.parent
            traced = records[above] if above else traced
        traced.calls.append((said, rule, source))

    def _found(self, cause: Cause, text: str) -> None:
        self._in_hand().findings.append((cause, text))
