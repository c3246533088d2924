"""Mending XML that does not parse, where no value is at risk. Line numbers stay as they were."""

from __future__ import annotations

import re
from dataclasses import dataclass
from html.entities import html5

from crmgraph.readers import limits
from crmgraph.readers.decoding import line_ends
from crmgraph.readers.xml.prolog import DOCTYPE, Prolog
from crmgraph.records import NOT_XML
from crmgraph.report.findings import Severity

_SUSPECT = re.compile(
    rf"(?P<prolog><\?xml\s[^>]*>|{DOCTYPE.pattern})"
    r"|(?P<aside><!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z))"
    r"|&#(?P<number>[0-9]{1,9}|x[0-9a-fA-F]{1,8});"
    r"|&(?!(?:amp|lt|gt|quot|apos);)(?:(?P<name>[^\W\d][\w.:-]*+);)?"
    r"|<(?=[\s\d=])",
    re.DOTALL,
)


@dataclass(frozen=True)
class Repair:
    code: str
    message: str
    hint: str
    line: int
    severity: Severity = "warning"


class Mender:
    """Mends one stretch of XML. `repairs` then says what was done, and where."""

    def __init__(self, prolog: Prolog, line: int) -> None:
        self.prolog = prolog
        self.repairs: list[Repair] = []
        self._first_line = self._line = line
        self._at = 0
        self._room = 0

    def mend(self, text: str) -> str:
        self._room = min(limits.ENTITY + len(text), limits.ENTITY_GROWTH * len(text) + 100_000)
        text = NOT_XML.sub(self._control, text)
        self._line, self._at = self._first_line, 0
        return _SUSPECT.sub(self._replace, text)

    def _note(self, match: re.Match[str], code: str, message: str, hint: str) -> None:
        self._line += line_ends(match.string[self._at : match.start()])
        self._at = match.start()
        self.repairs.append(Repair(code, message, hint, self._line))

    def _control(self, match: re.Match[str]) -> str:
        message = "a control character, which XML forbids, was read as a space"
        self._note(match, "xml-control-character", message, "remove it")
        return " "

    def _replace(self, match: re.Match[str]) -> str:
        if match["aside"]:
            return match[0]
        if match["prolog"]:  # of a further document in the same file
            return "\n" * line_ends(match[0])
        if number := match["number"]:
            code = int(number[1:], 16) if number[0] == "x" else int(number)
            return self._control(match) if code < 0x10000 and NOT_XML.match(chr(code)) else match[0]
        if match["name"]:
            return self._entity(match, match["name"])
        escaped = "&amp;" if match[0] == "&" else "&lt;"
        self._note(
            match, "xml-bare-sign", f"a bare {match[0]} was read as text", f"write {escaped}"
        )
        return escaped

    def _entity(self, match: re.Match[str], name: str) -> str:
        if (text := self.prolog.internal.get(name)) is not None:
            self._room -= len(text)
            if self._room < 0:
                what = "the expansion of entities"
                if limits.ENTITY_GROWTH * len(match.string) > limits.ENTITY:
                    raise limits.exceeded(what, limits.ENTITY, "characters", self._line)
                raise limits.exceeded(what, limits.ENTITY_GROWTH, "times the record", self._line)
            text = re.sub("[\r\n]", " ", text)
            if "<" not in text:  # it may stand in an attribute
                text = text.replace('"', "&quot;").replace("'", "&apos;")
            if "&" not in text:
                return text
            inner = Mender(self.prolog, self._line)  # for HTML's entities; its own are written out
            text = inner.mend(text)
            for repair in inner.repairs:
                self._note(match, repair.code, repair.message, repair.hint)
            return text
        if name in self.prolog.external:
            message = (
                f"&{name}; stands for another file, which is never loaded; its text is missing"
            )
            self._note(match, "xml-external-entity", message, "put the text in this file")
            return " "
        if f"{name};" in html5:
            message = "an entity of HTML, which XML lacks, was read as its character"
            self._note(match, "xml-html-entity", message, "write the character itself")
            return "".join(f"&#{ord(char)};" for char in html5[f"{name};"])
        message = f"&{name}; is not declared in this file, and was kept as written"
        self._note(match, "xml-unknown-entity", message, "declare it, or write its text")
        return f"&amp;{name};"
