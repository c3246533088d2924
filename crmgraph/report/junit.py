"""A report as JUnit XML, which CI services show as tests: one for each finding."""

from __future__ import annotations

from xml.etree import ElementTree as xml

from crmgraph.report.cases import CaseList, each_case
from crmgraph.report.checking import CheckingReport
from crmgraph.report.text import location, printable

_MOST_CASES = 100  # of one finding


def junit(report: CheckingReport) -> str:
    name, lists = f"crmgraph.{report.command}", report.case_lists()
    failures = sum(report.fails_on(listed.finding) for listed in lists)
    counts = {"tests": str(len(lists) or 1), "failures": str(failures), "errors": "0"}
    suites = xml.Element("testsuites", counts)
    suite = xml.SubElement(suites, "testsuite", counts, name=name)
    for listed in lists:
        found, where = listed.finding, location(listed.finding)
        # Services merge the tests that have one name.
        title = f"{found.message} ({where})" if where and found.count == 1 else found.message
        test = xml.SubElement(
            suite, "testcase", classname=f"{name}.{found.code}", name=_text(title)
        )
        if found.file:
            test.set("file", _text(found.file))
        if report.fails_on(found):
            body = xml.SubElement(
                test, "failure", type=found.severity, message=_text(found.message)
            )
        else:
            body = xml.SubElement(test, "system-out")
        body.text = "\n".join(map(_text, _lines(listed)))
    if not lists:  # to some services, a file with no test is an error
        xml.SubElement(suite, "testcase", classname=name, name=report.title)
    xml.indent(suites)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{xml.tostring(suites, "unicode")}\n'


def _lines(listed: CaseList) -> list[str]:
    found = listed.finding
    lines = [f"{found.severity}: {found.message}"]
    for _, one in each_case(listed, _MOST_CASES):
        lines.append(": ".join(filter(None, (location(one), *one.examples[:1]))))
        if one.count > 1:
            lines.append(f"and {one.count - 1:,} more")
    lines.append(f"hint: {found.hint}" if found.hint else "")
    return list(filter(None, lines))


def _text(text: str) -> str:
    """With what XML cannot hold spelt out."""
    return printable(text).replace("\ufffe", r"\ufffe").replace("\uffff", r"\uffff")
