"""Word lists: what the words of a catalogue mean, by language. Each is a TOML file here.

A list has a table for each meaning, with a line for each language: `en = "artist | painter"`.
The comment beside a meaning explains it to a user. A mapping adds words of its own
under `words:`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from itertools import chain
from pathlib import Path

from crmgraph.cache import cached
from crmgraph.values.text import fold

Meanings = tuple[str, ...]
WordList = Mapping[str, tuple[str, ...]]  # the words of each meaning

_FOLDER = Path(__file__).parent
_WORD = re.compile(r"[^\W_]+")
_ONLY_WORDS = bytes(code if chr(code).isalnum() else ord(" ") for code in range(256))
_MEANING = re.compile(r'(?m)^\["?([^\]"]+)"?\] *(?:# *(.*))?$')
_SCHEME = re.compile(r"https?://(www\.)?")


@lru_cache(maxsize=512)  # a text is looked up in several lists
def word_key(text: str) -> str:
    """A word or phrase as it is looked up: without case, accents or punctuation.

    >>> word_key("Attribué à:"), word_key("https://id.example.org/relators/pht")
    ('attribue a', 'id example org relators pht')
    """
    folded = text.lower() if text.isascii() else fold(text)
    if folded.isalpha():
        return folded
    if "://" in folded:
        folded = _SCHEME.sub("", folded, 1)
    if folded.isascii() and (words := folded.encode().translate(_ONLY_WORDS).decode().split()):
        return " ".join(words)  # far quicker than the pattern
    return " ".join(_WORD.findall(folded)) or _SCHEME.sub("", fold(text), 1)


@cache
def list_names() -> list[str]:
    return sorted(file.stem for file in _FOLDER.glob("*.toml"))


@cache
def built_in(name: str) -> WordList:
    return cached(f"words-{name}", lambda: _read(name)) if name in list_names() else {}


def _read(name: str) -> WordList:
    """A list's words by meaning, whatever their language."""
    tables = _parsed(_FOLDER / f"{name}.toml")
    return {meaning: tuple(chain(*lines.values())) for meaning, lines in tables.items()}


def explained_meanings(name: str) -> dict[str, str]:
    """The meanings that head the tables of a list, each with its comment.

    >>> explained_meanings("role")["patron"]
    'ordered it, or paid for it'
    """
    if name not in list_names():
        return {}
    return dict(_MEANING.findall((_FOLDER / f"{name}.toml").read_text("utf-8")))


def by_language(name: str) -> dict[str, WordList]:
    """A built-in list's words, by meaning and then by language."""
    return cached(f"languages-{name}", lambda: _parsed(_FOLDER / f"{name}.toml"))


def read_tables(file: Path) -> dict[str, WordList]:
    """A parser's own words, which are written as a list's are. A mapping cannot add to them."""
    return cached(f"{file.parent.name}-{file.stem}", lambda: _parsed(file))


def _parsed(file: Path) -> dict[str, WordList]:
    import tomllib

    def words(line: str) -> tuple[str, ...]:
        return tuple(word.strip() for word in line.split("|"))

    tables = tomllib.loads(file.read_text("utf-8"))
    return {
        name: {key: words(line) for key, line in table.items()} for name, table in tables.items()
    }


class Words:
    """The built-in lists, with a mapping's additions. An added word has only its added meanings.

    >>> words = Words({"glaze": {"clear": ("lead glaze", "lead"), "matt": ("ash",)}})
    >>> words.meanings("glaze", "Lead-glaze"), words.meanings("glaze", "ash over lead")
    (('clear',), ())
    >>> words.within("glaze", "ash over lead")
    ('matt', 'clear')

    Of a word's meanings, those that it has in `language` come first.

    >>> words.meanings("extent", "map"), words.in_language("nl").meanings("extent", "map")
    (('maps', 'folders'), ('folders', 'maps'))
    """

    def __init__(self, added: Mapping[str, WordList] | None = None, language: str = "") -> None:
        self.added = added or {}
        self.language = language
        self._others: dict[str, Words] = {}
        self._tables: dict[str, dict[str, Meanings]] = {}
        self._longest: dict[str, int] = {}

    def __reduce__(self) -> tuple[type[Words], tuple[object, str]]:
        return Words, (self.added, self.language)

    def in_language(self, language: str) -> Words:
        """The same lists, for a source in the language with this code."""
        if language != self.language and language not in self._others:
            self._others[language] = Words(self.added, language)
        return self._others.get(language, self)

    def names(self) -> list[str]:
        return sorted({*list_names(), *self.added})

    def known_meanings(self, name: str) -> list[str]:
        return list({**built_in(name), **self.added.get(name, {})})

    def table(self, name: str) -> dict[str, Meanings]:
        """The meanings of each word of a list, by its `word_key`, in the order of the file."""
        if name not in self._tables:
            native = _false_friends(name).get(self.language, {}) if self.language else {}
            added = _by_word(self.added.get(name, {}))
            self._tables[name] = {**_built_in_table(name), **native, **added}
        return self._tables[name]

    def meanings(self, name: str, text: str) -> Meanings:
        """Those of the whole text."""
        return self.table(name).get(word_key(text), ())

    def within(self, name: str, text: str) -> Meanings:
        """Those of the phrases in a text, from the left. Of two that overlap, the longer counts."""
        found = (meaning for _, meanings in self.phrases(name, text) for meaning in meanings)
        return tuple(dict.fromkeys(found))

    def phrases(self, name: str, text: str) -> Iterator[tuple[str, Meanings]]:
        """The text, cut into the longest listed phrases. A word that is in none has no meanings.

        >>> list(Words({"glaze": {"clear": ("lead glaze",)}}).phrases("glaze", "Thin lead-glaze"))
        [('thin', ()), ('lead glaze', ('clear',))]
        """
        table, words, at = self.table(name), word_key(text).split(), 0
        if name not in self._longest:
            self._longest[name] = max((key.count(" ") + 1 for key in table), default=1)
        while at < len(words):
            for end in range(min(len(words), at + self._longest[name]), at, -1):
                if (phrase := " ".join(words[at:end])) in table:
                    break
            yield phrase, table.get(phrase, ())
            at = end


@cache
def _built_in_table(name: str) -> dict[str, Meanings]:
    if name not in list_names():
        return {}
    return cached(f"meanings-{name}", lambda: _by_word(built_in(name)))


@cache
def _false_friends(name: str) -> dict[str, dict[str, Meanings]]:
    """For each language, the words whose meanings it puts in another order than the file's."""

    def find() -> dict[str, dict[str, Meanings]]:
        table, tables = _built_in_table(name), _parsed(_FOLDER / f"{name}.toml")
        found: dict[str, dict[str, Meanings]] = {}
        for language in {language for lines in tables.values() for language in lines}:
            own = _by_word({meaning: lines.get(language, ()) for meaning, lines in tables.items()})
            for key, first in own.items():
                if (meanings := tuple(dict.fromkeys(first + table[key]))) != table[key]:
                    found.setdefault(language, {})[key] = meanings
        return found

    return cached(f"false-friends-{name}", find) if name in list_names() else {}


def _by_word(words: WordList) -> dict[str, Meanings]:
    table: dict[str, Meanings] = {}
    for meaning, listed in words.items():
        for key in filter(None, map(word_key, listed)):
            if meaning not in (known := table.get(key, ())):
                table[key] = (*known, meaning)
    return table


WORDS = Words()
