"""Cutting the text of an XML file into records and what lies between them, without parsing it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from crmgraph.readers import limits
from crmgraph.readers.decoding import line_ends
from crmgraph.readers.xml.spill import Spool

NAME = r"[^\s<>/!?=\"']++"
TAG_REST = r"""(?:[^<>"']++|"[^<"]*+"|'[^<']*+')*+>"""
_ASIDES = {"<!--": "-->", "<![CDATA[": "]]>", "<?": "?>"}
_ASIDE = r"!--|!\[CDATA\[|\?"
_TAG_REST = re.compile(TAG_REST)


@dataclass(frozen=True)
class RecordLayout:
    """Which elements are the records."""

    name: str | None  # their local name; None for every child of the root
    nests: bool = False  # one may hold another; if not, a second start shows a missing end tag
    limit: int = limits.RECORD
    also: tuple[str, ...] = ()  # other names that records of the same file may have
    spills: bool = False  # a large one goes to disk


@dataclass
class Piece:
    text: str
    line: int
    is_record: bool
    spool: Spool | None  # holds the text instead
    start: int  # where it lies, in characters after those skipped
    end: int


def cut(chunks: Iterable[str], skip: int, layout: RecordLayout) -> Iterator[Piece]:
    """The pieces that the text consists of, after its first `skip` characters."""
    names = "|".join(map(re.escape, (layout.name or "", *layout.also)))
    name = NAME if layout.name is None else rf"(?:[\w.-]++:)?(?i:{names})"
    pattern = outside = re.compile(rf"<(?:{_ASIDE}|({name})(?=[\s/>]))")
    in_root = layout.name is not None
    held: list[str] = []  # the start of the current piece, from earlier chunks
    offset = size = depth = 0
    line = 1
    spool: Spool | None = None
    spooled_lines = 0
    until = ""  # what ends the comment or the like that is open

    def piece(last: str, is_record: bool) -> Piece:
        nonlocal offset, line, size, spool, spooled_lines
        text = "".join([*held, last]) if held else last
        made = Piece(
            "" if spool else text, line, is_record, spool, offset, offset + size + len(last)
        )
        offset = made.end
        if spool:
            spool.add(text)
        line += spooled_lines + line_ends(text)
        held.clear()
        size, spool, spooled_lines = 0, None, 0
        return made

    for text in _at_tags(chunks):
        start = at = min(skip, len(text))
        if skip:
            line, skip = line + line_ends(text[:start]), skip - start
        while True:
            if until:
                if (at := text.find(until, at)) < 0:
                    break
                until = ""
            if not (match := pattern.search(text, at)):
                break
            at = match.end()
            if not match[1]:
                until = _ASIDES[match[0]]
                continue
            rest = _TAG_REST.match(text, at)
            at = rest.end() if rest else at
            if match[0][1] == "/":
                depth -= 1
            elif not in_root:
                in_root = True
                continue
            else:
                if not depth or not layout.nests:
                    yield piece(text[start : match.start()], depth > 0)
                    start, depth, pattern = match.start(), 0, _inside(match[1])
                depth += text[at - 2 : at] != "/>"
            if not depth:
                yield piece(text[start:at], True)
                start, pattern = at, outside
        if depth or until:
            held.append(text[start:])
            size += len(text) - start
            if size > layout.limit:
                raise limits.exceeded("the record", layout.limit, "characters", line)
            if depth and layout.spills and size > limits.IN_MEMORY:
                spool = spool or Spool()
                spool.add(text := "".join(held))
                spooled_lines += line_ends(text)
                held.clear()
        else:
            yield piece(text[start:], False)
    yield piece("", depth > 0)


@lru_cache(maxsize=64)
def _inside(name: str) -> re.Pattern[str]:
    return re.compile(rf"<(?:{_ASIDE}|/?({re.escape(name)})(?=[\s/>]))")


def _at_tags(chunks: Iterable[str]) -> Iterator[str]:
    """The same text in chunks that end before a "<", so that no tag is split."""
    held: list[str] = []
    size = 0
    for chunk in chunks:
        at = chunk.rfind("<")
        if at >= 0:
            yield "".join([*held, chunk[:at]])
            held, size, chunk = [], 0, chunk[at:]
        held.append(chunk)
        size += len(chunk)
        if size > limits.FIELD + 1000:
            raise limits.exceeded("a value", limits.FIELD, "characters")
    yield "".join(held)
