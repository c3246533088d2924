"""The report of a conversion."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from crmgraph.engine.runtime.tally import Tally
from crmgraph.files import StrPath, check_output
from crmgraph.report.findings import Finding, Report, Table
from crmgraph.report.text import short_paths

_HOW_TO_SETTLE = (
    "To settle these fields, check each meaning, save as my.yaml, and map with -m my.yaml:"
)
# Findings about a column as a whole, which one change settles, and not about values that are wrong.
_OF_A_COLUMN = (
    *("unmapped", "unmapped-part", "held-back"),
    *("ambiguous-date", "date-order", "padded-year", "crowded-days"),
    *("lost-digits", "date-format", "binary-cells"),
)


class MapReport(Report):
    """`fields` gives, for each source field, how many values were mapped, withheld and unmapped.

    `settle` is the text of a mapping file that says what the fields in doubt mean, or is empty.
    """

    title = "Mapping report"

    def __init__(
        self,
        findings: Iterable[Finding],
        tally: Tally,
        triples: int,
        inputs: dict[str, list[str]],
        settle: str = "",
    ) -> None:
        super().__init__(findings)
        self.inputs = inputs  # by the name of the mapping that read them
        self.mappings = list(inputs)
        self.records_read = tally.records["read"]
        self.records_mapped = tally.records["mapped"]
        self.records_withheld = tally.records["withheld"]
        self.records_skipped = tally.records["skipped"]
        self.triples = triples
        self.settle = settle
        self.fields = {
            name: {
                "mapped": tally.mapped.get(name, 0),
                "withheld": tally.withheld.get(name, 0),
                "unmapped": tally.unmapped.get(name, 0),
            }
            for name in sorted({*tally.mapped, *tally.withheld, *tally.unmapped})
        }
        self.unknown_words = dict(  # how often, by word list and word; the commonest first
            sorted(tally.unknown_words.items(), key=lambda item: (-item[1], item[0]))
        )
        self._ignored = dict(sorted(tally.ignored.items()))

    def save(self, path: StrPath) -> None:
        check_output(path, (file for files in self.inputs.values() for file in files))
        super().save(path)

    def weight(self, found: Finding) -> int:
        return 1 if found.code in _OF_A_COLUMN else found.count

    def summary(self) -> dict[str, Any]:
        return {
            "conforms": self.conforms,
            "mapping": ", ".join(self.mappings),
            "records_read": self.records_read,
            "records_mapped": self.records_mapped,
            "records_withheld": self.records_withheld,
            "records_skipped": self.records_skipped,
            "triples": self.triples,
        }

    def tables(self) -> list[Table]:
        """Each field once, unless it is both ignored and withheld.

        Of the unmapped, those that lost most values come first.
        """
        lost: list[tuple[str | int, ...]] = []
        withheld, ignored, whole = lost.copy(), lost.copy(), lost.copy()
        for name, counts in self.fields.items():
            if counts["unmapped"] and name not in self._ignored:
                lost.append((name, *counts.values()))
                continue
            if counts["withheld"]:
                withheld.append((name, counts["mapped"], counts["withheld"], 0))
            if counts["unmapped"]:
                ignored.append((name, counts["mapped"], counts["unmapped"], self._ignored[name]))
            elif not counts["withheld"]:
                whole.append((name, counts["mapped"]))
        lost.sort(key=lambda row: row[-1], reverse=True)
        columns = ("field", "mapped", "withheld", "unmapped")
        return [
            Table("Fields with withheld values", columns, tuple(withheld)),
            Table("Fields with unmapped values", columns, tuple(lost)),
            Table("Fields ignored", ("field", "mapped", "ignored", "why"), tuple(ignored), True),
            Table("Fields fully mapped", ("field", "mapped"), tuple(whole), True),
        ]

    def lines_to_save(self) -> tuple[str, str] | None:
        return (_HOW_TO_SETTLE, self.settle) if self.settle else None

    def short_names(self) -> dict[str, str]:
        return short_paths(self.fields)

    def to_dict(self) -> dict[str, Any]:
        words = [
            {"list": name, "word": word, "count": count}
            for (name, word), count in self.unknown_words.items()
        ]
        more = {"fields": self.fields, "ignored": self._ignored, "unknown_words": words}
        return {**super().to_dict(), **more} | ({"settle": self.settle} if self.settle else {})
