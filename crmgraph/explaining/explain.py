"""The public `explain`."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import Any

from crmgraph.engine.runtime.record_list import ListedRecord
from crmgraph.engine.settings import Settings
from crmgraph.errors import CrmGraphError, place
from crmgraph.explaining.commands import Commands
from crmgraph.explaining.lookup import find_records
from crmgraph.explaining.record import Explanation, RecordMatch
from crmgraph.explaining.run import Run, Sample
from crmgraph.files import StrPath, atomic_output, check_output
from crmgraph.language import Mapping
from crmgraph.language.iris import DEFAULT_BASE, check_base
from crmgraph.matching.sheet import MatchSheet
from crmgraph.scratch import ScratchFolder
from crmgraph.sources.inputs import Inputs, input_files


def explain(
    source: Any,
    mapping: Mapping | StrPath | None = None,
    *,
    record: str | None = None,
    output: StrPath | None = None,
    matches: StrPath | None = None,
    base: str = DEFAULT_BASE,
    reading: dict[str, Any] | None = None,
    include_private: bool = False,
    keep_unmapped: bool = False,
    progress: bool = True,
) -> Explanation:
    """Show each value of a record beside what the graph says because of it.

    `record` is a key, an IRI, an identifier or words of a title; without it, the first record is
    taken. `output` names a review of the whole run to write: a page (.html) or a worklist (.csv).
    It leaves out the pairs that the sheet `matches` has decided. The rest is as for `convert`.

    >>> mapping = Mapping.parse('''
    ...     name: shelf
    ...     record: {class: E22, key: number}
    ...     optional: [{use: place_made, from: town}]
    ... ''')
    >>> number, town = explain([{"number": "1987/12", "town": "Nelson"}], mapping).values
    >>> print(town.statements[0])
    was produced by Production › took place at Place “Nelson”
    """
    if output is not None and Path(output).suffix.lower() not in (".html", ".htm", ".csv"):
        hint = "end the name with .html, or with .csv"
        raise CrmGraphError("the review is a web page or a worklist", file=output, hint=hint)
    sheet = MatchSheet() if matches is None else MatchSheet.read_existing(Path(matches))
    if mapping is not None:
        mapping = (mapping if isinstance(mapping, Mapping) else Mapping.load(mapping)).sound()
    inputs = Inputs(reading or {}).open(source, mapping)
    own = [*(mapping.files if mapping else ()), *([matches] if matches else ())]
    check_output(output, [*input_files(source), *own])
    settings = Settings(
        base=check_base(base),
        include_private=include_private,
        keep_unmapped=keep_unmapped,
        linking=any(given.mapping.links for given in inputs.opened),
    )
    with ScratchFolder() as folder:
        run = Run(inputs, settings, folder, progress)
        found = [] if record is None else find_records(run, str(record))
        chosen = run.sample(found[0]) if found else _first(run)
        if output is None:
            explanation = next(run.explain([chosen]))
        else:
            commands = Commands(source, mapping, reading or {}, settings, matches)
            explanation = _write_review(run, chosen, sheet, commands, output)
    explanation.matches = _matches(run, found) if len(found) > 1 else []
    explanation.privacy = [finding for finding in run.report.findings if finding.touches_privacy]
    return explanation


def _first(run: Run) -> Sample:
    if not run.listing.records:
        cause = next(iter(run.report.violations), None)
        raise CrmGraphError("the input holds no record", hint=str(cause) if cause else None)
    return next(run.trace([min(run.listing.records)]))


def _matches(run: Run, found: list[ListedRecord]) -> list[RecordMatch]:
    keys = Counter(record.key for record in run.records)
    return [
        RecordMatch(
            record.key if record.key and (keys[record.key] == 1 or not record.iri) else record.iri,
            record.label,
            place(run.file_of(record), record.line or None),
        )
        for record in found
    ]


def _write_review(
    run: Run, first: Sample, sheet: MatchSheet, commands: Commands, output: StrPath
) -> Explanation:
    """It returns the explanation of `first`."""
    from crmgraph.explaining.page import review_page
    from crmgraph.explaining.review import Review
    from crmgraph.explaining.worklist import worklist

    review, is_page = Review(run, first, sheet), Path(output).suffix.lower() != ".csv"
    samples = list(run.explain(review.samples if is_page else [first]))
    data = worklist(review, commands.shorten)
    if is_page:
        data = review_page(review, samples, data, commands)
    with atomic_output(output) as file:
        file.write(data)
    return samples[0]
