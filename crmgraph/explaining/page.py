"""The page for reviewing a run, which stays within 5 MB whatever the size of the collection."""

from __future__ import annotations

import base64
import gzip
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup, escape

from crmgraph.engine.runtime.record_list import ListedRecord
from crmgraph.engine.settle_lines import quoted
from crmgraph.errors import CrmGraphError, counted
from crmgraph.explaining import questions
from crmgraph.explaining.commands import Commands
from crmgraph.explaining.names import name_lists
from crmgraph.explaining.pictures import picture
from crmgraph.explaining.record import Explanation
from crmgraph.explaining.record_html import shown_record
from crmgraph.explaining.review import Review
from crmgraph.graph.names import name_of
from crmgraph.matching.sheet import HEADER
from crmgraph.render.diagram_image import can_draw
from crmgraph.report.html import render
from crmgraph.validation.plausible.run import KINDS
from crmgraph.values.confidential import is_confidential

LARGEST_PAGE = 5_000_000  # bytes
_SPARE = 200_000  # for the links to records, and the notices that depend on what fits
_LARGEST_WORKLIST = 1_500_000  # once it is packed
_PICTURES = 2_400_000
_LEAST_FOR_PICTURES = 600_000
_SHORTEST_ENTRY = 60  # bytes of a record in the list


class PageLimits(NamedTuple):
    """All are halved until the page fits."""

    entries: int = 300  # in a list of findings, pairs, dates or words
    records: int = 100  # of one entry
    names: int = 5000  # in a list of names
    values: int = 150  # of one record
    samples: int = 200

    def halved(self) -> PageLimits:
        return PageLimits(*(max(limit // 2, 1) for limit in self))


def review_page(
    review: Review, samples: list[Explanation], worklist: bytes, commands: Commands
) -> bytes:
    """The findings have the first claim on the room, then the other records, then the pictures."""
    page = _ReviewPage(review, samples, worklist, commands)
    while (room := LARGEST_PAGE - _SPARE - len(page.render())) < 0 and max(page.limits) > 1:
        page.limits = page.limits.halved()
    room -= page.add_records_in_full(room - _LEAST_FOR_PICTURES) or page.add_record_list(room)
    page.add_pictures(min(room, _PICTURES))
    return page.render()


class _ReviewPage:
    """Each `add` method is given the bytes that it may take, and returns those that it took."""

    def __init__(
        self, review: Review, samples: list[Explanation], worklist: bytes, commands: Commands
    ) -> None:
        self.review, self.run, self.commands = review, review.run, commands
        self.limits = PageLimits()
        self.samples = list(zip(review.samples, samples, strict=True))
        self.names = name_lists(self.run.graphs)
        packed = base64.b64encode(gzip.compress(worklist, 6, mtime=0)).decode()
        self.worklist = packed if len(packed) <= _LARGEST_WORKLIST else ""
        self.pictures: dict[int, Markup | str] = {}  # by sample: SVG, or why there is none
        self.others = Markup()  # the records that are no samples
        self.in_full: set[ListedRecord] = set()

    def render(self) -> bytes:
        run, limits = self.run, self.limits
        mappings = list(dict.fromkeys(given.mapping for given in run.inputs))
        files = [Path(given.source.name).name for given in run.inputs]
        shown = self.samples[: limits.samples]
        text = render(
            "review.html",
            title=f"Review of {files[0] if len(files) == 1 else counted(len(files), 'file')}",
            page=self,
            review=self.review,
            report=run.report,
            limits=limits,
            commands=self.commands,
            mappings=mappings,
            kinds=KINDS,
            sounding_private=self._sounding_private(),
            samples=[
                (sample.listed, shown_record(found, limits.values)) for sample, found in shown
            ],
            in_page=self.in_full | {sample.listed for sample, _ in shown if sample.listed},
            can_draw=can_draw(),
            word_lists=questions.unknown_words(run, limits.entries),
            words_files=[questions.words_file(one, self.commands.shorten) for one in mappings],
            sheet_header=",".join(HEADER),
            sheet_line=questions.sheet_line,
            quoted=quoted,
        )
        return self._encoded(text)

    def numbers(self, record: ListedRecord | None) -> str:
        """What else it is found by: its identifiers, and its box and folder."""
        graph = self.run.graphs.walker
        node = graph.terms.numbers.get(f"<{record.iri}>") if record else None
        if record is None or node is None:
            return ""
        numbers = [name for name in graph.follow(node, "any:P1") if graph.is_a(name, "E42")]
        names = (name_of(graph, other) for other in (*numbers, *graph.follow(node, "P55")))
        return " · ".join(name for name in names if name != record.key and "://" not in name)

    def add_records_in_full(self, room: int) -> int:
        """All of them or none. The samples tell whether it is worth trying."""
        others = self._others()
        smallest = min(len(self._in_full(sample.listed, found)) for sample, found in self.samples)
        if smallest * len(others) > room:
            return 0
        wanted = set(others)
        traced = self.run.trace(record.top for record in others)
        by_record = {sample.listed: sample for sample in traced if sample.listed in wanted}
        samples = [by_record[record] for record in others if record in by_record]
        explained = zip(samples, self.run.explain(samples), strict=True)
        size = self._add((self._in_full(sample.listed, found) for sample, found in explained), room)
        self.in_full = wanted if size else set()
        return size

    def add_record_list(self, room: int) -> int:
        others = self._others()
        if _SHORTEST_ENTRY * len(others) > room:
            return 0
        return self._add(self._listed(others), room)

    def add_pictures(self, room: int) -> None:
        for number, (_, sample) in enumerate(self.samples[: self.limits.samples]):
            if sample.iri is None or not can_draw():
                continue
            try:
                svg = picture(sample, self.run.graphs.walker) if room > 0 else ""
            except CrmGraphError as error:
                self.pictures[number] = error.message
                continue
            room -= len(self._encoded(svg))
            no_room = "left out to keep this page small; crmgraph draw gives it"
            self.pictures[number] = Markup(svg) if svg and room >= 0 else no_room

    def _others(self) -> list[ListedRecord]:
        shown = {sample.listed for sample, _ in self.samples[: self.limits.samples]}
        return [record for record in self.run.records if record not in shown]

    def _in_full(self, record: ListedRecord | None, found: Explanation) -> str:
        shown = shown_record(found, self.limits.values)
        return render("review_record.html", page=self, record=record, shown=shown)

    def _listed(self, records: list[ListedRecord]) -> Iterator[str]:
        for start in range(0, len(records), 1000):
            yield render("review_list.html", page=self, records=records[start : start + 1000])

    def _add(self, parts: Iterable[str], room: int) -> int:
        taken, size = [], 0
        for part in parts:
            taken.append(part)
            size += len(self._encoded(part))
            if size > room:
                return 0
        self.others = Markup("".join(taken))
        return size

    def _encoded(self, text: str) -> bytes:
        return self.commands.shorten(text, escape).encode("utf-8", "backslashreplace")

    def _sounding_private(self) -> list[str]:
        """The fields that are in the graph, though their names speak of money or lenders."""
        words, fields = self.run.inputs[0].mapping.words, self.run.report.fields
        return [name for name in fields if fields[name]["mapped"] and is_confidential(name, words)]
