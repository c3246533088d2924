"""Which legacy encoding some bytes are in, and whether a text was once read in the wrong one."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections import Counter

_WESTERN = ("cp1252", "mac-roman", "cp850")  # the likelier first
# The letters beyond ASCII that each language uses, and the code pages that it is saved in.
_WESTERN_ALPHABETS = (
    *("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúü", "áâãàçéêíóôõúü", "àèéìíòóùúïüç", "åäöéü"),
    *("æøåéóòô", "áéëïóöüè", "áðéíóúýþæöø", "äöõüšž"),
)
_CENTRAL = (
    *("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "äöüßé",
)
_BALTIC = ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž")
_ALPHABETS = {
    **dict.fromkeys(("cp1250", "iso8859-2"), _CENTRAL),
    **dict.fromkeys(("cp1257", "iso8859-13", "iso8859-4"), _BALTIC),
    "cp1254": ("çğıöşüâîû",),
    "cp852": _CENTRAL,
}
# Where a Western letter seldom stands, and another code page's letter of the same byte often does.
_UNUSUAL = re.compile(
    r"[ìù]\w|è[aiouk]|[aiu]ø|ø[aiu]|[øâîûæýñ]\b|\bð|\wþ|ç[^aouãõú]|õ[^e]|õ\b|ñ[^aeiouáéíóú]"
    r"|ã[^oes]|\bœ[^diu]|[aeiou]œ[^iu]|ê[^aemlnrtpcvqs]|[bcdgjkmnps]ê\b|\bè[^bcdglmrtv]"
    r"|\b[pvz]øe|\bøe[^nr]"
)
_SIGNS = frozenset("‘’“”„–—…«»°×£€©®§½¼¾•·¿¡\xa0")
_ELIDED = re.compile(r"(^\W*\w\w?|qu|ll)’|’(s|t|d|m|re|ve|ll)\b", re.IGNORECASE)
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,30}+[\x80-\xff][A-Za-z\x80-\xff]{0,60}")
# East Asian encodings: the national standard, and its range of punctuation and everyday characters.
_EAST_ASIAN = {
    "cp949": ("euc_kr", (b"\xa1\xa1", b"\xa3\xfe"), (b"\xb0\xa1", b"\xc8\xfe")),
    "cp932": ("cp932", (b"\x81\x40", b"\x83\x96"), (b"\x87\x40", b"\x98\x72")),
    "gb18030": ("gb2312", (b"\xa1\xa1", b"\xa3\xfe"), (b"\xb0\xa1", b"\xd7\xf9")),
    "euc_jp": ("euc_jp", (b"\xa1\xa1", b"\xa5\xf6"), (b"\xb0\xa1", b"\xcf\xd3")),
    "cp950": ("big5", (b"\xa1\x40", b"\xa2\xae"), (b"\xa4\x40", b"\xc6\x7e")),
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "koi8_r", *_EAST_ASIAN]

# What files that name a standard are often written in, since Windows adds characters to it.
SUPERSETS = {
    "shift_jis": "cp932",
    "euc_jp": "euc_jis_2004",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
    "cp950": "big5hkscs",
    "euc_kr": "cp949",
    "tis-620": "cp874",
}

# UTF-8 that was read as Windows-1252 or Mac Roman: a first byte, and the bytes that follow one.
_NEXT = f"[\x80-\xbf{bytes(range(128, 160)).decode('cp1252', 'ignore')}]"
_GARBLED = re.compile(
    rf"[Â-ï√‚](?:(?<=[ÂÃ])[¡-ª¬-º¼-¿]|(?<=â)€{_NEXT}|(?<=[a-z][ÂÃÄÅ]){_NEXT}"
    rf"|(?<=[ÃÄÅ])(?![’\xa0–—]){_NEXT}[a-z]|(?<=[ÎÏÐÑ×ØÙ]){_NEXT}[ÎÏÐÑ×ØÙ]{_NEXT}"
    rf"|(?<=[à-í]){_NEXT}{{2}}[à-í]{_NEXT}{{2}}|(?<=[a-zA-Z]√)[©®§†°•º∂≥≠±∏]|(?<=‚)Ä[ôúùìî])"
)


def is_garbled(text: str) -> bool:
    """Whether a text holds UTF-8 that some program took for a code page.

    >>> is_garbled("CafÃ© du port"), is_garbled("SÃO PAULO, Åland, Âme")
    (True, False)
    """
    if text.isascii() or b"??" not in text.encode("ascii", "replace"):
        return False  # each sign of it has two characters beyond ASCII in a row
    return bool(_GARBLED.search(text))


def code_page(sample: bytes) -> str:
    """The legacy encoding in which the words look most like words. Windows-1252 wins a tie."""
    found = _FOREIGN_WORD.findall(sample)[:2000]
    words = Counter(found)
    cost = {name: _western_cost(words, name) for name in _WESTERN}
    cost |= {name: _cost(words, name, alphabets) for name, alphabets in _ALPHABETS.items()}
    best = min(cost, key=cost.__getitem__)
    if cost[best] <= 0.25 * len(found):
        return best
    lines = b"\n".join(line for line in sample.splitlines() if not line.isascii())
    # In other scripts, whole words are made of such bytes.
    runs = sum(map(len, re.findall(rb"(?:[\x80-\xff][@-~]?){3,}", lines)))
    if 2 * runs < sum(map(len, found)) and len(found) < 2000:
        return best
    everyday = {name: _everyday_share(lines, name) for name in _EAST_ASIAN}
    if max(everyday.values()) > 0.8:
        return max(everyday, key=everyday.__getitem__)
    from charset_normalizer import from_bytes

    foreign = b" ".join(found)
    match = from_bytes(foreign, cp_isolation=_OTHER_SCRIPTS).best()
    return codecs.lookup(match.encoding).name if match else best


def _western_cost(words: Counter[bytes], encoding: str) -> float:
    """How many of the words are unlikely. They may be of several languages, as names are."""
    cost = 0.0
    for data, count in words.items():
        word = data.decode(encoding, "replace")
        if _is_odd(word) or not any(_fits(word, letters) for letters in _WESTERN_ALPHABETS):
            cost += count
        elif len(word) > 1 and _UNUSUAL.search(word.lower()):
            cost += count / 4
    return cost


def _cost(words: Counter[bytes], encoding: str, alphabets: tuple[str, ...]) -> float:
    """The same, where most of the words should be of one language."""
    costs = [0.3] * len(alphabets)  # more than one unusual Western word
    for data, count in words.items():
        word = data.decode(encoding, "replace")
        fits = [not _is_odd(word) and _fits(word, letters) for letters in alphabets]
        for number, fit in enumerate(fits):
            costs[number] += 0 if fit else count / 2 if any(fits) else count
    return min(costs)


def _fits(word: str, letters: str) -> bool:
    return all(c.isascii() or c in _SIGNS or c.lower()[0] in letters or c == "İ" for c in word)


def _is_odd(word: str) -> bool:
    """Whether a word has capitals or signs where no language in Latin letters would."""
    if sum(not char.isascii() for char in word) > max(2, len(word) * 2 // 3):
        return True
    if len(word) == 1:
        return word.isalpha() and word not in "àèéÀÈÉįå"
    if word.isalpha() and word[0] in "ÒÓÑÐ" and word[-1] in "ÒÓ":
        return True
    for before, char, after in zip(" " + word, word, word[1:] + " ", strict=False):
        if char.isascii():
            continue
        if char.isupper() and (before.islower() or (before.isalpha() and after.islower())):
            return True
        if char.islower() and after.isupper():
            return True
        inside = before.isalpha() and after.isalpha()
        if inside and not char.isalpha() and char not in "’–—…\xa0":
            return True
        if (char in "£¿¡" and before.isalpha()) or (char in "£©®¼¾" and after.isalpha()):
            return char not in "©®" or after.islower()
        if inside and (
            after.islower() if char == "–" else char == "’" and not _ELIDED.search(word)
        ):
            return True
        if unicodedata.category(char) == "Pi" and before.isalpha() and char != "“":
            return True
    return False


def _everyday_share(data: bytes, encoding: str) -> float:
    standard, *ranges = _EAST_ASIAN[encoding]
    foreign = [char for char in data[:20_000].decode(encoding, "replace") if not char.isascii()]
    codes = (char.encode(standard, "replace") for char in foreign)
    everyday = sum(any(low <= code <= high for low, high in ranges) for code in codes)
    return everyday / max(len(foreign), 1)
