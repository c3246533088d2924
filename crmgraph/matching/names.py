"""An actor's name, cut into the words that can be compared."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from crmgraph.matching.vocabulary import heads, listed, plain, plain_words, tables

_ASIDE = re.compile(
    r"\(([^()]*)\)|\[([^\[\]]*)\]|[\"“]([^\"“”]*)[\"”]|(?<!\S)['‘]([^'‘’]+)['’](?!\w)"
)
_RUN_OF_INITIALS = re.compile(r"\b[A-Z]{2,3}\b")
_SPELLINGS = (
    (re.compile(r"e(?<=[aou]e)|h(?<=[^s]h)|j(?<=ij)|e(?<=...e)$"), ""),
    (re.compile(r"ck|[cq]"), "k"),
    (re.compile(r"(.)(?=\1)"), ""),
)
_ALIKE_LETTERS = str.maketrans("wyjz", "viis")


class ActorName(NamedTuple):
    """`words` are in spoken order, without titles and particles. The last `surnames` are those.

    A name with no surnames is not a person's own: a firm, a couple, "Master of the Die".
    """

    words: tuple[str, ...]
    surnames: int
    letters: str  # of all the words, particles too, so that "La Farge" meets "Lafarge"
    mark: str = ""  # tells namesakes apart: "2" for Jr or the Younger, or the brackets of a firm
    is_aside: bool = False  # it comes from brackets, which may as well hold a town or a trade


@lru_cache(maxsize=65536)
def sound(word: str) -> str:
    """What the usual spellings of a word have in common.

    >>> sound("wassily") == sound("vasili"), sound("mueller") == sound("muller")
    (True, True)
    """
    word = ("mc" + word[3:] if word.startswith("mac") else word).replace("ph", "f")
    for pattern, replacement in _SPELLINGS:
        word = pattern.sub(replacement, word)
    return word.translate(_ALIKE_LETTERS)


def names_anybody(text: str) -> bool:
    """
    >>> names_anybody("Italian 16th Century"), names_anybody("Ann Oak")
    (True, False)
    """
    words = f" {plain(text)} "
    return any(f" {phrase} " in words for phrase in listed("names", "word", "anybody"))


def read_names(text: str, *, is_group: bool = False) -> list[ActorName]:
    """The name in a text, then those that its brackets or "called" give.

    >>> [name.words for name in read_names("Hart, Sir George (Pop) van")]
    [('george', 'hart'), ('pop',), ('pop', 'hart'), ('george', 'pop')]
    >>> read_names("Ann Oak Jr.")[0].mark
    '2'
    """
    asides = ["".join(groups) for groups in _ASIDE.findall(text)]
    main = _ASIDE.sub(" ", text) if asides else text
    if is_group or _is_no_own_name(main):
        return [
            name._replace(mark=plain(" ".join(asides))) for name in _whole(main) or _whole(text)
        ]
    main, *aliases = _alias_pattern().split(main)
    main, generation = _without_generation(main, asides)
    names = _personal(main)
    if not names:
        return _whole(text)
    for other in [*aliases, *asides]:
        names += [name._replace(is_aside=True) for name in _other_names(other, names[0])]
    return [name._replace(mark=generation) for name in names] if generation else names


@cache
def _generations() -> dict[str, str]:
    return heads("names", "generation") | heads("names", "generation alone")


@cache
def _generation_pattern() -> re.Pattern[str]:
    """With a full stop, or in capitals, "I." and "D. J." are initials."""
    marks = [mark for line in tables("names")["generation"].values() for mark in line]
    choices = (
        re.escape(mark) + r"(?!\.)"
        if mark == "I" or mark.startswith("d.")
        else f"(?i:{re.escape(mark)}\\.?)"
        for mark in marks
    )
    return re.compile(rf"(?<=[ ,])(?:{'|'.join(choices)})(?![\w'’-])")


def _without_generation(text: str, asides: list[str]) -> tuple[str, str]:
    """The name without its Jr or "the Elder", and the number of that generation."""
    if found := _generation_pattern().search(text):
        return text[: found.start()] + text[found.end() :], _generations()[plain(found[0])]
    marks = (_generations().get(plain(part)) for part in [*text.split(",")[2:], *asides])
    return text, next(filter(None, marks), "")


def _is_no_own_name(text: str) -> bool:
    """ "Painter, Ann" is a person's own name."""
    words = plain_words(text)
    if " + " in text or " / " in text or not listed("names", "word", "wife").isdisjoint(words):
        return True
    is_surname = "," in text and words[:1] == plain_words(text.partition(",")[0])
    return not is_surname and not listed("names", "word", "master").isdisjoint(words)


