"""Names for blank nodes that depend on what the graph says, and not on how it was read."""

from __future__ import annotations

from collections import Counter
from hashlib import blake2b

from crmgraph.graph.index import Index

_ROUNDS = 4  # how many links away a difference can tell two nodes apart


def name_blank_nodes(index: Index) -> None:
    """Rename each after its statements, so that two readings of a file give the same text.

    Nodes that look alike are numbered.
    """
    texts, names = index.terms.texts, lasting_names(index)
    seen: Counter[str] = Counter()
    for node in names:
        del index.terms.numbers[texts[node]]
    for node, name in names.items():
        seen[name] += 1
        texts[node] = f"_:b{name}" if seen[name] == 1 else f"_:b{name}n{seen[name]}"
        index.terms.numbers[texts[node]] = node


def lasting_names(index: Index) -> dict[int, str]:
    """A digest of each blank node's statements. Nodes that look alike have the same."""
    texts = index.terms.texts
    links: dict[int, list[tuple[str, int]]] = {
        number: [] for number, text in enumerate(texts) if text[0] == "_"
    }
    if not links:
        return {}
    for predicate, rows in index.by_predicate.items():
        for subject, value in rows.pairs():
            if subject in links:
                links[subject].append((predicate, value))
            if value in links:
                links[value].append((f"^{predicate}", subject))
    names = dict.fromkeys(links, "_")
    for _ in range(_ROUNDS):
        names = {
            node: _digest({f"{way} {names.get(end) or texts[end]}" for way, end in around})
            for node, around in links.items()
        }
    return names


def _digest(statements: set[str]) -> str:
    return blake2b("\n".join(sorted(statements)).encode(), digest_size=8).hexdigest()
