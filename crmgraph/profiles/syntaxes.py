"""The named forms that a profile can ask of a value."""

from __future__ import annotations

import mimetypes
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from crmgraph.profiles.iso639 import BIBLIOGRAPHIC, TERMINOLOGIC
from crmgraph.values.dates import parse_date
from crmgraph.values.languages import language, language_tag

_MONTH, _DAY = "(?:0[1-9]|1[0-2])", r"\d\d"
_TIME = r"T(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)"
_ISO = rf"\d{{4}}(?:-{_MONTH}(?:-{_DAY}(?:{_TIME})?)?)?"
_MEDIA = re.compile(
    r"(application|audio|font|haptics|image|message|model|multipart|text|video)"
    r"/[a-z0-9][a-z0-9!#$&^_.+-]{0,126}(?: ?; ?[\w-]+=\S+)*",
    re.IGNORECASE | re.ASCII,
)
_MISSPELT_MEDIA = {"image/jpg": "image/jpeg", "image/tif": "image/tiff", "audio/mp3": "audio/mpeg"}


@dataclass(frozen=True)
class Syntax:
    wanted: str  # as it reads after "is not"
    test: Callable[[str], object]
    repair: Callable[[str], str | None] = lambda text: None  # the value as it should be written


def _is_date(text: str) -> bool:
    return parse_date(text).problem is None


def _dates(pattern: str) -> Callable[[str], bool]:
    """A test of the form, and that the days exist and come in order."""
    return lambda text: bool(re.fullmatch(pattern, text, re.ASCII)) and _is_date(text)


def _is_compact(text: str) -> bool:
    match = re.fullmatch(rf"-?\d{{1,4}}|-\d{{5,}}|(\d{{4}})({_MONTH})({_DAY})?", text, re.ASCII)
    return bool(match and (not match[1] or _is_date("-".join(filter(None, match.groups())))))


def _code(text: str) -> str | None:
    found = language(text)
    return found[0]["code"] if len(found) == 1 else None


def _bibliographic(text: str) -> str | None:
    tag = (_code(text) or "").partition("-")[0]
    return _by_tag().get(tag)


@cache
def _by_tag() -> dict[str | None, str]:
    return {language_tag(code): code for code in sorted(BIBLIOGRAPHIC)}


def _is_bibliographic(text: str) -> bool:
    return text in BIBLIOGRAPHIC or bool(re.fullmatch("q[a-t][a-z]", text))  # for local use


def _is_tag(text: str) -> bool:
    return (language_tag(text) or "").lower() == text.lower()


def _is_uncoded(text: str) -> bool:
    """The name of a language that has no code of two letters."""
    return not language_tag(text) and len((_code(text) or "").partition("-")[0]) > 2


def _is_media_type(text: str) -> bool:
    return bool(_MEDIA.fullmatch(text)) and text.lower() not in _MISSPELT_MEDIA


@cache
def _by_extension() -> dict[str, str]:
    """Python's own table, which unlike the module's functions is the same on every machine."""
    return {".jp2": "image/jp2", **mimetypes.MimeTypes().types_map[True]}


def _media_type(text: str) -> str | None:
    text = text.lower()
    swapped = "/".join(reversed(text.split("/")))
    known = _MISSPELT_MEDIA.get(text) or _by_extension().get(f".{text.lstrip('.')}")
    return known or (swapped if swapped in _by_extension().values() else None)


SYNTAXES = {
    "date": Syntax("a date that exists", _is_date),
    "iso date": Syntax("a date of the form YYYY, YYYY-MM or YYYY-MM-DD", _dates(_ISO)),
    "iso range": Syntax("two such dates in order, with / between", _dates(f"{_ISO}/{_ISO}")),
    "compact date": Syntax("a date of the form YYYY, YYYYMM or YYYYMMDD, or -YYYY", _is_compact),
    "language tag": Syntax("a language tag, such as en or en-GB", _is_tag, _code),
    "uncoded language": Syntax("the name of a language that has none", _is_uncoded),
    "iso 639-2": Syntax(
        "a language code of three letters (ISO 639-2)",
        lambda text: _is_bibliographic(text) or text in TERMINOLOGIC,
        _bibliographic,
    ),
    "iso 639-2b": Syntax(
        "a bibliographic language code (ISO 639-2/B)",
        _is_bibliographic,
        _bibliographic,
    ),
    "media type": Syntax("a media type, such as image/jpeg", _is_media_type, _media_type),
    "url": Syntax(
        "a full web address, with http:// or https://",
        re.compile(r"https?://[^\s/?#]+(?:[/?#]\S*)?", re.IGNORECASE).fullmatch,
    ),
    "number": Syntax(
        "a plain number", re.compile(r"-?(?:\d+(?:\.\d+)?|\.\d+)", re.ASCII).fullmatch
    ),
}
