"""Records in, a graph and its report out."""

from __future__ import annotations

import os
import shutil
import tempfile
import weakref
from contextlib import closing
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from crmgraph.engine.report import MapReport
from crmgraph.engine.run.job import Job
from crmgraph.engine.run.workers import workers_for
from crmgraph.engine.runtime.state import Settings
from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath
from crmgraph.language import Mapping
from crmgraph.language.iris import DEFAULT_BASE, check_base
from crmgraph.rdf.writers import format_for, write_lines
from crmgraph.sources.inputs import Inputs

if TYPE_CHECKING:
    import rdflib


class Conversion:
    """What `convert` made. The triples stay on disk until `graph` is asked for."""

    def __init__(self, report: MapReport, file: Path | None, base: str) -> None:
        self.report = report
        self._file = file
        self._base = base

    @cached_property
    def graph(self) -> rdflib.Graph:
        from crmgraph.rdf.rdflib_terms import to_rdflib
        from crmgraph.rdf.read import read_quads

        return to_rdflib(read_quads(self._file) if self._file else (), merge=True)

    def save(self, path: StrPath) -> None:
        """Write the graph in the format that the file's extension names."""
        from crmgraph.rdf.read import read_quads

        quads = read_quads(self._file) if self._file else ()
        lines = (f"{quad.triple} .\n" for quad in quads)
        write_lines(lines, path, base=self._base, graph=self._base)

    def __repr__(self) -> str:
        return repr(self.report)

    def _repr_html_(self) -> str:
        return self.report._repr_html_()


def convert(
    source: Any,
    mapping: Mapping | StrPath | None = None,
    *,
    base: str = DEFAULT_BASE,
    output: StrPath | None = None,
    reading: dict[str, Any] | None = None,
    include_private: bool = False,
    keep_unmapped: bool = False,
    strict: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Conversion:
    """Map files, folders, a DataFrame or dicts to a CRM graph.

    Without `mapping`, a built-in one is chosen from the content. `reading` settles a file that is
    ambiguous, with the options of a mapping's `source`. With `strict`, the first record that cannot
    be mapped raises CrmGraphError; otherwise it is a violation in the report.

    >>> mapping = Mapping.parse('''
    ...     name: shelf
    ...     record: {class: E22, key: number}
    ...     optional: [{use: title, from: title}]
    ... ''')
    >>> result = convert([{"number": "1987/12", "title": "Wharf"}], mapping)
    >>> result.report.records_mapped, len(result.graph)
    (1, 9)
    """
    settings = Settings(base=base, include_private=include_private, keep_unmapped=keep_unmapped)
    folder = None if output else tempfile.mkdtemp(prefix="crmgraph-")
    file = Path(output or Path(folder or "", "graph.nt")).absolute()
    try:
        job = plan(source, mapping, output or file, settings, reading or {})
        job.strict = strict
        with closing(workers_for(jobs, scheduler)) as job.workers:
            report = job.run()
        if strict and report.violations:
            found = report.violations[0]
            raise CrmGraphError(found.message, file=found.file, line=found.line, hint=found.hint)
    except BaseException:
        if folder:
            shutil.rmtree(folder, ignore_errors=True)
        raise
    result = Conversion(report, file if job.written else None, job.settings.base)
    if folder:
        weakref.finalize(result, shutil.rmtree, folder, ignore_errors=True)
    return result


def plan(
    source: Any,
    mapping: Mapping | StrPath | None,
    output: StrPath | None,
    settings: Settings,
    reading: dict[str, Any],
) -> Job:
    """Check all that can be checked before a record is read."""
    format_for(output)
    if output is not None and not Path(output).absolute().parent.is_dir():
        raise CrmGraphError("its folder does not exist", file=output, hint="create it first")
    base = check_base(settings.base)
    if mapping is not None:
        mapping = (mapping if isinstance(mapping, Mapping) else Mapping.load(mapping)).sound()
    inputs = Inputs(reading).open(source, mapping)
    if output is not None and os.path.exists(output):
        for one in inputs.opened:
            if os.path.exists(one.source.name) and os.path.samefile(one.source.name, output):
                raise CrmGraphError("this is an input", file=output, hint="write to another file")
    linking = any(one.mapping.links for one in inputs.opened)
    return Job(inputs=inputs, output=output, settings=replace(settings, base=base, linking=linking))
