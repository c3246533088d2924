"""Whether a prose text accounts for an index term."""

from __future__ import annotations

import re
from collections.abc import Iterable

from crmgraph.values.text import fold, word_set

# Words of headings that say nothing of a heading's own topic.
_GENERAL = word_set(
    "a an and at by for in of on the to with etc history county family industry section region"
    " life people"
)
_ENDING = re.compile(r"(?<=\w{3})(?:ies|ing|ers?|ans?|ic|es|ed|s|y|e|a)$")
_YEARS = re.compile(r"\b(\d{4})(s|\s*(?:-|–|/|to|and|through)\s*(\d{4}))?\b")


def _stems(text: str) -> set[str]:
    words = re.findall(r"[^\W\d_]{2,}", fold(text))
    return {_ENDING.sub("", word)[:7] for word in words if word not in _GENERAL}


def _spans(text: str) -> list[range]:
    return [
        range(int(first), int(last or int(first) + (9 if rest == "s" else 0)) + 1)
        for first, rest, last in _YEARS.findall(text)
    ]


class Ground:
    """A term is grounded if the prose has at least half the words of its main heading.

    >>> ground = Ground(["Letters of farmers who grew tobacco between 1890 and 1910."])
    >>> ground.has("Tobacco farms -- Ohio"), ground.has("Railroads -- Tobacco")
    (True, False)
    >>> ground.has("Spanish-American War, 1898"), ground.covers("Spanish-American War, 1898")
    (False, True)
    """

    def __init__(self, texts: Iterable[str]) -> None:
        self._text = "\n".join(texts)
        self._stems = _stems(self._text)

    def has(self, term: str) -> bool:
        heading = re.split(r"--|—|\(", term)[0]
        wanted = _stems(heading) or _stems(term)
        if not wanted:
            return fold(term) in fold(self._text)
        return 2 * len(wanted & self._stems) >= len(wanted)

    def covers(self, term: str) -> bool:
        """Whether the prose names a year of the term's period."""
        return any(
            mine.start < other.stop and other.start < mine.stop
            for mine in _spans(term)
            for other in _spans(self._text)
        )
