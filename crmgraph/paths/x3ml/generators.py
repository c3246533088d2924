"""What the instance generators of an X3ML mapping make: a text or a node.

The generator decides that, not the entity's type. Five are part of the X3ML engine. The others are
defined in a policy file, which is read if it lies beside the mapping.
"""

from __future__ import annotations

from typing import Literal

from crmgraph.readers.xml.trees import Tag

Product = Literal["text", "node"]
USUAL_POLICY = "generator-policy.xml"

_BUILT_IN: dict[str, Product] = {
    "Literal": "text",
    "prefLabel": "text",
    "Constant": "text",
    "UUID": "node",
    "namedgraphURI": "node",
}
# The engine's Java classes that always make the same. A policy usually names a generator after one.
_CLASSES: dict[str, Product] = {
    "BMdates": "text",
    "DateNormalizer": "text",
    "DateRangeLabel": "text",
    "GermanDate": "text",
    "TypedLiteralGenerator": "text",
    "MultiHashingGenerator": "node",
    "TextualContent": "node",
    "URIorUUID": "node",
    "UriExistingOrNew": "node",
}
# Names that the engine's manual and examples give to their generators.
_CUSTOMARY: dict[str, Product] = {
    "SimpleLabel": "text",
    "CompositeLabel": "text",
    "GermanDateTime": "text",
    "LocalTermURI": "node",
    "URNfromTextualContent": "node",
}


def products(policy: Tag | None) -> dict[str, Product | None]:
    """What each generator makes, by name. None where that depends on the data."""
    defined = {tag.get("name"): _product(tag) for tag in policy.tags("generator")} if policy else {}
    return {**_CLASSES, **_CUSTOMARY, **defined, **_BUILT_IN}


def _product(generator: Tag) -> Product | None:
    for custom in generator.tags("custom"):
        return _CLASSES.get(custom.get("generatorClass").removeprefix("gr.forth."))
    return "node" if generator.get("prefix") else "text"
