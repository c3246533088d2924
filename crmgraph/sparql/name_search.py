"""The query for the names of some nodes, and a pattern that finds a word whatever its accents."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

import pyoxigraph as ox

from crmgraph.ontology import Class, Ontology
from crmgraph.rdf.store_folder import Names
from crmgraph.sparql.params import bind
from crmgraph.sparql.text import QueryText
from crmgraph.sparql.values import Row, to_text
from crmgraph.sparql.vocabulary import Vocabulary
from crmgraph.values.text import unaccented

# The alphabets, kana, ligatures and full-width letters.
_BLOCKS = (range(0x20, 0x2000), range(0x3040, 0x3100), range(0xFB00, 0xFB07), range(0xFF10, 0xFF5B))
_ACCENTS = "[^ -~]{0,4}"  # those that are written as characters of their own
_MOST_LETTERS = 10  # Oxigraph is very slow with a long pattern


def word_pattern(word: str, also: str = "") -> str:
    """A regular expression, for SPARQL and Python alike, that finds an `unaccented` word.

    It is for text in lower case, and may find a little more. The characters of `also` are allowed
    for, however rare.

    >>> import re
    >>> [bool(re.search(word_pattern("kjaer"), name)) for name in ("kjær", "kjáer", "kerr")]
    [True, True, False]
    """
    choices = [{letter} for letter in word]
    optional: set[int] = set()  # the e of "ae", which an æ leaves out
    for character, plain in [*_characters(), *((x, unaccented(x)) for x in also.lower())]:
        if plain and plain in word:
            for at in range(len(word)):
                if word.startswith(plain, at):
                    choices[at].add(character)
                    optional.update(range(at + 1, at + len(plain)))
    return _ACCENTS.join(
        _any_of(characters) + ("?" if at in optional else "")
        for at, characters in enumerate(choices[:_MOST_LETTERS])
    )


@cache
def _characters() -> list[tuple[str, str]]:
    characters = (chr(code) for block in _BLOCKS for code in block)
    return [(x, unaccented(x)) for x in characters if x == x.lower()]


def _any_of(characters: set[str]) -> str:
    return "[" + "".join("\\" + x if x in "\\[]^-" else x for x in sorted(characters)) + "]"


def of_class(cls: Class, vocabulary: Vocabulary) -> list[str]:
    """The `kinds` for the nodes of a class."""
    return [""] if cls.code == "E1" else [f"?node a {kind} ." for kind in vocabulary.classes(cls)]


def names_query(kinds: list[str], vocabulary: Vocabulary, pattern: str = "") -> QueryText:
    """Asks for labels, names and identifiers. Each of `kinds` is a graph pattern of a ?node."""
    ways = ["rdfs:label", "skos:altLabel", "any:P1 ?known_as . ?known_as any:content"]
    if vocabulary.has("preferred_label"):
        ways.append("skos:prefLabel")
    if vocabulary.has("notation"):
        ways.append("skos:notation")
    if vocabulary.ontology is not Ontology.load() or not vocabulary.has("P190"):  # before CRM 7
        ways.append("any:P1 ?known_as . ?known_as rdfs:label")
    branches = " UNION ".join(f"{{ {kind} ?node {way} ?name }}" for kind in kinds for way in ways)
    params = {"pattern": ox.Literal(pattern)} if pattern else {}
    # Without LCASE, Virtuoso would match the bytes of the text and not its letters.
    test = "FILTER(REGEX(LCASE(STR(?name)), ?pattern))" if params else ""
    text = vocabulary.expand(f"SELECT DISTINCT ?node ?name ?known_as {{ {branches} {test} }}")
    return bind(QueryText(text), params)


def names_in(rows: Sequence[Row]) -> Names:
    """Each IRI and name in the answer to a `names_query`."""
    appellations = {known_as for _, _, known_as in rows}  # each is labelled with the name too
    names = {
        (node.value, to_text(name))
        for node, name, _ in rows
        if isinstance(node, ox.NamedNode) and node not in appellations
    }
    return sorted(names)
