"""A whole run: divide the inputs, pass over them until nothing new is met, join the pieces."""

from __future__ import annotations

import os
import tempfile
from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path

from crmgraph.engine.report import MapReport
from crmgraph.engine.run.shared_nodes import merge_descriptions
from crmgraph.engine.run.sorted_set import merged
from crmgraph.engine.run.task import InputPart, Task, TaskResult
from crmgraph.engine.run.workers import Workers
from crmgraph.engine.runtime import causes, survey
from crmgraph.engine.runtime.state import Settings
from crmgraph.engine.runtime.tally import Tally
from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, append
from crmgraph.rdf.write import batches, format_for, open_output
from crmgraph.report.findings import Finding, Severity
from crmgraph.report.log import Log, Occurrence
from crmgraph.report.progress import StartBar
from crmgraph.sources.inputs import Inputs
from crmgraph.sources.private_fields import unfound
from crmgraph.values.registry import registered

_MOST_PASSES = 5  # a link may lead to a rule with further links, but not without end


@dataclass(kw_only=True)
class Job:
    inputs: Inputs
    output: StrPath | None  # None is standard output
    settings: Settings  # after the run, with all that its passes learnt
    workers: Workers = field(default_factory=Workers)
    strict: bool = False
    watch: StartBar | None = None
    written = False

    @property
    def size(self) -> int:
        return sum(one.source.size or 0 for one in self.inputs.opened)

    def run(self) -> MapReport:
        self._form = format_for(self.output, base=self.settings.base, graph=self.settings.base)
        self._input_parts = self._divide()
        try:
            with self._work_folder() as folder:
                self._folder = Path(folder).absolute()
                if joiner := self.inputs.joiner:
                    joiner.index(self._folder)
                    self.inputs.findings += joiner.findings
                return self._finish(self._passes())
        except BrokenPipeError:
            raise
        except OSError as error:
            message = f"cannot write: {error.strerror or error}"
            raise CrmGraphError(message, file=self.output or tempfile.gettempdir()) from error

    def _work_folder(self) -> tempfile.TemporaryDirectory[str]:
        """Beside the output, where there is room for it and a cluster's workers can reach it."""
        target = None if self.output is None else Path(os.path.realpath(self.output))
        beside = target is not None and (target.is_file() or not target.exists())
        parent = target.parent if target and beside else None
        return tempfile.TemporaryDirectory(
            ".partial", ".crmgraph-", parent, ignore_cleanup_errors=True
        )

    def _divide(self) -> list[list[InputPart]]:
        """Cut large inputs into parts, and give each worker an even load of them."""
        opened, count = self.inputs.opened, self.workers.count
        total = sum(one.source.size or 1 for one in opened)
        sized: list[tuple[float, InputPart]] = []
        for number, one in enumerate(opened):
            size = one.source.size or 1
            parts = one.source.parts(round(count * size / total + 0.25))
            sized += [(size / len(parts), InputPart(number, one, part)) for part in parts]
        groups: list[list[InputPart]] = [[] for _ in range(min(count, len(sized)))]
        loads = [0.0] * len(groups)
        for weight, input_part in sorted(sized, key=lambda pair: -pair[0]):
            lightest = loads.index(min(loads))
            groups[lightest].append(input_part)
            loads[lightest] += weight
        return [sorted(group, key=lambda s: (s.number, s.part.index)) for group in groups]

    def _pass(self, name: str, settings: Settings) -> list[TaskResult]:
        mappings = {one.mapping for one in self.inputs.opened}
        parsers = {
            parser: function
            for parser, function in registered().items()
            if any(parser in mapping.parsers for mapping in mappings)
        }
        tasks = [
            Task(
                input_parts=tuple(input_parts),
                settings=settings,
                form=self._form,
                first=input_parts is self._input_parts[0],
                folder=self._folder,
                strict=self.strict,
                parsers=parsers,
            )
            for input_parts in self._input_parts
        ]
        return self.workers.run(tasks, self.watch(name, self.size) if self.watch else None)

    def _passes(self) -> list[TaskResult]:
        settings = self.settings
        results = self._pass("mapping", settings)
        for _ in range(_MOST_PASSES):
            known = _learn(results)
            if known == settings.known or self._stopped(results):
                break
            for result in results:
                result.piece.unlink()
            if known.repeated and not settings.known.repeated:
                # The first pass takes no digests, so it cannot tell copies from rivals.
                closer = replace(settings, known=known, only_repeated=True)
                known = _learn(results + self._pass("comparing repeated keys", closer))
            settings = self.settings = replace(settings, known=known)
            results = self._pass("mapping again, with links and keys", settings)
        return results

    def _stopped(self, results: list[TaskResult]) -> bool:
        met = (cause for result in results for cause in result.state.log.counts)
        return self.strict and any(one.severity == "violation" for one in met)

    def _finish(self, results: list[TaskResult]) -> MapReport:
        log, tally = Log(), Tally()
        for result in results:
            log.update(result.state.log)
            tally.update(result.state.tally)
        for name, case in tally.first.items():
            log.add(causes.unmapped(name), case, tally.unmapped[name])
        for name, count in tally.held_back.items():
            log.add(causes.held_back(name), Occurrence(-1, 0), count)
        if not self._stopped(results):  # or some records were not read
            self.inputs.findings += self._private_not_found(results)
        failed = self._report(log, tally, 0).violations
        if failed and self.strict:
            stop = replace(failed[0], hint=_also(failed[0].hint, "strict, so nothing is written"))
            return MapReport([stop], Tally(), 0, self._names())
        if failed and not tally.records["mapped"]:
            return self._report(log, tally, 0, "no record was mapped, so nothing is written")
        if not any(tally.records.values()) and self._replaces_a_graph():
            message = "the input holds no record, so the graph in this file is left as it is"
            hint = "check the export, or remove the file first"
            empty = Finding(
                code="empty",
                severity="violation",
                message=message,
                hint=hint,
                file=str(self.output),
            )
            self.inputs.findings.append(empty)
            return self._report(log, tally, 0)
        triples = self._write(results, log)
        self.written = True
        return self._report(log, tally, triples, "" if triples else "the input holds no record")

    def _private_not_found(self, results: list[TaskResult]) -> list[Finding]:
        """Only a user's mapping has such entries, and then it is the one mapping of the run."""
        inputs = self.inputs
        found = {text for result in results for text in result.state.private_found}
        columns = {column for one in inputs.opened for column in one.source.columns}
        columns |= inputs.joiner.columns if inputs.joiner else set()
        severity: Severity = "violation" if self.strict else "warning"
        return unfound(inputs.opened[0].mapping, found, sorted(columns), severity)

    def _replaces_a_graph(self) -> bool:
        return bool(self.output and os.path.isfile(self.output) and os.path.getsize(self.output))

    def _write(self, results: list[TaskResult], log: Log) -> int:
        form, triples = self._form, sum(result.triples for result in results)
        lead = 0 if results[0].triples else form.lead
        with open_output(self.output, results[0].piece) as file:
            for result in results[1:]:
                if result.triples:
                    append(result.piece, file, lead)
                    lead = 0
            shared_lines = merged([run for result in results for run in result.shared_lines])
            for batch in batches(merge_descriptions(shared_lines, log)):
                file.write(form.piece(batch)[lead:])
                triples += len(batch)
                lead = 0
            file.write(form.tail.encode())
        return triples

    def _names(self) -> dict[str, list[str]]:
        """The inputs by the name of their mapping."""
        names = defaultdict(list)
        for one in self.inputs.opened:
            names[one.mapping.name].append(one.source.name)
        return dict(names)

    def _report(self, log: Log, tally: Tally, triples: int, empty: str = "") -> MapReport:
        findings = self.inputs.findings + log.findings([i.source.name for i in self.inputs.opened])
        if empty:
            findings.append(Finding(code="empty", severity="warning", message=empty))
        return MapReport(findings, tally, triples, self._names())


def _also(first: str | None, second: str) -> str:
    return f"{first}; {second}" if first else second


def _learn(results: list[TaskResult]) -> survey.EarlierPasses:
    shown = defaultdict(set)
    for result in results:
        for source, name, order in result.state.shown:
            shown[source, name].add(order)
    unsure = {column for result in results for column in result.state.unsure}
    orders = {column: min(shown[column]) for column in unsure if len(shown[column]) == 1}
    return survey.learn(merged([run for result in results for run in result.survey]), orders)
