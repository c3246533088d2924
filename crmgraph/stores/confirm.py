"""Asking a remote store whether it holds what it was just sent."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any
from urllib.parse import urlsplit
from urllib.request import Request

import pyoxigraph as ox

from crmgraph.namespaces import RDF, XSD
from crmgraph.net import Client, Refused
from crmgraph.stores.datasets import Datasets
from crmgraph.stores.protocol import query_request, read_answer

_SAMPLE = 20  # triples asked for by name
_MOST_READ = 16_000_000  # bytes of a graph that is read back
_TEXTS = (XSD + "string", RDF + "langString")


def is_stored(
    client: Client, graph_url: str | None, datasets: Datasets, name: ox.NamedNode
) -> bool | None:
    """None if the store cannot be read. Without `graph_url`, its query service is asked."""
    try:
        if graph_url is None:
            return _by_query(client, datasets, name)
        return _by_reading(client, graph_url, datasets, name)
    except Refused as refused:
        return False if graph_url and refused.status == 404 else None


def _by_query(client: Client, datasets: Datasets, name: ox.NamedNode) -> bool | None:
    # The query service beside /update is /query, and that of RDF4J's /statements is its parent.
    parts = urlsplit(client.url)
    path = re.sub(r"/statements/?$", "", re.sub(r"/update/?$", "/query", parts.path))
    step = max(datasets.counts[name] // _SAMPLE, 1)
    sample = map(_comparable, islice(datasets.quads(name), 0, None, step))
    patterns = " ".join(
        f"{subject or '[]'} {predicate} {value or '[]'} ." for subject, predicate, value in sample
    )
    text = f"ASK {{ GRAPH {name} {{ {patterns} }} }}"
    reply = client.send(query_request(parts._replace(path=path).geturl(), text, "ASK"))
    with suppress(SyntaxError, ValueError):
        return bool(read_answer(reply, "ASK", client.name))
    return None


def _by_reading(client: Client, url: str, datasets: Datasets, name: ox.NamedNode) -> bool:
    request = Request(url, headers={"Accept": "application/n-triples, text/turtle;q=0.9"})
    reply = client.send(request, limit=_MOST_READ)
    syntax = ox.RdfFormat.from_media_type(reply.headers.get_content_type()) or ox.RdfFormat.TRIG
    read = list(map(_comparable, _as_far_as_valid(reply.body, syntax)))
    held = set(read)
    sent = map(_comparable, datasets.quads(name))
    # Virtuoso stops, without a word, one triple past its limit of rows: a round number.
    is_part = len(reply.body) >= _MOST_READ or (len(read) >= 100 and len(read) % 100 <= 1)
    return (any if is_part else all)(triple in held for triple in sent)


def _as_far_as_valid(body: bytes, syntax: ox.RdfFormat) -> Iterator[ox.Quad]:
    with suppress(SyntaxError, ValueError):
        yield from ox.parse(body, syntax, lenient=True)


def _comparable(quad: ox.Quad) -> tuple[Any, Any, Any]:
    """A triple with None for what a store may write otherwise: blank nodes, numbers and dates."""
    subject, predicate, value, _ = quad
    is_text = isinstance(value, ox.Literal) and value.datatype.value in _TEXTS
    return (
        subject if isinstance(subject, ox.NamedNode) else None,
        predicate,
        value if is_text or isinstance(value, ox.NamedNode) else None,
    )
