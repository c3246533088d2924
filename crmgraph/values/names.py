"""Names of people and groups, parted from the life dates, role and attribution written with them.

What is not recognised as one of those stays in the name.
"""

from __future__ import annotations

import unicodedata

from crmgraph.values.attributions import attribution, relation_of, worded_relation
from crmgraph.values.lives import life_dates, year_of
from crmgraph.values.roles import is_role, looks_like_role
from crmgraph.values.text import Value, fold, lazy, word_set
from crmgraph.values.unknown import is_unknown

__all__ = ["attribution", "is_unknown", "name", "relation_of"]

_LONGEST = 300
_ASIDE = lazy(r"(?:\(([^()]*)\)|\[([^\[\]]*)\])[.,]?$")
_UNPUNCTUATED = lazy(r"(?<=[^\W\d]|[.)]) ((?:(?:ca?|b|d|fl)\. ?)?\d{4}\b[^,()]*)$")
_LIST = lazy(r"(?:[^(;]|\([^()]*\))*; ?\w")
_HIERARCHY = lazy(r"[^\W\d]{5}\. [^\W\d]{3}")  # "United States. President"
_DESCRIPTION = lazy(r"[^\W\d]+(?:[ /-][^\W\d]+){0,3}")
_WORD = lazy(r"[^\W\d_]+")
_NOT_IDENTITY = str.maketrans(".,;:[]’", "      '")
_CORPORATE = word_set(
    "university universite universitat college institute institution museum library archives"
    " gallery company co inc ltd limited llc gmbh corporation corp society association club"
    " committee commission council conference congress symposium exposition exhibition festival"
    " department dept division regiment battalion army navy office bureau ministry agency board"
    " school academy studio studios factory manufactory works press brothers bros sons firm family"
    " famille familie group collective partners associates foundation trust hospital ship war"
    " expedition railway railroad dynasty pottery and"
)
# What a school or a circle is "of" when it is an institution.
_SUBJECTS = word_set(
    "art arts artes arte design architecture music medicine law business engineering education"
    " science sciences studies mines nursing commerce economics journalism agriculture forestry"
    " information health management theology dance drama photography public technology humanities"
    " languages mathematics physics chemistry history philosophy psychology pharmacy dentistry"
    " social affairs research communication communications services friends the records"
    " administration development planning relations film fine computing medecine droit"
    " musique medicina derecho musica"
)


def name(text: str) -> list[Value]:
    """The one name in a text.

    >>> [found] = name("West, Beverly Henderson, 1939- (executive editor)")
    >>> found["text"], found["birth"], found["role"], found["kind"]
    ('West, Beverly Henderson', '1939', 'executive editor', 'person')
    """
    rest = " ".join(text.split())
    if not rest:
        return []
    parts: Value = {}
    # What follows the last name of a list would be given to them all.
    if len(rest) <= _LONGEST and not _LIST().match(rest):
        rest = _take_leading(rest, parts)
        while shorter := _take_trailing(rest, parts):
            rest = shorter
    if "birth" in parts or "death" in parts:
        parts["kind"] = "person"
    return [{"text": rest, "identity": _identity(rest, parts), **parts}]


def _identity(text: str, parts: Value) -> str:
    """Case, spacing and punctuation do not tell names apart. Accents and life dates do."""
    letters = unicodedata.normalize("NFKC", text).casefold().translate(_NOT_IDENTITY)
    identity = " ".join(letters.split()) or text
    if "kind" in parts:
        birth, death = (year_of(parts[key]) if key in parts else "" for key in ("birth", "death"))
        return f"{identity}|{birth}-{death}"
    return f"{identity}|fl {fold(parts['active'])}" if "active" in parts else identity


def _take_leading(text: str, parts: Value) -> str:
    """Take "attributed to" and its like off the front."""
    if text[0] == "?" and text[1:].strip()[:1].isalpha():
        _qualify(parts, "?", "attributed")
        text = text[1:].strip()
    words = text.split(" ")
    for count in range(min(len(words) - 1, 6), 0, -1):
        wording, rest = " ".join(words[:count]), " ".join(words[count:])
        relation = worded_relation(wording)
        if relation and not wording.endswith(",") and _follows_wording(wording, rest):
            _qualify(parts, wording.strip("():"), relation)
            return rest
    return text


