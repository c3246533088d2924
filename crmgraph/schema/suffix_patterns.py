"""The suffixes in the IRIs of a rule's nodes, as regular expressions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from crmgraph.language import iris
from crmgraph.language.meaning.suffixes import FieldFound, Fixed, Suffix, Varying, names
from crmgraph.language.selectors import Hop, Selector
from crmgraph.records import fold

_ANY_NAME = "[^/.]*"
_ANY_HOPS = "([^/]*[.])?"
_MOST_SAMPLES = 200


class SuffixPattern(NamedTuple):
    """A piece of the end of an IRI. Rules whose `key`s are the same make the same nodes.

    `from: [title, name]` gives the key `-title-name`, a pattern that matches `-title` and
    `-name~2`, and the samples `-title` and `-name`.
    """

    key: str
    pattern: str
    samples: tuple[str, ...] = ("",)


DIGEST = SuffixPattern("", f"({iris.DIGEST_PATTERN})?")  # where a field had several values
_ORDINAL = SuffixPattern("", "(-[0-9]+)?")  # where one text held several


def fixed(text: str) -> SuffixPattern:
    return SuffixPattern(text, text, (text,))


def samples(suffixes: Sequence[SuffixPattern]) -> set[str]:
    """Some of the texts that the pieces give together."""
    texts = islice(product(*(suffix.samples for suffix in suffixes)), _MOST_SAMPLES)
    return set(map("".join, texts))


def as_patterns(
    suffix: Suffix, aliases: dict[str, str], *, shared: bool, several: bool
) -> tuple[SuffixPattern, ...]:
    """The subject may be `shared`, and one text may hold `several` values."""
    patterns = []
    for piece in suffix:
        match piece:
            case Fixed(text):
                patterns.append(fixed(text))
            case FieldFound(selectors):
                patterns += [_field_found(selectors, aliases), DIGEST]
            case Varying.CONTENT:
                patterns.append(DIGEST)
            case Varying.TEXT if shared:
                patterns.append(DIGEST)
            case Varying.ORDINAL if several:
                patterns.append(_ORDINAL)
    return tuple(patterns)


def _field_found(selectors: Sequence[Selector], aliases: dict[str, str]) -> SuffixPattern:
    key = "".join(name.text for name in names(selectors))
    places = [place for selector in selectors for place in _places(selector, aliases)]
    pattern = "|".join(dict.fromkeys(place.pattern for place in places))
    shown = tuple(f"-{text}" for place in places for text in place.samples)
    return SuffixPattern(key, f"-({pattern})", shown)


def _places(selector: Selector, aliases: dict[str, str]) -> Iterator[SuffixPattern]:
    hops = [hop for hop in selector.hops if hop.names != (".",)]
    if not hops:
        yield SuffixPattern(
            "", "[^/]*"
        )  # `.` has an empty place, but an item split from it has one
        return
    *above, last = (_names(hop, aliases) for hop in hops)
    if selector.start != "group" or any(hop.deep or _leaves(hop) for hop in hops):
        lead, above = "[^/]*" if _leaves(hops[-1]) else _ANY_HOPS, []
    else:  # under a shared node, only the last name is given
        lead = f"({''.join(one.pattern + '[.]' for one in above)})?" if above else ""
    path = [part for one in above for part in (one, fixed("."))]
    yield SuffixPattern("", lead + last.pattern, tuple(samples([*path, last])))
    if not selector.field:  # a column whose header looks like a selector
        yield SuffixPattern("", _name(fold(selector.text)), ())


def _leaves(hop: Hop) -> bool:
    """Whether it leads elsewhere than down to a named child."""
    return any(name == ".." or name.endswith("()") for name in hop.names)


def _names(hop: Hop, aliases: dict[str, str]) -> SuffixPattern:
    if _leaves(hop) or "*" in hop.names:
        return SuffixPattern("", _ANY_NAME, ("any",))
    spellings = [*hop.names, *(alias for alias, name in aliases.items() if name in hop.names)]
    pattern = f"({'|'.join(map(_name, spellings))})(~[0-9]+)?"
    return SuffixPattern("", pattern, tuple(map(iris.field_slug, spellings)))


def _name(folded: str) -> str:
    """The source's own spelling decides where the hyphens stand."""
    shown = iris.field_slug(folded)
    if fold(shown) != folded.replace("@", "at"):
        return _ANY_NAME + iris.digest(folded, 2)
    return "-?".join(fold(shown))
