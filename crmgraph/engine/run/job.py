"""A whole run: its work folder, its passes, the joining of their pieces, and the report."""

from __future__ import annotations

import os
import tempfile
from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path

from crmgraph.engine.report import MapReport
from crmgraph.engine.run.passes import Passes, column_evidence, has_violation
from crmgraph.engine.run.shared_nodes import merge_descriptions
from crmgraph.engine.run.sorted_set import merged
from crmgraph.engine.run.task import Task, TaskResult
from crmgraph.engine.run.workers import Workers
from crmgraph.engine.runtime import causes
from crmgraph.engine.runtime.record_list import RunListing
from crmgraph.engine.runtime.tally import Tally
from crmgraph.engine.settings import Settings
from crmgraph.engine.settle_lines import settle_lines, unsettled
from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, append
from crmgraph.rdf.write import batches, format_for, open_output
from crmgraph.report.findings import Finding, Severity
from crmgraph.report.log import Log, Occurrence
from crmgraph.report.progress import StartBar
from crmgraph.scratch import ScratchFolder
from crmgraph.sources.inputs import Inputs
from crmgraph.sources.private_fields import check_flags, open_questions, unfound


@dataclass(kw_only=True)
class Job:
    inputs: Inputs
    output: StrPath | None  # None is standard output
    settings: Settings  # after the run, with all that its passes learnt
    workers: Workers = field(default_factory=Workers)
    strict: bool = False
    watch: StartBar | None = None
    listing: RunListing = field(default_factory=RunListing)  # filled if the settings ask
    written = False

    @property
    def size(self) -> int:
        return sum(given.source.size or 0 for given in self.inputs.opened)

    def run(self) -> MapReport:
        self._form = format_for(self.output, base=self.settings.base, graph=self.settings.base)
        try:
            with self._work_folder() as work:
                if joiner := self.inputs.joiner:
                    joiner.index(work)
                    if not self.settings.include_private:
                        joiner.check_privacy()
                    self.inputs.findings += joiner.findings
                first = Task(
                    settings=self.settings, form=self._form, folder=work, strict=self.strict
                )
                passes = Passes(self.inputs.opened, first, self.workers, self.watch)
                results, self.settings = passes.run()
                return self._finish(results)
        except BrokenPipeError:
            raise
        except OSError as error:
            message = f"cannot write: {error.strerror or error}"
            raise CrmGraphError(message, file=self.output or tempfile.gettempdir()) from error

    def _work_folder(self) -> ScratchFolder:
        """Beside the output, where there is room for it and a cluster's workers can reach it."""
        target = None if self.output is None else Path(os.path.realpath(self.output))
        beside = target is not None and (target.is_file() or not target.exists())
        return ScratchFolder(target.parent if target and beside else None)

    def _finish(self, results: list[TaskResult]) -> MapReport:
        log, tally = Log(), Tally()
        for result in results:
            log.update(result.state.log)
            tally.update(result.state.tally)
            self.listing.update(result.state.listing)
        for name, case in tally.first.items():
            cause = causes.unmapped(name, has_rule=bool(tally.mapped.get(name)))
            log.add(cause, case, tally.unmapped[name])
        for name, count in tally.held_back.items():
            log.add(causes.held_back(name), Occurrence(-1, 0), count)
        columns = column_evidence(results)
        for column, days in columns.suspect().items():
            log.add(causes.crowded_days(column.field, len(days)), columns.first[column], sum(days))
        self.inputs.findings += open_questions(self.inputs.opened[0].mapping, self._severity)
        if not (self.strict and has_violation(results)):  # or some records were not read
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
        why = (
            "every record is withheld" if tally.records["withheld"] else "the input holds no record"
        )
        return self._report(log, tally, triples, "" if triples else why)

    def _private_not_found(self, results: list[TaskResult]) -> list[Finding]:
        """A finding for each entry of `private` that matched no field, and so may be misspelt.

        Built-in mappings are not checked in this way, and a user's is the only mapping of its run.
        """
        inputs = self.inputs
        found = {text for result in results for text in result.state.private_found}
        columns = {column for given in inputs.opened for column in given.source.columns}
        if inputs.joiner:
            columns |= inputs.joiner.columns
        if not self.settings.include_private:
            check_flags(inputs, found)
        return unfound(inputs.opened[0].mapping, found, sorted(columns), self._severity)

    @property
    def _severity(self) -> Severity:
        """Of a slip or a question that could publish something private."""
        return "violation" if self.strict else "warning"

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
        for given in self.inputs.opened:
            names[given.mapping.name].append(given.source.name)
        return dict(names)

    def _report(self, log: Log, tally: Tally, triples: int, empty: str = "") -> MapReport:
        met = log.findings([given.source.name for given in self.inputs.opened])
        findings = self.inputs.findings + [
            causes.with_commonest(one, tally.unknown_words) for one in met
        ]
        if empty:
            findings.append(Finding(code="empty", severity="warning", message=empty))
        settle = ""
        if len(mappings := {given.mapping for given in self.inputs.opened}) == 1:
            findings = unsettled(findings, mapping := mappings.pop())
            settle = settle_lines(findings, mapping, tally.mapped)
        return MapReport(findings, tally, triples, self._names(), settle)


def _also(first: str | None, second: str) -> str:
    return f"{first}; {second}" if first else second
