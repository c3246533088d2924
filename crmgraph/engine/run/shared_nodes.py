"""The lines that many records may give, made into one description of each shared node."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby

from crmgraph.engine.runtime.spans import PENDING, SpanDate, span_lines
from crmgraph.namespaces import SKOS
from crmgraph.rdf.terms import LABEL, SPARE_LABEL
from crmgraph.report.log import Log, Occurrence

_OTHER_LABEL = f"<{SKOS}altLabel>"


def merge_descriptions(lines: Iterable[str], log: Log) -> Iterator[str]:
    """Join what several records say of one node, given as sorted lines.

    A time-span takes in all its dates. A node keeps one label in each language.
    """
    for subject, group in groupby(lines, lambda line: line[: line.index(" ")]):
        if subject[0] == PENDING:
            yield from span_lines(
                subject[1:], list(map(SpanDate.of, group)), log, Occurrence(-1, 0)
            )
            continue
        languages, at = set(), len(subject) + 1
        for line in group:
            if line.startswith(LABEL, at):
                language = line[line.rindex('"') :]
                yield line.replace(LABEL, _OTHER_LABEL, 1) if language in languages else line
                languages.add(language)
            elif not line.startswith(SPARE_LABEL, at):
                yield line
            elif not languages:
                languages.add("")
                yield line.replace(SPARE_LABEL, LABEL, 1)
