"""Whether a field's name says that its values are not for the public."""

from __future__ import annotations

import re

from crmgraph.values.text import fold
from crmgraph.values.words import WORDS, Words

_WORD = re.compile(r"[^\W\d_]+|\d+|#")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_ALWAYS = {"money", "party", "storage", "contact", "internal"}


def name_words(name: str) -> list[str]:
    """The words of a field's name or path.

    >>> name_words("Acquisition/PurchasePrice_2 (NZD)")
    ['acquisition', 'purchase', 'price', '2', 'nzd']
    """
    return _WORD.findall(fold(_HUMP.sub(" ", name[:1000])))


def is_confidential(field_path: str, words: Words = WORDS) -> bool:
    """Whether it speaks of money, lenders, donors, addresses, storage or internal matters.

    >>> [is_confidential(name) for name in ("Ankaufspreis", "loan/date", "dimension.value")]
    [True, True, False]
    """
    table = words.table("confidential")
    found = name_words(field_path)
    text = " ".join(
        w[:-1] if w not in table and w[-1] == "s" and w[:-1] in table else w for w in found
    )

    def listed(meaning: str) -> tuple[str, ...]:
        return tuple(word for word, meanings in table.items() if meaning in meanings)

    said = set(words.within("confidential", text))
    if said & _ALWAYS or any(stem in text for stem in listed("stem")):
        return True
    for doubtful, excuse in (
        ("location", "located"),
        ("address", "addressed"),
        ("value", "valued"),
    ):
        excused = excuse in said and doubtful != "value"
        leads = _before(listed(doubtful), text)
        if not excused and not all(lead.endswith(listed(excuse)) for lead in leads):
            return True
    return False


def _before(endings: tuple[str, ...], text: str) -> list[str]:
    """What comes before each word of the text that ends in one of these. Short ones stand alone."""
    pattern = "|".join(
        re.escape(one) if len(one) > 3 else rf"\b{re.escape(one)}" for one in endings
    )
    return [
        text[: match.start()].rstrip() for match in re.finditer(rf"(?:{pattern})(?:s|id)?\b", text)
    ]
