"""Bytes to text: which encoding a file has, and its text in blocks of whole lines."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator

from crmgraph.errors import CrmGraphError
from crmgraph.readers import limits
from crmgraph.readers.code_pages import SUPERSETS, code_page
from crmgraph.readers.source import Part, Progress
from crmgraph.readers.streams import InputFile
from crmgraph.records import Broken
from crmgraph.report.findings import Finding

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_NAMES = {"windows-31j": "cp932", "x-sjis": "cp932", "x-gbk": "gbk", "windows-874": "cp874"}
_AS_BROWSERS_READ = {"iso8859-1": "cp1252", "iso8859-9": "cp1254", "ascii": None}
_BLANK_LINES = re.compile(r"(?<=\n)([\r\n]{50,}+)")
# Bytes that do not decode travel as lone surrogates, so that only their record is lost.
UNDECODED = re.compile("[\udc80-\udcff]")


class TextFile:
    """An input file with its encoding, and what there is to say about how that was chosen."""

    def __init__(
        self,
        file: InputFile,
        asked: str | None,
        declared: str | None = None,
        usual: str | None = None,
    ) -> None:
        """`declared` is what the file says of itself; `usual` is what its format prescribes."""
        self.file = file
        self.notes: list[Finding] = []
        marked = marked_encoding(file.head(1024))
        if asked and not _codec(asked):
            raise CrmGraphError(f"unknown encoding {asked!r}", hint="try utf-8 or cp1252")
        if asked and not marked:
            self.encoding = _widened(_codec(asked) or asked, file)
        else:
            self.encoding = marked or self._detect(declared, usual)

    def _detect(self, declared: str | None, usual: str | None) -> str:
        sample = _foreign_bytes(self.file)
        named = _codec(declared) if declared else usual
        named = _AS_BROWSERS_READ.get(named or "", named)
        if named and named.startswith(("utf-16", "utf-32")):
            named = None
        if not sample:
            return named or "utf-8"
        if _mostly_utf8(sample):
            if declared and named != "utf-8":
                self._note("encoding-declared", f"declared as {declared} but written in UTF-8")
            return "utf-8"
        if named and named != "utf-8" and _decodes(sample, named := _widened(named, self.file)):
            return named
        encoding = code_page(sample)
        claim = f"declared as {declared} but not written in it" if declared else "not UTF-8"
        # Words may be private, and in some scripts so may single characters.
        letters = sorted(set(re.findall("[\xa1-\u052f]", sample.decode(encoding, "replace"))))
        shown = f", which gives the characters {' '.join(letters[:16])}" if letters else ""
        self._note("encoding-guessed", f"{claim}: read as {encoding}{shown}")
        return encoding

    def _note(self, code: str, message: str) -> None:
        hint = "if that is wrong, name the encoding with --encoding"
        note = Finding(
            code=code, severity="warning", message=message, hint=hint, file=self.file.name
        )
        self.notes.append(note)

    @property
    def cuttable(self) -> bool:
        """Whether reading can start at any line, and a byte below 128 is always that character."""
        single = ("utf-8", "cp125", "iso8859", "mac-", "ascii", "cp850")
        return not (self.file.packed or self.file.member) and self.encoding.startswith(single)

    def chunks(self, part: Part | None = None, progress: Progress | None = None) -> Iterator[str]:
        decoder = codecs.getincrementaldecoder(self.encoding)("surrogateescape")
        first = not (part and part.start)
        try:
            for chunk in self.file.chunks(part, progress):
                text = decoder.decode(chunk)
                yield text.lstrip("\ufeff") if first else text
                first = False
            yield decoder.decode(b"", True)
        except UnicodeError as error:
            message = f"the text is not valid {self.encoding}"
            raise CrmGraphError(message, hint="name its encoding with --encoding") from error

    def blocks(self, part: Part | None = None, progress: Progress | None = None) -> Iterator[str]:
        """The text in pieces that end where a line does. Many blank lines make a piece."""
        held: list[str] = []
        size = 0
        for text in self.chunks(part, progress):
            # A carriage return at the very end may be half of a line end.
            cut = max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1
            if cut:
                block = "".join([*held, text[:cut]])
                has_gap = "\n" * 8 in block or "\r\n" * 8 in block
                yield from filter(None, _BLANK_LINES.split(block)) if has_gap else (block,)
                held, size = [], 0
            held.append(text[cut:])
            size += len(text) - cut
            if size > limits.RECORD:
                raise limits.exceeded("a line", limits.RECORD, "characters")
        if last := "".join(held).removesuffix("\x1a"):  # the end-of-file mark of DOS
            yield last

    def head(self, size: int) -> str:
        """The text of the first bytes."""
        decoder = codecs.getincrementaldecoder(self.encoding)
        errors = "replace" if self.encoding.startswith(("utf-16", "utf-32")) else "surrogateescape"
        return decoder(errors).decode(self.file.head(size)).lstrip("\ufeff")

    def whole(self) -> str:
        pieces, size = [], 0
        for text in self.chunks():
            pieces.append(text)
            size += len(text)
            if size > limits.DOCUMENT:
                raise limits.exceeded("the document", limits.DOCUMENT, "characters")
        return "".join(pieces)


def undecoded(text: str, line: int | None) -> Broken | None:
    """The loss of a record that holds bytes outside the file's encoding, if this text has any."""
    found = UNDECODED.search(text)
    if not found:
        return None
    cause = f"byte 0x{ord(found[0]) - 0xDC00:02X} is not in the file's encoding"
    return Broken(cause, line, "save the whole file as UTF-8, or name its encoding with --encoding")


def line_ends(text: str) -> int:
    """How many lines end in a text, however they do.

    >>> line_ends("a\\r\\nb\\rc\\n")
    3
    """
    if "\r" not in text:
        return text.count("\n")
    return text.count("\n") + text.count("\r") - text.count("\r\n")


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) <= max(even, odd) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _codec(name: str) -> str | None:
    name = _NAMES.get(name.lower(), name)
    try:
        b"    ".decode(name, "ignore")
    except (LookupError, ValueError):
        return None
    return codecs.lookup(name).name.removesuffix("-sig")


def _foreign_bytes(file: InputFile) -> bytes:
    """The first stretch of the file that is not all ASCII, however far in it lies."""
    sample = b""
    try:
        for chunk in file.chunks():
            if sample or not chunk.isascii():
                sample += chunk
            if len(sample) > 200_000:
                return sample.rstrip(bytes(range(128, 256))) or sample  # no half character
    except CrmGraphError:
        pass  # reading will meet the fault again, and report it in its place
    return sample


def _mostly_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    bad = text.count("\ufffd") - sample.count("\ufffd".encode())
    return not bad or len(text) - len(text.encode("ascii", "ignore")) >= 2 * bad


def _decodes(sample: bytes, encoding: str) -> bool:
    """ISO 8859 takes any byte, but those of its control characters show a code page of Windows."""
    try:
        text = codecs.getincrementaldecoder(encoding)().decode(sample)
    except UnicodeError:
        return False
    return not (encoding.startswith("iso8859") and re.search("[\x80-\x9f]", text))


def _widened(encoding: str, file: InputFile) -> str:
    """An encoding, or its superset if the file has characters that only that holds."""
    tried = encoding
    while encoding in SUPERSETS:
        try:
            for _ in codecs.iterdecode(file.chunks(), tried):
                pass
        except UnicodeError:
            if tried in SUPERSETS:
                tried = SUPERSETS[tried]
                continue
            return SUPERSETS[encoding]
        except CrmGraphError:
            pass  # reading will meet the fault again, and report it in its place
        break
    return tried
