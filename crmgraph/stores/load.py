"""Loading graphs into a store on disk or a remote one."""

from __future__ import annotations

import os
import tempfile
from typing import Any, Literal

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath
from crmgraph.rdf.read import Contexts, GraphSource
from crmgraph.rdf.store_folder import StoreFolder
from crmgraph.report.findings import Report, Table
from crmgraph.stores.connect import is_url
from crmgraph.stores.datasets import Datasets
from crmgraph.stores.fill import fill

TIMEOUT = 600.0


class LoadReport(Report):
    """`graphs` has the IRI of each graph that was written, with the triples read for it.

    `replaced` has those that a local store held before.
    """

    title = "Load"

    def __init__(self, store: str, datasets: Datasets) -> None:
        super().__init__(datasets.findings)
        self.store = store
        self.graphs = {name.value: count for name, count in datasets.counts.items()}
        self.replaced = sorted(name.value for name in datasets.replaced)

    def summary(self) -> dict[str, Any]:
        return {"store": self.store, "triples": sum(self.graphs.values())}

    def tables(self) -> list[Table]:
        return [Table("Graphs", ("graph", "triples"), tuple(self.graphs.items()))]


def load(
    source: GraphSource,
    into: StrPath,
    *,
    graph: str | None = None,
    protocol: Literal["graph-store", "update"] | None = None,
    batch: int | None = None,
    timeout: float = TIMEOUT,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
) -> LoadReport:
    """Put RDF files, folders, graphs or what `convert` made into a store's folder, or at a URL.

    Each file or folder is a dataset with a named graph, which loading it again replaces; `graph`
    puts everything under one name instead. A load that fails leaves a local store as it was.
    `protocol`, `batch` (triples a request) and `timeout` (seconds a request) are for a URL.
    """
    name = os.fspath(into)
    with tempfile.TemporaryFile() as spool:
        datasets = Datasets(source, graph, spool, contexts=contexts, allow_remote=allow_remote)
        if is_url(name):
            from crmgraph.stores.upload import Upload

            upload = Upload(name, timeout, protocol, batch)
            upload.send(datasets)
            datasets.find_rivals()
            name = upload.name
        elif "://" in name:
            raise CrmGraphError("the address of a remote store starts with http:// or https://")
        elif protocol or batch:
            raise CrmGraphError("--protocol and --batch are for a remote store", file=name)
        else:
            fill(StoreFolder(into), datasets)
    return LoadReport(name, datasets)
