"""Records in, a graph and its report out."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import closing, nullcontext
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from crmgraph.engine.report import MapReport
from crmgraph.engine.run.job import Job
from crmgraph.engine.run.workers import workers_for
from crmgraph.engine.settings import Settings
from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, check_output
from crmgraph.language import Mapping
from crmgraph.language.iris import DEFAULT_BASE, check_base
from crmgraph.rdf.write import format_for, write_lines
from crmgraph.report.progress import progress_bar
from crmgraph.scratch import ScratchFolder
from crmgraph.sources.inputs import Inputs, input_files

if TYPE_CHECKING:
    from collections.abc import Iterator

    import pyoxigraph as ox
    import rdflib

_BYTES_A_PROCESS = 500_000  # of input; less is mapped before another process has paid its way
_MOST_PROCESSES = 8  # unless more are asked for: each takes memory


class StoppedError(CrmGraphError):
    """A strict run met a violation, which its `report` holds."""

    report: MapReport

    @classmethod
    def at_first_violation(cls, report: MapReport) -> StoppedError:
        found = report.violations[0]
        error = cls(found.message, file=found.file, line=found.line, hint=found.hint)
        error.report = report
        return error


class Conversion:
    """What `convert` made. Give it to whatever takes a graph: that is quicker than `graph`.

    The triples stay on disk. The first query loads them, and later ones use what it loaded.
    """

    _is_fixed = True

    def __init__(
        self, report: MapReport, file: Path | None, base: str, inputs: Sequence[StrPath] = ()
    ) -> None:
        self.report = report
        self._file = file
        self._base = base
        self._inputs = inputs

    @cached_property
    def graph(self) -> rdflib.Graph:
        """A copy for rdflib. Changing it changes neither this result nor what `save` writes."""
        from crmgraph.rdf.rdflib_terms import to_rdflib

        return to_rdflib(self._quads(), merge=True)

    @property
    def _ntriples(self) -> Path | None:
        """Its file, which an index reads more quickly than `_quads` if it is N-Triples."""
        return self._file

    def _quads(self) -> Iterator[ox.Quad]:
        """What a function that takes a graph reads, without building `graph`."""
        from crmgraph.rdf.read import read_quads

        yield from read_quads(self._file) if self._file else ()

    def save(self, path: StrPath) -> None:
        """Write the graph in the format that the file's extension names."""
        check_output(path, self._inputs)
        lines = (f"{quad.triple} .\n" for quad in self._quads())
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
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: bool = True,
) -> Conversion:
    """Map files, folders, a DataFrame or dicts to a CRM graph.

    A mapping that joins tables takes files, or a dict from the tables' names to DataFrames.

    Without `mapping`, a built-in one is chosen from the content. `reading` settles a file that is
    ambiguous, with the options of a mapping's `source`. With `strict`, the first record that cannot
    be mapped raises CrmGraphError; otherwise it is a violation in the report. The `output` "-" is
    Turtle on standard output. A large input shows its `progress` in a terminal or a notebook.
    `jobs` is a number of processes: 0 is one to each core, and None as many as suit the input.

    >>> mapping = Mapping.parse('''
    ...     name: shelf
    ...     record: {class: E22, key: number}
    ...     optional: [{use: title, from: title}]
    ... ''')
    >>> result = convert([{"number": "1987/12", "title": "Wharf"}], mapping)
    >>> result.report.records_mapped, len(result.graph)
    (1, 9)
    """
    scratch = None if output else ScratchFolder()
    target = scratch.path / "graph.nt" if scratch else output
    if target == "-":
        target = None
    try:
        format_for(target)
        base = check_base(base)
        if mapping is not None:
            mapping = (mapping if isinstance(mapping, Mapping) else Mapping.load(mapping)).sound()
        inputs = Inputs(reading or {}).open(source, mapping)
        read = [*input_files(source), *(mapping.files if mapping else ())]
        check_output(target, read)
        settings = Settings(
            base=base,
            include_private=include_private,
            keep_unmapped=keep_unmapped,
            linking=any(given.mapping.links for given in inputs.opened),
        )
        job = Job(inputs=inputs, output=target, settings=settings, strict=strict)
        bar = progress_bar(job.size) if progress else nullcontext()
        if jobs is None:
            jobs = 0 if scheduler else processes_for(job.size)
        with closing(workers_for(jobs, scheduler)) as job.workers, bar as job.watch:
            report = job.run()
        if strict and report.violations:
            raise StoppedError.at_first_violation(report)
    except BaseException:
        if scratch:
            scratch.remove()
        raise
    file = Path(target).absolute() if target and job.written else None
    result = Conversion(report, file, base, read)
    if scratch:
        scratch.keep_for(result)
    return result


def processes_for(size: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(min(size // _BYTES_A_PROCESS, cores or 1, _MOST_PROCESSES), 1)
