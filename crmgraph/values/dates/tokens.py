"""Cut a folded date text into tokens. A kind is one character, so patterns can match their shape.

Y year   n one or two digits   o ordinal   I a whole date in figures   D decade   x unknown
M month   S season   C century or millennium   E era   p early, mid, late   F half, quarter
q circa   ? doubt   < before   > after   t "or later"   P "present"   u "undated"   v event
- range   / range or alternative   & and, or   , list   f from   b between   d "années"
l "later" and other words that may lead up to an event
"""

from __future__ import annotations

import re
from typing import NamedTuple

from crmgraph.values.dates import spans
from crmgraph.values.dates.numeric import day_month_year
from crmgraph.values.dates.spans import Span
from crmgraph.values.dates.standards import TIME
from crmgraph.values.dates.words import phrase_starts, vocabulary
from crmgraph.values.text import lazy


class DateToken(NamedTuple):
    kind: str
    text: str = ""
    span: Span | None = None


_TOKEN = lazy(
    r"(?a)(?P<ymd>(?P<y>\d{4})(?P<s>[-/])(?P<m>\d\d?)(?P=s)(?P<d>\d\d?)"
    rf"(?:[t ]{TIME}|[+-]\d\d:\d\d)?(?!\d))"
    r"|(?P<dmy>(?P<a>\d\d?)(?P<t>/|-|\. ?)(?P<b>\d\d?)(?P=t)(?P<z>\d{4})(?!\d))"
    r"|(?P<my>(?P<mm>\d\d?)[./](?P<yy>\d{4})(?!\d))"
    r"|(?P<ym>\d{4}-(?:0[1-9]|1[0-2])(?!\d))"
    rf"|(?P<time>(?:at )?{TIME})"
    r"|(?P<decade>\d{1,3}0)(?:'?s| 's|'?er|-?tal(?:ets?)?|-lu(?:ku|vun|vulla))(?![a-z])"
    r"|(?P<blank>[12]\d(?:\d[xu_*#]|\d-(?! ?[\da-z])|[-–xu_?*#.]{2})|[12][?_*]{3}"
    r"|(?:1\d\d|20[0-2])(?:\?|\[\?\]|\.(?=[\]?-]|$))(?! ?(?:[ab]\.? ?[cd]|c\.?e)))(?![\da-z])"
    r"|(?P<ordinal>\d\d?)(?:st|nd|rd|th|ere?|re|i?eme|ste|de|e|o|°)(?![a-z])"
    r"|(?P<big>\d{1,3}(?:[,. ]000)+|\d\d?,\d00)(?!\d)"
    r"|(?P<number>\d+(?:\.\d+)*)"
    r"|(?P<word>[a-z]+)"
    r"|(?P<mark>[^ .'\[\]])"
)
_ROMAN = lazy(r"(x{0,2})(ix|iv|v?i{0,3})(?:e|er|eme|o)?")
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_MARKS = {"–": "-", ";": ",", "(": ",", ")": ",", "©": "v", "+": "t", "~": "q", "±": "q"}
_MARKS |= {mark: mark for mark in "-/,&?<>"}
_MEANINGS = {"~": "circa", "±": "circa", "<": "before", ">": "after", "+": "not before"}
_LINKS = (" - ", " – ", " to ")
# Hyphens that join words rather than dates: mid-1960s, 19th-century, 11-Jun-1954, 1954-Jun-11.
_JOINED = lazy(
    r"(?<=[p<>])-(?=[YDoI])|(?<=o)-(?=[CF])|(?<=^n)-(?=M-Y)|(?<=^n-M)-(?=Y)|(?<=^M)-(?=Y$)"
    r"|(?<=^Y)-(?=M-n$|M$)|(?<=^Y-M)-(?=n$)|(?<=q),|,(?=t)|(?<=p)-(?=-p)|^-(?=p)"
)


def tokenize(text: str, order: str | None) -> list[DateToken]:
    matches = list(_TOKEN().finditer(text))
    tokens: list[DateToken] = []
    at = 0
    while at < len(matches):
        match = matches[at]
        if match.lastgroup == "word":
            token, length = _phrase(matches, at)
            tokens.append(token)
            at += length
        else:
            following = matches[at + 1][0] if at + 1 < len(matches) else ""
            tokens += _figures(match, order, following)
            at += 1
    tokens = _in_context(tokens)
    joined = {match.start() for match in _JOINED().finditer(shape(tokens))}
    return [token for at, token in enumerate(tokens) if at not in joined or token.text == "minus"]


def shape(tokens: list[DateToken]) -> str:
    return "".join([token.kind for token in tokens])


