"""Source records and a profile in, a report out."""

from __future__ import annotations

import itertools
from dataclasses import replace
from typing import Any

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath
from crmgraph.profiles.checker import Checker
from crmgraph.profiles.profile import Profile, load_profile
from crmgraph.profiles.report import LintLog, LintReport
from crmgraph.readers import Source, keep_latest, open_source
from crmgraph.readers.formats import WrongFormatError
from crmgraph.records import Broken, Node
from crmgraph.report.findings import Finding
from crmgraph.report.log import Cause, Occurrence
from crmgraph.sources.inputs import open_each
from crmgraph.sources.reading import read_options


def lint(source: Any, profile: StrPath, *, reading: dict[str, Any] | None = None) -> LintReport:
    """Check records against a profile: a built-in one by name, or a YAML file.

    `source` and `reading` are as for `convert`.

    >>> report = lint({"title": "Urn", "type": "physical objet; original; cultural"}, "cimi")
    >>> print(report.violations[-1].hint)
    did you mean physical object?
    """
    loaded = load_profile(profile)
    sources, unread = _open_all(source, loaded, reading or {})
    names, log = [one.name for one in sources], LintLog()
    checker = Checker(loaded, names, log.add)
    for number, one in enumerate(sources):
        places = itertools.count(1)
        for item in one.read():
            if isinstance(item, Node):
                checker.check(item, number, next(places))
            elif isinstance(item, Finding):
                log.add_finding(item, number)
            elif isinstance(item, Broken):
                cause = Cause("broken-record", "violation", item.cause, item.hint or "")
                log.add(cause, Occurrence(number, item.line or 0, f"number {next(places)}"))
            else:
                cause = Cause("skipped", "info", f"skipped: {item.reason}")
                log.add(cause, Occurrence(number, item.line or 0))
    checker.finish()
    if not checker.records:
        hint = "check that this is the right input"
        log.add(Cause("no-records", "warning", "no record was checked", hint), Occurrence(0, 0))
    return LintReport(unread, log, names, loaded.name, checker.records)


def _open_all(
    given: Any, profile: Profile, reading: dict[str, Any]
) -> tuple[list[Source], list[Finding]]:
    layout = profile.reading.layout
    options = read_options({**layout.options, **reading})
    options = replace(options, nulls=(*layout.nulls, *options.nulls))
    if layout.reader != "dc":  # which knows its own columns
        checks = [check for block in profile.body.walk() for check in block.checks]
        names = [name for check in checks for hop in check.field.hops for name in hop.names]
        options = replace(options, known=frozenset({*names, *layout.aliases}))

    def opened(one: Any) -> Source:
        try:
            return open_source(one, options, reader=layout.reader)
        except WrongFormatError as error:
            message = f"this input is {error.found}, and the profile checks {error.wanted}"
            raise CrmGraphError(message, file=error.file, hint="choose another profile") from None

    sources, unread = open_each(given, opened)
    keep_latest(sources)
    return sources, unread
