"""A whole run: share the inputs out, pass over them until nothing new is met, join the pieces."""

from __future__ import annotations

import os
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from crmgraph.engine.report import MapReport
from crmgraph.engine.run.shared_nodes import settle
from crmgraph.engine.run.sorted_set import merged
from crmgraph.engine.run.task import Outcome, Progress, Share, Task
from crmgraph.engine.run.workers import Workers
from crmgraph.engine.runtime import causes, survey
from crmgraph.engine.runtime.state import Settings
from crmgraph.engine.runtime.tally import Tally
from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, append
from crmgraph.rdf.writers import batches, format_for, open_output
from crmgraph.report.findings import Finding
from crmgraph.report.log import Log
from crmgraph.sources.inputs import Inputs
from crmgraph.values.registry import registered

_MOST_PASSES = 5  # a link may lead to a rule with further links, but not without end

Watch = Callable[[str, int], Progress]  # told a pass's name and its bytes; returns its meter


@dataclass(kw_only=True)
class Job:
    inputs: Inputs
    output: StrPath | None  # None is standard output
    settings: Settings
    workers: Workers = field(default_factory=Workers)
    strict: bool = False
    watch: Watch | None = None
    written = False

    @property
    def size(self) -> int:
        return sum(one.source.size or 0 for one in self.inputs.opened)

    def choices(self) -> str:
        """Which mapping reads what."""
        opened = self.inputs.opened
        counts = Counter(one.mapping.name for one in opened)
        files = {one.mapping.name: one.source.name for one in opened}
        return "\n".join(
            f"using the mapping {name} for {files[name] if count == 1 else f'{count} files'}"
            for name, count in counts.items()
        )

    def run(self) -> MapReport:
        self._form = format_for(self.output, base=self.settings.base, graph=self.settings.base)
        self._shares = self._share_out()
        try:
            with self._work_folder() as folder:
                self._folder = Path(folder).absolute()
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

    def _share_out(self) -> list[list[Share]]:
        """Cut large inputs into parts, and deal the parts out so that the loads are even."""
        opened, count = self.inputs.opened, self.workers.count
        total = sum(one.source.size or 1 for one in opened)
        sized: list[tuple[float, Share]] = []
        for number, one in enumerate(opened):
            size = one.source.size or 1
            parts = one.source.parts(round(count * size / total + 0.25))
            sized += [(size / len(parts), Share(number, one, part)) for part in parts]
        hands: list[list[Share]] = [[] for _ in range(min(count, len(sized)))]
        loads = [0.0] * len(hands)
        for weight, share in sorted(sized, key=lambda pair: -pair[0]):
            lightest = loads.index(min(loads))
            hands[lightest].append(share)
            loads[lightest] += weight
        return [sorted(hand, key=lambda s: (s.number, s.part.index)) for hand in hands]

    def _pass(self, name: str, settings: Settings) -> list[Outcome]:
        mappings = {one.mapping for one in self.inputs.opened}
        parsers = {
            parser: function
            for parser, function in registered().items()
            if any(parser in mapping.parsers for mapping in mappings)
        }
        tasks = [
            Task(
                shares=tuple(shares),
                settings=settings,
                form=self._form,
                first=shares is self._shares[0],
                folder=self._folder,
                strict=self.strict,
                parsers=parsers,
            )
            for shares in self._shares
        ]
        return self.workers.run(tasks, self.watch(name, self.size) if self.watch else None)

    def _passes(self) -> list[Outcome]:
        settings = self.settings
        outcomes = self._pass("mapping", settings)
        for _ in range(_MOST_PASSES):
            known = _learn(outcomes)
            if known == settings.known or self._stopped(outcomes):
                break
            for outcome in outcomes:
                outcome.piece.unlink()
            if known.repeated and not settings.known.repeated:
                # The first pass takes no digests, so it cannot tell copies from rivals.
                closer = replace(settings, known=known, only_repeated=True)
                known = _learn(outcomes + self._pass("comparing repeated keys", closer))
            settings = replace(settings, known=known)
            outcomes = self._pass("mapping again, with links and keys", settings)
        return outcomes

    def _stopped(self, outcomes: list[Outcome]) -> bool:
        met = (cause for outcome in outcomes for cause in outcome.harvest.log.counts)
        return self.strict and any(one.severity == "violation" for one in met)

    def _finish(self, outcomes: list[Outcome]) -> MapReport:
        log, tally = Log(), Tally()
        for outcome in outcomes:
            log.update(outcome.harvest.log)
            tally.update(outcome.harvest.tally)
        for name, case in tally.first.items():
            log.add(causes.unmapped(name), case, tally.unmapped[name])
        failed = self._report(log, tally, 0).violations
        if failed and self.strict:
            stop = replace(failed[0], hint=_also(failed[0].hint, "strict, so nothing is written"))
            return MapReport([stop], Tally(), 0, self._names())
        if failed and not tally.records["mapped"]:
            return self._report(log, tally, 0, "no record was mapped, so nothing is written")
        triples = self._write(outcomes, log)
        self.written = True
        return self._report(log, tally, triples, "" if triples else "the input holds no record")

    def _write(self, outcomes: list[Outcome], log: Log) -> int:
        form, triples = self._form, sum(outcome.triples for outcome in outcomes)
        lead = 0 if outcomes[0].triples else form.lead
        with open_output(self.output, outcomes[0].piece) as file:
            for outcome in outcomes[1:]:
                if outcome.triples:
                    append(outcome.piece, file, lead)
                    lead = 0
            pool = merged([run for outcome in outcomes for run in outcome.pool])
            for batch in batches(settle(pool, log)):
                file.write(form.piece(batch)[lead:])
                triples += len(batch)
                lead = 0
            file.write(form.tail.encode())
        return triples

    def _names(self) -> list[str]:
        return list(dict.fromkeys(one.mapping.name for one in self.inputs.opened))

    def _report(self, log: Log, tally: Tally, triples: int, empty: str = "") -> MapReport:
        findings = self.inputs.findings + log.findings([i.source.name for i in self.inputs.opened])
        if empty:
            findings.append(Finding(code="empty", severity="warning", message=empty))
        return MapReport(findings, tally, triples, self._names())


def _also(first: str | None, second: str) -> str:
    return f"{first}; {second}" if first else second


def _learn(outcomes: list[Outcome]) -> survey.Known:
    shown = defaultdict(set)
    for outcome in outcomes:
        for source, name, order in outcome.harvest.shown:
            shown[source, name].add(order)
    unsure = {column for outcome in outcomes for column in outcome.harvest.unsure}
    orders = {column: min(shown[column]) for column in unsure if len(shown[column]) == 1}
    return survey.learn(merged([run for outcome in outcomes for run in outcome.survey]), orders)
