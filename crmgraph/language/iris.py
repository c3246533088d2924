"""Minting IRIs. They depend on the base, the key and the content, and on nothing else.

In the engine an IRI is held open, as `<https://...`, so that a node's own can be appended to it.
Users keep these IRIs: nothing here may change what is minted.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from hashlib import blake2b

from crmgraph.errors import CrmGraphError
from crmgraph.language.model import slug
from crmgraph.language.selectors import plain
from crmgraph.namespaces import as_iri
from crmgraph.ontology import Class, Ontology
from crmgraph.records import Element, Node, fold, position
from crmgraph.values.placeholders import is_placeholder, is_unknown, says_nothing

DEFAULT_BASE = "https://example.org/"

# Nodes of these classes are one node for one name, whichever mapping met them.
_FAMILIES = {
    "E39": "actor",
    "E53": "place",
    "E56": "language",
    "E57": "material",
    "E98": "currency",
    "E58": "unit",
    "E55": "type",
    "E32": "vocabulary",
}
_SAFE = re.compile(r"[A-Za-z0-9_\-][A-Za-z0-9_.\-]*").fullmatch
# What stands for each byte. ~ is escaped too, since it is kept for digests.
_ESCAPES = [chr(byte) if _SAFE("x" + chr(byte)) else f"%{byte:02X}" for byte in range(256)]

# Patterns for what is minted below, by which shapes and export know a node's origin.
DIGEST_PATTERN = "-[0-9a-f]{10}"  # text_suffix
NAME_DIGEST_PATTERN = "[0-9a-f]{12}$"  # ends the IRI of a shared node that has only a name
KEPT_NOTE_PATTERN = f"/note{DIGEST_PATTERN}$"  # kept_note

Mint = Callable[[Node | None, Node | None, str, str], str | None]


def check_base(base: str) -> str:
    """The base, with a slash added if it ends in a name."""
    if as_iri(base) != base and as_iri(base + "x") != base + "x":
        hint = "give one such as https://data.example.org/"
        raise CrmGraphError(f"the base {base!r} is not an absolute IRI", hint=hint)
    return base if base[-1] in "/#:" else base + "/"


def encode(key: str) -> str:
    """A key as one segment of an IRI. Keys that differ stay different.

    >>> encode("1987/12"), encode("1987 12"), encode("..")
    ('1987%2F12', '1987%2012', '%2E.')
    """
    if _SAFE(key):
        return key
    text = key.encode().decode("latin-1").translate(_ESCAPES)
    return "%2E" + text[1:] if text[0] == "." else text


def digest(text: str, size: int = 5) -> str:
    return blake2b(text.encode("utf-8", "replace"), digest_size=size).hexdigest()


def content(node: Node, *, private: bool = True, ignored: Collection[Node] = ()) -> str:
    """All that a node holds, in a form that does not depend on the order of its fields."""
    if not node.fields or (ignored and all(child in ignored for child in node.children())):
        return f"{node.text}\0{node.lang}" if node.lang else node.text
    inside = (
        f"{name}\1{content(child, private=private, ignored=ignored)}"
        for name in sorted(node.fields)
        for child in node.fields[name]
        if (private or not child.private) and child not in ignored
    )
    text = node.own_text if isinstance(node, Element) else node.text
    return "\2".join([text, node.lang or "", *inside, "\3"])


def content_suffix(node: Node) -> str:
    """What tells one of several values or groups from the others."""
    return text_suffix(content(node))


def text_suffix(text: str) -> str:
    return "-" + digest(text)


def external_name(iri: str) -> str:
    """What stands, under the base, for an IRI of someone else's."""
    address = iri.split("://")[-1]
    return f"external/{slug(address)[-48:].strip('-')}{text_suffix(iri)}"


def kept_note(record: str, field: str, text: str, language: str | None) -> str:
    """The IRI of the note that holds a value which no rule mapped."""
    return f"{record}/note" + text_suffix(f"{field.casefold()}\0{text}\0{language}")


