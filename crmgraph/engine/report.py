"""The report of a conversion."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from crmgraph.engine.runtime.tally import Tally
from crmgraph.report.findings import Finding, Report, Table


class MapReport(Report):
    """`fields` gives, for each source field, how many values were mapped, withheld and unmapped."""

    title = "Mapping report"

    def __init__(
        self, findings: Iterable[Finding], tally: Tally, triples: int, inputs: dict[str, list[str]]
    ) -> None:
        super().__init__(findings)
        self.inputs = inputs  # by the name of the mapping that read them
        self.mappings = list(inputs)
        self.records_read = tally.records["read"]
        self.records_mapped = tally.records["mapped"]
        self.records_withheld = tally.records["withheld"]
        self.records_skipped = tally.records["skipped"]
        self.triples = triples
        self.fields = {
            name: {
                "mapped": tally.mapped.get(name, 0),
                "withheld": tally.withheld.get(name, 0),
                "unmapped": tally.unmapped.get(name, 0),
            }
            for name in sorted({*tally.mapped, *tally.withheld, *tally.unmapped})
        }
        self._ignored = dict(sorted(tally.ignored.items()))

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
        rows: tuple[tuple[str | int, ...], ...] = tuple(
            (name, *counts.values(), self._remark(name)) for name, counts in self.fields.items()
        )
        return [Table("Values by field", ("field", "mapped", "withheld", "unmapped", ""), rows)]

    def _remark(self, name: str) -> str:
        return f"ignored: {self._ignored[name]}".rstrip(": ") if name in self._ignored else ""

    def to_dict(self) -> dict[str, Any]:
        return {**super().to_dict(), "fields": self.fields, "ignored": self._ignored}
