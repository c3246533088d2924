"""A graph that was read and changed, with its report."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

import pyoxigraph as ox

from crmgraph.files import StrPath
from crmgraph.graph.index import Index
from crmgraph.rdf.write import LINE_FORMATS, output_format, write_graphs, write_quads
from crmgraph.report.findings import Finding, Report

if TYPE_CHECKING:
    import rdflib


class GraphResult:
    """A graph that `migrate` or `infer` made, and the `report` of what was done."""

    _is_fixed = True  # so queries load it once

    def __init__(self, index: Index, report: Report) -> None:
        self._index = index
        self.report = report

    @cached_property
    def graph(self) -> rdflib.Graph:
        """An rdflib Graph; with named graphs, a Dataset whose default graph is their union."""
        from crmgraph.rdf.rdflib_terms import to_rdflib

        return to_rdflib(self._index.quads())

    def _quads(self) -> Iterator[ox.Quad]:
        return self._index.quads()

    def save(self, path: StrPath | None) -> None:
        """Write the format that the extension names, without building `graph`.

        None writes N-Quads to standard output. If the format has no named graphs, they are
        merged, and `report` gains a warning.
        """
        names = {o.graph for o in self._index.origins} - {ox.DefaultGraph()}
        merge = bool(names) and not output_format(path).supports_datasets
        if output_format(path) in LINE_FORMATS:
            write_graphs(self._index.lines(merge=merge), path)
        else:
            write_quads(self._index.quads(merge=merge), path)
        if merge:
            warning = Finding(
                code="graphs-merged",
                severity="warning",
                message=f"named graphs ({len(names)}) were merged, since this format has none",
                hint="write .trig, .nq or .jsonld to keep them apart",
                file=str(path),
            )
            self.report.findings.insert(len(self.report.violations), warning)

    def __repr__(self) -> str:
        return repr(self.report)

    def _repr_html_(self) -> str:
        return self.report._repr_html_()