def place(node: Node, group: Node) -> str:
    """The way down from a group to a field in it: `did.unittitle~2`."""
    if node.parent is None and not node.position:
        return "" if node is group else field_slug(node.name)
    if node.parent is group and position(node) == 1:  # as most are
        return field_slug(node.name)
    hops: list[str] = []
    at: Node | None = node
    while at is not None and at is not group:
        number = position(at)
        hops.append(field_slug(at.name) + (f"~{number}" if number > 1 else ""))
        at = at.parent
    return ".".join(reversed(hops))


def place_suffix(node: Node, group: Node, several: bool, shared: bool) -> str:
    """The end of an IRI that tells one value's node from those of the other values.

    As a rule it is the field's place in its group. A digest of the content is added where the field
    has no place of its own, and replaces the place where several records describe the subject.
    """
    if shared:
        return f"-{field_slug(node.name)}{content_suffix(node)}"
    if node.position == 1 and node.parent is group:  # as most are
        return f"-{field_slug(node.name)}"
    found = f"-{place(node, group)}"
    if several and not (node.parent and node.position):
        found += content_suffix(node)
    return found


@lru_cache(maxsize=4096)
def field_slug(name: str) -> str:
    """A selector as it shows in an IRI. Where letters would be lost, a digest stands for them."""
    words = slug(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name.replace("@", "at ")))
    if fold(words) == fold(name.lstrip("$").replace("@", "at")):
        return words
    return f"{words[:24]}-{digest(fold(name), 2)}".strip("-")


class Minter:
    def __init__(self, base: str, ontology: Ontology, terms: dict[str, str]) -> None:
        self.base = f"<{base}"
        self._ontology = ontology
        self._terms = terms

    def stem(self, iri: str) -> str:
        """What the IRIs of a node's own name or birth start with: never someone else's address.

        >>> Minter("https://example.org/", Ontology.load(), {}).stem("<http://viaf.org/viaf/77")
        '<https://example.org/external/viaf-org-viaf-77-990f80769e'
        """
        if iri.startswith(self.base):
            return iri
        return self.base + external_name(iri[1:])

    def family(self, classes: Sequence[Class]) -> str | None:
        fits, cls = self._ontology.fits, self._ontology.cls
        return next(
            (name for code, name in _FAMILIES.items() if fits(classes, cls(code).iri)), None
        )

    def is_term(self, classes: Sequence[Class]) -> bool:
        """Whether nodes of these classes are concepts, which a mapping's `terms` may list."""
        return self.family(classes) not in (None, "actor", "place")

    def keyed(self, classes: Sequence[Class], namespace: str) -> str:
        """The start of the IRI of a record, or of a reference to one. Its key follows."""
        family = self.family(classes)
        return f"{self.base}{family + '/' if family else ''}{encode(namespace)}/"

    def shared(
        self, classes: Sequence[Class], namespace: str | None, mapping: str, *, controlled: bool
    ) -> Mint:
        """A function from a node's IRI, key, identity and name to its IRI: None if it names nobody.

        `controlled` names come from the mapping rather than the source, and may be listed terms.
        """
        family = self.family(classes)
        folder = f"{self.base}{family or slug(classes[0].label) or encode(classes[0].code)}/"
        keyed = self.keyed(classes, namespace) if namespace else f"{folder}{encode(mapping)}/"
        is_term = self.is_term(classes)
        terms = self._terms if controlled and is_term else {}

        @lru_cache(maxsize=2048)
        def is_nothing(name: str) -> bool:
            """The phrase "Unknown man in a hat" names no actor, but may be a thing's title."""
            if family == "actor":
                return is_unknown(name)
            is_nowhere = family == "place" and is_placeholder(name, "place")
            return is_nowhere or says_nothing(name, "name")

        def mint(iri: Node | None, key: Node | None, identity: str, name: str) -> str | None:
            if name and not is_term and is_nothing(name):
                return None
            if iri is not None:
                return f"<{as_iri(iri.text)}"
            if key is not None:
                return keyed + encode(key.text)
            if not name:
                return None
            identity = plain(identity or name)
            if identity in terms:
                return f"<{terms[identity]}"
            letters = unicodedata.normalize("NFKD", identity).encode("ascii", "ignore").decode()
            return folder + f"{slug(letters)[:48].strip('-')}-{digest(identity, 6)}".lstrip("-")

        return mint