def _phrase(matches: list[re.Match[str]], at: int) -> tuple[DateToken, int]:
    """The longest known phrase that starts here, and how many matches it takes up."""
    known, word = vocabulary(), matches[at][0]
    if word in phrase_starts():
        ahead = [match[0] for match in matches[at : at + 5]]
        for length in range(len(ahead), 1, -1):
            phrase = " ".join(part for part in ahead[:length] if part not in "-/")
            if phrase in known and ahead[length - 1] not in "-/":
                return DateToken(*known[phrase]), length
    follows_figure = at > 0 and matches[at - 1].lastgroup == "number"
    if follows_figure and (word in ("s", "sec") or (word == "x" and " x " in matches[at].string)):
        return DateToken("x"), 1  # "10 sec" and "10 x 1200" are measures
    if word in known:
        return DateToken(*known[word]), 1
    roman = _ROMAN().fullmatch(word)
    if roman and (roman[1] or roman[2]):
        return DateToken("r", str(10 * len(roman[1]) + _UNITS.index(roman[2]))), 1
    return DateToken("x"), 1


def _figures(match: re.Match[str], order: str | None, following: str) -> list[DateToken]:
    group, text = match.lastgroup, match[0]
    if group == "number":
        numbered = "." in text or len(text) > 7 or (text[0] == "0" and len(text) not in (1, 2, 4))
        return [DateToken("x" if numbered else "nY"[len(text) > 2], text)]
    before, after = match.string[: match.start()], match.string[match.end() :]
    if text == "-" and before.endswith(" ") and after[:1].isdigit():
        return [DateToken("-", "minus")]  # or a range, but never a hyphen: "before -500"
    if group == "mark":
        return [DateToken(_MARKS.get(text, "x"), _MEANINGS.get(text, text))]
    if group == "big":
        return [DateToken("Y", "".join(filter(str.isdigit, text)))]
    if group in ("decade", "ordinal"):
        return [DateToken("D" if group == "decade" else "o", match[group])]
    if group == "time":
        return []
    if group == "blank" and len(text) > 3 and before.rstrip(". ").endswith(("a.d", "ad")):
        return (
            [DateToken("Y", text[:3]), DateToken("?")] if text[:3].isdigit() else [DateToken("x")]
        )
    if group == "blank":
        known = text.rstrip("xu_-–?*#.[]")
        span = spans.years(int(known.ljust(4, "0")), int(known.ljust(4, "9")))
    elif group == "ymd":
        span = spans.calendar_date(int(match["y"]), int(match["m"]), int(match["d"]))
    elif group == "dmy":
        span = day_month_year(int(match["a"]), int(match["b"]), int(match["z"]), order)
    elif group == "my":
        span = spans.calendar_date(int(match["yy"]), int(match["mm"]))
    elif vocabulary().get(following, "x")[0] == "M" or (
        text[2:4] < text[5:] and not (before.endswith(_LINKS) or after.startswith(_LINKS))
    ):
        # Not an ISO month: "c.1910-11", "18 April 1845-11 June 1845".
        return [DateToken("Y", text[:4]), DateToken("-"), DateToken("n", text[5:])]
    else:
        span = spans.calendar_date(int(text[:4]), int(text[5:]))
    return [DateToken("I", text, span)]


def _in_context(tokens: list[DateToken]) -> list[DateToken]:
    """Settle the words that mean one thing or another according to their neighbours."""
    kinds = f" {shape(tokens)}  "
    settled: list[DateToken] = []
    for at, token in enumerate(tokens):
        before, kind, after = kinds[at], token.kind, kinds[at + 2]
        if kind == "w":
            if token.text == "of" and before == after == "Y":
                settled.append(DateToken("&", "or"))  # Dutch
            elif token.text in ("begun", "started") and kinds.strip() in ("wY", "wqY"):
                settled.append(DateToken(">", "since"))
            elif token.text in ("completed", "finished") and before + after == ",<":
                settled.append(DateToken("-"))
            continue
        if kind == "c":
            century = before in "or" or (before == "n" and after != "Y")
            century |= after == "o" and "C" not in kinds and "M" not in kinds  # C19th
            token = DateToken("C", "100") if century else DateToken("q", "circa")
        elif kind == "n" and before + after == "ME":
            token = DateToken("Y", token.text)  # 15 March 44 BC
        elif kind == "r":
            token = _roman(token, before + after, "C" in kinds)
        elif kind == "p" and before == "o" and token.text == "mid":
            token = DateToken("F", "2")  # prima metà
        elif kind == "o" and before == "o" and token.text == "3":
            token = DateToken("F", "3")  # first third
        elif kind == "&" and before == " " and token.text == "en":
            continue  # en 1914
        elif kind == "-" and before == " " and token.text not in ("-", "–", "a", ""):
            token = DateToken("<", "not after")
        elif (kind == "-" and before == "q" and token.text in ("a", "al")) or (
            token.text == ":" and before in "vw"
        ):
            continue  # "intorno al 1500", "published: 1881"
        settled.append(token)
    return settled


def _roman(token: DateToken, neighbours: str, has_century: bool) -> DateToken:
    if has_century:
        return DateToken("o", token.text)
    return DateToken("M" if neighbours == "nY" else "x", token.text)  # 14.VII.1789
