"""Bytes to text: which encoding a file has, and its text in blocks of whole lines."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections.abc import Iterator

from crmgraph.errors import CrmGraphError
from crmgraph.readers import limits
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
_WESTERN = ("cp1252", "mac-roman", "cp850")  # the likelier first
_OTHERS = ["cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"]
_OTHERS += ["koi8_r", "cp932", "euc_jp", "gb18030", "big5", "cp949"]
_COMMON = frozenset("àáâãäåæçèéêëìíîïñòóôõöøùúûüßœÀÁÄÅÆÇÈÉÍÎÑÓÖØÚÜ‘’“”–—…«»°×£€©®§½¼¾•·¿¡\xa0")
_ELIDED = re.compile(r"(^\W*\w\w?|qu|ll)’|’(s|t|d|m|re|ve|ll)\b", re.IGNORECASE)
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,30}+[\x80-\xff][A-Za-z\x80-\xff]{0,60}")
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
            self.encoding = _codec(asked) or asked
        else:
            self.encoding = marked or self._detect(declared, usual)

    def _detect(self, declared: str | None, usual: str | None) -> str:
        sample = _foreign_bytes(self.file)
        named = _codec(declared) if declared else usual
        if named in ("iso8859-1", "ascii"):
            named = "cp1252" if named == "iso8859-1" else None  # its superset, as browsers read it
        if named and named.startswith(("utf-16", "utf-32")):
            named = None
        if not sample:
            return named or "utf-8"
        if _mostly_utf8(sample):
            if declared and named != "utf-8":
                self._note("encoding-declared", f"declared as {declared} but written in UTF-8")
            return "utf-8"
        if named and named != "utf-8" and _decodes(sample, named):
            return named
        encoding = _code_page(sample)
        words = dict.fromkeys(_FOREIGN_WORD.findall(sample[:5000]))
        shown = ", ".join(repr(word.decode(encoding, "replace")[:30]) for word in list(words)[:3])
        claim = f"declared as {declared} but not written in it" if declared else "not UTF-8"
        self._note("encoding-guessed", f"{claim}: read as {encoding}, which gives {shown}")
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
        """The text in pieces that end where a line does."""
        held: list[str] = []
        size = 0
        for text in self.chunks(part, progress):
            # A carriage return at the very end may be half of a line end.
            cut = max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1
            if cut:
                yield "".join([*held, text[:cut]])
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
    before = text[max(0, found.start() - 20) : found.start()]
    cause = f"byte 0x{ord(found[0]) - 0xDC00:02X} after {before!r} is not in the file's encoding"
    return Broken(cause, line, "save the whole file as UTF-8, or name its encoding with --encoding")


def line_ends(text: str) -> int:
    """How many lines end in a text, however they do.

    >>> line_ends("a\\r\\nb\\rc\\n")
    3
    """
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
    try:
        sample.decode(encoding)
    except UnicodeError:
        return False
    return True


def _code_page(sample: bytes) -> str:
    """The legacy encoding in which the words look most like words."""
    words = _FOREIGN_WORD.findall(sample)[:2000]
    oddness = {
        encoding: sum(_odd(word.decode(encoding, "replace")) for word in words) / len(words)
        for encoding in _WESTERN
    }
    best = min(oddness, key=oddness.__getitem__)
    if oddness[best] > 0.25 and len(words) > 3:
        from charset_normalizer import from_bytes

        lines = b"\n".join(line for line in sample.splitlines() if not line.isascii())
        match = from_bytes(lines, cp_isolation=[best.replace("-", "_"), *_OTHERS]).best()
        if match:
            return codecs.lookup(match.encoding).name
    return best


def _odd(word: str) -> bool:
    """Whether a word is one that Western European text would hardly hold."""
    foreign = [char for char in word if not char.isascii()]
    if not _COMMON.issuperset(foreign) or len(foreign) > max(2, len(word) // 2):
        return True
    if len(word) == 1:
        return word.isalpha() and word not in "àèéÀÈÉ"
    if word.isalpha() and word[0] in "ÒÓÑÐ" and word[-1] in "ÒÓ":
        return True
    for before, char, after in zip(" " + word, word, word[1:] + " ", strict=False):
        if char.isascii():
            continue
        if char.isupper() and before.islower():
            return True
        if char.islower() and after.isupper():
            return True
        inside = before.isalpha() and after.isalpha()
        if inside and not char.isalpha() and char not in "’–—…\xa0":
            return True
        if inside and (
            after.islower() if char == "–" else char == "’" and not _ELIDED.search(word)
        ):
            return True
        if unicodedata.category(char) == "Pi" and before.isalpha() and char != "“":
            return True
    return False