@cache
def _alias_pattern() -> re.Pattern[str]:
    phrases = sorted(listed("names", "word", "alias"), key=len, reverse=True)
    choices = "|".join(phrase.replace(" ", r"[. ]+").replace("e", "[eé]") for phrase in phrases)
    return re.compile(rf"(?:^|[,;]? )(?:{choices})\.? ")


def _other_names(aside: str, name: ActorName) -> Iterator[ActorName]:
    """One word is a forename or a surname in place of the name's own; more are a name."""
    text, is_alias = _alias_pattern().subn("", aside, 1)
    is_remark = (text.islower() and not is_alias) or plain(text) in _generations()
    if is_remark or any(map(str.isdigit, text)):
        return
    if _is_no_own_name(text):
        yield from _whole(text)
        return
    for other in _personal(text)[:1]:
        yield other
        if len(name.words) > 1 and other.words[-1] != name.words[-1]:
            words = (*other.words, *name.words[-name.surnames :])
            yield ActorName(words, name.surnames, "".join(words))
            words = (*name.words[: -name.surnames], *other.words)
            yield ActorName(words, len(other.words), "".join(words))


def _whole(text: str) -> list[ActorName]:
    short, filler = heads("names", "short"), listed("names", "word", "filler")
    every = [short.get(word, word) for word in plain_words(text)]
    words = tuple(word for word in every if word not in filler)
    return [ActorName(words, 0, "".join(words))] if words else []


def _personal(text: str) -> list[ActorName]:
    """The name, if there is one. "La Farge" also gives it with the surname "Lafarge"."""
    if not text.isupper():  # "JMW Turner"
        text = _RUN_OF_INITIALS.sub(_spaced, text)
    parts = list(filter(None, map(plain_words, text.split(","))))
    titles = listed("names", "word", "title")
    if len(parts) > 1 and len(parts[0]) > 1 and "".join(parts[1]) in titles:  # "Ann Oak, R.A."
        del parts[1:]
    if not parts:
        return []
    while len(parts[0]) > 2 and parts[0][-1] in titles and parts[0][-1].upper() in text.split():
        parts[0].pop()  # "Ann Oak RA"
    # A third part is a rank or a seat: "Oak, Ann, Countess of Elm".
    surname, forenames = parts[:2] if len(parts) > 1 else (parts[0][-1:], parts[0][:-1])
    # With no forename beside it, a title may be one: "Bart Oak".
    forenames = [word for word in forenames if word not in titles] or forenames
    spoken = forenames + surname
    surname = _without_particles(surname, text) or surname
    words = (*_without_particles(forenames, text), *surname)
    names = [ActorName(words, len(surname), "".join(spoken))]
    if len(spoken) > 2 and spoken[-2] not in words and spoken[-2].title() in text:
        names.append(names[0]._replace(words=(*words[:-1], "".join(spoken[-2:]))))
    return names


def _spaced(found: re.Match[str]) -> str:
    is_title = found[0].lower() in listed("names", "word", "title")
    return found[0] if is_title else " ".join(found[0])


def _without_particles(words: list[str], text: str) -> list[str]:
    """A letter with a full stop is an initial: the "d" of "d'Arcy" is none."""
    particles = listed("names", "word", "particle")
    if particles.isdisjoint(words):
        return words
    return [
        word
        for word in words
        if word not in particles
        or (len(word) == 1 and re.search(rf"\b{word.upper()}(?![\w'’])", text))
        or (word == "al" and re.search(r"\bAl\b(?!-)", text))
    ]
