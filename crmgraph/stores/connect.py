"""From whatever a user names to something that answers queries."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias

import pyoxigraph as ox

from crmgraph.errors import CrmGraphError
from crmgraph.rdf.read import Contexts, GraphSource, is_store, read_quads, sources
from crmgraph.rdf.store_folder import StoreFolder
from crmgraph.report.findings import Finding
from crmgraph.stores.backend import Backend
from crmgraph.stores.embedded import Embedded

Source: TypeAlias = "GraphSource | ox.Store"

TIMEOUT = 60.0


def is_url(thing: object) -> bool:
    return isinstance(thing, str) and bool(re.match(r"https?://", thing, re.IGNORECASE))


@contextmanager
def connect(
    source: Source,
    *,
    timeout: float = TIMEOUT,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
    findings: list[Finding] | None = None,
) -> Iterator[Backend]:
    """Open RDF files, rdflib graphs, a store's folder, a pyoxigraph store or an endpoint."""
    if isinstance(source, ox.Store):
        yield Embedded.of(source)
        return
    parts = sources(source)
    if not any(map(is_url, parts)) and not (len(parts) == 1 and is_store(parts[0])):
        quads = read_quads(parts, contexts=contexts, allow_remote=allow_remote, findings=findings)
        yield Embedded.in_memory(quads)
    elif len(parts) > 1:
        hint = "load the files into it first"
        raise CrmGraphError("an endpoint cannot be joined to other sources", hint=hint)
    elif is_url(parts[0]):
        from crmgraph.stores.endpoint import Endpoint

        yield Endpoint(str(parts[0]), timeout)
    else:
        folder = StoreFolder(str(parts[0]))
        with folder.reading() as store:
            yield Embedded.of(store, folder)
