"""The headers and resumption tokens in a file of OAI-PMH responses, found without parsing it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from html import unescape

from crmgraph.errors import CrmGraphError
from crmgraph.readers.decoding import TextFile, line_ends
from crmgraph.readers.xml.cutting import RecordLayout, cut

_PREFIX = r"(?:[\w.-]++:)?"
_TEXT = r"((?:<!\[CDATA\[.*?\]\]>|[^<]++)*+)"
_PROTOCOL = re.compile(
    rf"<{_PREFIX}(OAI-PMH|responseDate|request|resumptionToken)(?=[\s/>])([^<>]*+)>{_TEXT}", re.S
)
_RECORD = re.compile(rf"<{_PREFIX}record(?:\s[^<>]*+)?>\s*<{_PREFIX}header[\s>]")
_RECORD_END = re.compile(rf"</{_PREFIX}record\s*>")
_HEADER = re.compile(rf"<{_PREFIX}header(?=[\s>])")
_IDENTIFIER = re.compile(rf"<{_PREFIX}identifier(?:\s[^<>]*+)?>{_TEXT}", re.S)
_DATESTAMP = re.compile(rf"<{_PREFIX}datestamp(?:\s[^<>]*+)?>{_TEXT}", re.S)
_DELETED = re.compile(r"""status\s*=\s*["']\s*deleted\s*["']""", re.I)
_ATTRIBUTE = re.compile(r"""(\w++)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_ASKED = re.compile(r"[?&]resumptionToken=([^&]*)")


@dataclass
class OaiPage:
    """One response."""

    date: str = ""
    repository: str = ""
    asked: str = ""  # the token that it answers, if the server repeats that
    token: str = ""  # that of the next page
    line: int | None = None  # of that token
    list_size: int = 0  # the records on all the pages of its list, if the server says
    records: int = 0


@dataclass(frozen=True)
class OaiHeader:
    identifier: str
    datestamp: str
    deleted: bool
    start: int  # where its record lies, in characters
    end: int


def scan(
    text: TextFile, skip: int, layout: RecordLayout, pages: list[OaiPage]
) -> Iterator[OaiHeader]:
    """The header of each record. Its page is then the last of `pages`, which this adds to."""
    with suppress(CrmGraphError):  # reading will meet the fault again, and report it in its place
        for piece in cut(text.chunks(), skip, layout):
            if not piece.is_record:
                if "<" in piece.text:
                    _follow(piece.text, piece.line, pages)
                continue
            if not pages:
                pages.append(OaiPage())
            pages[-1].records += 1
            record = piece.spool.head() if piece.spool else piece.text
            if header := _header(record, piece.start, piece.end):
                yield header


def outline(response: str) -> tuple[str, OaiPage, list[OaiHeader]]:
    """Of one response, however faulty its records: the text around them, and what it says."""
    starts = [match.start() for match in _RECORD.finditer(response)]
    end = max((match.end() for match in _RECORD_END.finditer(response)), default=0)
    around = response[: starts[0]] + response[max(end, starts[-1]) :] if starts else response
    pages = [OaiPage()]
    _follow(around, 1, pages)
    found = (_header(response[start : start + 10_000], start, start) for start in starts)
    return around, pages[-1], [header for header in found if header]


def _header(record: str, start: int, end: int) -> OaiHeader | None:
    opening = _HEADER.search(record)
    text = record[: record.find("header>", opening.end())] if opening else ""
    if not (identifier := _content(_IDENTIFIER.search(text))):
        return None
    datestamp, deleted = _content(_DATESTAMP.search(text)), bool(_DELETED.search(text))
    return OaiHeader(identifier, datestamp, deleted, start, end)


def moment(text: str) -> str:
    """A datestamp in a form that sorts; empty if it is none.

    >>> moment("2020-01-01"), moment("2020-01-01T00:30:00+01:00"), moment("soon")
    ('2020-01-01', '2019-12-31T23:30:00', '')
    """
    try:
        time = datetime.fromisoformat(text)
        time = time.astimezone(UTC).replace(tzinfo=None) if time.tzinfo else time
    except (ValueError, OverflowError):
        return ""
    return time.isoformat() if len(text) > 10 else time.date().isoformat()


def _follow(text: str, line: int, pages: list[OaiPage]) -> None:
    for match in _PROTOCOL.finditer(text):
        if match[1] == "OAI-PMH" or not pages:
            pages.append(OaiPage())
        page, content = pages[-1], "" if match[2].endswith("/") else _plain(match[3])
        given = {name: unescape(one or two) for name, one, two in _ATTRIBUTE.findall(match[2])}
        if match[1] == "responseDate":
            page.date = content
        elif match[1] == "request":
            page.repository = re.sub(r"^\w+://(www\.)?|/*(\?.*)?$", "", content)
            in_address = _ASKED.search(content)
            page.asked = given.get("resumptionToken", in_address[1] if in_address else "")
        elif match[1] == "resumptionToken":
            page.token, page.line = content, line + line_ends(text[: match.start()])
            size = given.get("completeListSize", "")
            page.list_size = int(size) if size.isdecimal() and len(size) < 15 else 0


def _content(match: re.Match[str] | None) -> str:
    return _plain(match[1]) if match else ""


def _plain(text: str) -> str:
    if "<" in text:
        return text.replace("<![CDATA[", "").replace("]]>", "").strip()
    return unescape(text).strip()
