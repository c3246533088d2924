"""The ways of saying that there is nothing to say: "unknown", "unsigned", "[s.n.]"."""

from __future__ import annotations

from crmgraph.values.text import ParsedValue, lazy
from crmgraph.values.words import WORDS, Words, word_key

_LONGEST = 100
_LONGEST_PHRASE = 5
_ASIDE = lazy(r"(?<=[\w.\]]) ?\([^()]*\)")
_SUPPLIED = lazy(r"\[([^\[\]]+)\]")
_ORDINAL = lazy(r"\d+(?:st|nd|rd|th|e|s)?")
# The initials of a person, and names that fold to a placeholder: the Nil is a river.
_NAME = lazy(r"Na|Nil|Geen|(?![NS]\.? ?[NAL]\b)[A-Z]\. ?[A-Z]\.")


def is_placeholder(text: str, kind: str, words: Words = WORDS) -> bool:
    """Whether the text stands where a name, term, place or the like would, and gives none.

    >>> is_placeholder("Non renseigné", "term"), is_placeholder("unsigned", "inscription")
    (True, True)
    """
    if len(text) > _LONGEST:
        return False
    table, key = words.table("placeholder"), word_key(text)

    def listed(phrase: str) -> bool:
        meanings = table.get(phrase, ())
        return kind in meanings or "any" in meanings

    if listed(key):
        return not _NAME().fullmatch(text.strip())
    if not any(map(str.isalnum, key)):
        return not key.strip("?-–_.*/()[] ")
    if kind == "name" and "[" in text:  # "Lyon : [s.n.]"
        supplied = _SUPPLIED().findall(text)
        if any(" " in word_key(one) and is_placeholder(one, kind, words) for one in supplied):
            return True
    if kind == "name" and "(" in text:  # "Unknown (French)"
        key = word_key(_ASIDE().sub("", text))
    if kind == "identifier":
        return False
    # "Unknown photographer" names nobody, but "Unknown Pleasures Ltd" does.
    found, at, parts = False, 0, key.split()
    if "-" not in text and _is_denial(parts, kind, words, titled=text.istitle()):
        return True
    while at < len(parts):
        ends = range(min(len(parts), at + _LONGEST_PHRASE), at, -1)
        end = next((end for end in ends if listed(" ".join(parts[at:end]))), None)
        if end and (len(" ".join(parts[at:end])) > 3 or len(parts) == end - at):
            found, at = True, end
        elif _is_beside(parts[at], kind, words):
            at += 1
        else:
            return False
    return found


def _is_denial(parts: list[str], kind: str, words: Words, *, titled: bool) -> bool:
    """Whether the words only deny that there is one: "non indiqué", "no visible marks"."""
    table, said = words.table("name"), set[str]()
    for word in parts:
        meanings = table.get(word, ())
        if "negation" in meanings:
            said.add("negation")
        elif (
            "field" in meanings
            or (kind == "inscription" and "mark" in meanings)
            # "Non Potter" may be someone
            or (kind == "name" and not titled and len(word) > 3 and word in words.table("role"))
        ):
            said.add("field")
        elif "joint" not in meanings and word not in words.table("placeholder"):
            return False
    return len(said) == 2


def placeholder(text: str, words: Words = WORDS) -> list[ParsedValue]:
    """A value for each `kind` of field in which the text would say nothing, for conditions."""
    kinds = words.known_meanings("placeholder")
    return [{"text": text, "kind": kind} for kind in kinds if is_placeholder(text, kind, words)]


def is_unknown(text: str, words: Words = WORDS) -> bool:
    """Whether the text stands where a name would, and names nobody.

    >>> is_unknown("Unidentified photographer"), is_unknown("[s.n.]"), is_unknown("Anona Winn")
    (True, True, False)
    """
    return is_placeholder(text, "name", words)


def _is_beside(word: str, kind: str, words: Words) -> bool:
    table = words.table("name")
    if "field" in table.get(word, ()):
        return True
    # "Unidentified woman" names nobody, but says what a picture shows.
    return kind == "name" and bool(
        "description" in table.get(word, ())
        or _ORDINAL().fullmatch(word)
        or any(len(one) > 3 and one in words.table("role") for one in (word, word.rstrip("s")))
    )