def _follows_wording(wording: str, rest: str) -> bool:
    """Not so in "School of Visual Arts" or "Office of War Information", which are names."""
    words = set(_WORD().findall(fold(rest.partition("(")[0])))
    if not words or not wording[0].isupper() or "master" in words:
        return bool(words)
    lead = fold(wording).split()[0]
    if lead in ("school", "ecole", "escuela", "scuola", "circle", "cercle", "circulo", "after"):
        return words.isdisjoint(_CORPORATE) and (lead == "after" or words.isdisjoint(_SUBJECTS))
    return lead not in ("office", "assistant")


def _take_trailing(text: str, parts: Value) -> str | None:
    """Take the last thing that is not name off the end. None when there is no such thing."""
    if aside := _ASIDE().search(text):
        head = text[: aside.start()].rstrip(", ")
        if _has_name(head) and _take_aside(head, aside[1] or aside[2] or "", parts):
            return head
    head, comma, last = text.rpartition(",")
    if comma and _has_name(head) and head.count("(") == head.count(")"):
        # "Smith, Painter" may be a forename, but not "Smith, John, Painter".
        may_be_words = "," in head or last.strip()[:1].islower()
        if (may_be_words and _take_words(last.strip(), parts)) or _take_dates(head, last, parts):
            return head.rstrip(", ")
    if (dates := _UNPUNCTUATED().search(text)) and _take_dates(
        text[: dates.start()], dates[1], parts
    ):
        return text[: dates.start()]
    if text.endswith("?") and _has_name(text) and not text[-2].isdigit():
        _qualify(parts, "?", "attributed")
        return text.rstrip("? ")
    return None


def _has_name(text: str) -> bool:
    return any(map(str.isalpha, text))


def _take_aside(head: str, aside: str, parts: Value) -> bool:
    """Brackets go only if all in them is understood: "(American, 1900-1980)", "(editor)"."""
    if _take_words(aside, parts):
        return True
    if looks_like_role(aside) and "role" not in parts:
        parts["role"] = aside
        return True
    found = dict(parts)
    pieces = [piece.strip() for piece in aside.replace(";", ",").split(",")]
    others = [p for p in pieces if not _take_dates(head, p, found) and not _take_words(p, found)]
    dated = any(key in found and key not in parts for key in ("birth", "death", "active"))
    if others and not (dated and len(others) <= 2 and all(map(_DESCRIPTION().fullmatch, others))):
        return False
    parts.update(found | {"note": ", ".join(others)} if others else found)
    return True


def _take_words(text: str, parts: Value) -> bool:
    bare = text in ("workshop", "studio", "circle", "follower", "manner", "style")
    if relation := relation_of(text) if bare else worded_relation(text):
        _qualify(parts, text, relation)
    elif is_role(text):
        role = text.rstrip(".") if len(text) > 6 else text
        parts["role"] = f"{role}, {parts['role']}" if "role" in parts else role
    else:
        return False
    return True


def _take_dates(head: str, text: str, parts: Value) -> bool:
    """The years of a company, a family or a conference are not a life, and stay in its name."""
    dates = life_dates(text) if any(map(str.isdigit, text)) else None
    if not dates or not parts.keys().isdisjoint(dates) or _is_corporate(head):
        return False
    parts.update(dates)
    return True


def _is_corporate(text: str) -> bool:
    surname, comma, forenames = fold(text).partition(",")
    if comma and " " not in surname:
        surname = ""  # "Press, Frank"
    words = _WORD().findall(f"{surname} {forenames}")
    return "&" in text or bool(_HIERARCHY().search(text)) or not _CORPORATE.isdisjoint(words)


def _qualify(parts: Value, wording: str, relation: str) -> None:
    """Of two wordings the more distant holds: "after X?" is still not by X."""
    parts["qualifier"] = f"{parts['qualifier']} {wording}" if "qualifier" in parts else wording
    if parts.get("relation") != "influence":
        parts["relation"] = relation
