"""What lies around the records of an XML file."""

from __future__ import annotations

from dataclasses import dataclass, field
from xml.parsers import expat

from crmgraph.readers import limits
from crmgraph.readers.wrappers import is_about_a_list
from crmgraph.readers.xml import oai
from crmgraph.readers.xml.cutting import Piece
from crmgraph.readers.xml.prolog import Prolog
from crmgraph.readers.xml.repair import Mender, Repair
from crmgraph.records import Broken

_INHERITED = ("xmlns", "xml:lang", "xml:base", "lang")


@dataclass
class _Open:
    name: str
    line: int
    inherited: dict[str, str] = field(default_factory=dict)


class Envelope:
    """Follows the text between records: is it whole, what do records inherit, what is unread?"""

    def __init__(self, prolog: Prolog, *, pages_checked: bool) -> None:
        self.prolog = prolog
        self.found: list[Repair | Broken] = []
        self.failed = False
        self._open: list[_Open] = []
        self._told: set[str] = set()  # the elements whose unread text is reported
        self._pages: list[oai.OaiPage] = []
        self._token_told = pages_checked
        self._offset = 0  # lines of the file that the parser has not been given
        self._fed = 1
        self._parser = expat.ParserCreate("utf-8")
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = lambda _: self._open.pop()
        self._parser.CharacterDataHandler = self._text
        self._parser.Parse(b"<file>")  # so that a file may hold several documents

    @property
    def inherited(self) -> dict[str, str]:
        """The namespace declarations, language and base in force."""
        return self._open[-1].inherited if self._open else {}

    def feed(self, piece: Piece) -> None:
        if self.failed or not piece.text or piece.text.isspace():
            return
        mender = Mender(self.prolog, piece.line)
        text = mender.mend(piece.text).replace("\r\n", "\n").replace("\r", "\n")
        self.found += mender.repairs
        self._offset = piece.line - self._fed
        self._fed += text.count("\n")
        self._follow_oai(text, piece.line)
        self._parse(text, final=False)

    def _follow_oai(self, text: str, line: int) -> None:
        oai.follow(text, line, self._pages)
        for page in self._pages:
            for code, _, at in page.errors:
                message = f"the server answered with the error {code}, so records are missing"
                self.found.append(
                    Repair("oai-error", message, "repeat the request", at, "violation")
                )
            page.errors.clear()
            if page.token and not self._token_told:
                self._token_told = True
                message = "this is one page of a longer OAI-PMH list"
                hint = "give the other pages too"
                self.found.append(Repair("oai-more", message, hint, page.line or line))
        del self._pages[:-1]

    def close(self) -> None:
        if not self.failed and len(self._open) > 1:
            last = self._open[-1]
            cause = f"the file ends inside <{last.name}>, so records may be missing"
            self.found.append(Broken(cause, last.line, "fetch or export it again"))
        elif not self.failed:
            self._parse("</file>", final=True)

    def _parse(self, text: str, *, final: bool) -> None:
        try:
            self._parser.Parse(text.encode("utf-8", "replace"), final)
        except expat.ExpatError as error:
            self.failed = True
            cause = f"the XML between records is not well formed: {expat.ErrorString(error.code)}"
            self.found.append(Broken(cause, error.lineno + self._offset, "correct it there"))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        line = self._parser.CurrentLineNumber + self._offset
        if len(self._open) > limits.NESTING:
            raise limits.exceeded("the nesting", limits.NESTING, "levels", line)
        own = {key: value for key, value in attributes.items() if key.startswith(_INHERITED)}
        self._open.append(_Open(name.rpartition(":")[2], line, self.inherited | own))

    def _text(self, text: str) -> None:
        name = self._open[-1].name
        in_response = len(self._open) > 1 and self._open[-2].name == "OAI-PMH"
        if name in oai.ELEMENTS or (name == "error" and in_response):
            return
        remark = next((tag.name for tag in self._open[2:] if is_about_a_list(tag.name)), None)
        name = remark or name
        if name in self._told or not text.strip("\ufeff \t\n"):
            return
        self._told.add(name)
        line = self._parser.CurrentLineNumber + self._offset
        where = f"<{name}>" if len(self._open) > 1 else "the file"
        message = f"text in {where} lies outside the records, and is not read"
        hint = "if it belongs to records, name their element with --record"
        self.found.append(
            Repair("xml-outside-records", message, hint, line, "info" if remark else "warning")
        )
