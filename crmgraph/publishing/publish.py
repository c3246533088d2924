"""`publish`: a graph as a static site."""

from __future__ import annotations

import datetime
import hashlib
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from crmgraph.errors import CrmGraphError, install_hint
from crmgraph.exporting.linked_art.types import ENTITIES, WORKS
from crmgraph.exporting.loading import load_index, parts_of
from crmgraph.files import StrPath, check_output
from crmgraph.folder_output import OutputFolder
from crmgraph.memory import no_collections
from crmgraph.ontology.extensions import Extensions
from crmgraph.publishing import retiring
from crmgraph.publishing.addresses import Addresses
from crmgraph.publishing.catalogue import Catalogue
from crmgraph.publishing.data_files import DataFiles
from crmgraph.publishing.dataset import DUMP, Dataset
from crmgraph.publishing.divided_graph import DividedGraph
from crmgraph.publishing.manifest import MANIFEST, Manifest
from crmgraph.publishing.pagefind import is_installed
from crmgraph.publishing.pages import Pages
from crmgraph.publishing.records import PublicRecord
from crmgraph.publishing.site_files import SiteFiles
from crmgraph.querying.holdings import base_of
from crmgraph.rdf.read import Contexts
from crmgraph.report.findings import Finding, Report
from crmgraph.report.progress import StartBar, progress_bar
from crmgraph.report.templating import Templates
from crmgraph.stores.connect import Source


class PublishedSite(Report):
    """What `publish` wrote to `folder`, and its `findings`."""

    title = "Site"

    def __init__(self, folder: Path, findings: list[Finding], figures: dict[str, Any]) -> None:
        super().__init__(findings)
        self.folder = folder
        self._figures = figures

    def summary(self) -> dict[str, Any]:
        return dict(self._figures)


def publish(
    graph: Source,
    output: StrPath,
    *,
    base: str,
    title: str,
    license: str,
    publisher: str = "",
    description: str = "",
    collections: Mapping[str, str] | None = None,
    templates: StrPath | None = None,
    search: bool = True,
    force: bool = False,
    extensions: Extensions = None,
    contexts: Contexts | None = None,
    allow_remote: bool = False,
) -> PublishedSite:
    """Write a static site to the folder `output`, with a page and the data at each record's IRI.

    `base` is the site's address, and the base that the graph was mapped with. Publish again to the
    same folder, and each IRI that the graph no longer has gets a redirect or a tombstone. Unless
    `force` is set, a graph is refused if it is empty or has lost most of its records.
    `collections` gives each base of a merged graph a name to show.
    """
    dataset = Dataset(base, title, license, publisher, description)
    Templates(templates).check()
    check_output(output)
    if Path(output).is_file():
        raise CrmGraphError("this is a file, and a site is a folder", file=output)
    sources = parts_of(graph)
    folder = OutputFolder(output, is_served=True)
    with (
        no_collections(),
        folder.replacing(lambda _: run.files.leaving(), lambda _: run.files.coming()) as draft,
        progress_bar(_size(sources)) as bar,
    ):
        run = _Publication(dataset, folder, draft, force, bar)
        advance = run.start("Reading the graph", 2)
        index = load_index(sources, contexts, allow_remote)
        advance(1)
        divided = DividedGraph(index, extensions)
        advance(1)
        run.write_pages(run.write_data(divided), collections or {}, templates, search)
    return run.result()


class _Publication:
    def __init__(
        self, dataset: Dataset, folder: OutputFolder, draft: Path, force: bool, bar: StartBar | None
    ) -> None:
        self._dataset, self._folder, self._force, self._bar = dataset, folder, force, bar
        self._old = _earlier_site(folder, dataset.base, force)
        self._new = Manifest(dataset.base)
        self.files = SiteFiles(folder.path, draft, set(self._old.files))
        self._addresses = Addresses(dataset.base, ignores_case=self.files.ignores_case())
        self._findings: list[Finding] = []

    def start(self, step: str, total: int) -> Callable[[int], object]:
        """Add a line to the progress bar. Returns what moves it on."""
        advance = self._bar(step, total) if self._bar else lambda count: None
        advance(0)
        return advance

    def write_data(self, graph: DividedGraph) -> list[PublicRecord]:
        old, new = self._old, self._new
        entities = {iri for iri, n in graph.records.items() if graph.nodes.type(n) in ENTITIES}
        if not entities and not self._force:
            hint = "give a graph that uses the CRM's classes, or use --force for an empty site"
            raise CrmGraphError("the graph has no object, person, place or the like", hint=hint)
        paged = [iri for iri in graph.records if iri in entities or iri.startswith(new.base)]
        self._addresses.add_pages(sorted(paged, key=lambda iri: (iri not in old.records, len(iri))))
        data = DataFiles(graph, self._addresses, self.files)
        data.write(self.start("Writing the data", len(graph.records)))
        new.records = {record.iri: record.fingerprint for record in data.records}
        same = {iri: record for iri, record in graph.other_iris().items() if record in new.records}
        parts = sorted(self._parts_elsewhere(graph))
        new.parts = {iri: owner for iri, owner in parts if iri not in same}
        retiring.retire(old, new, same)
        if not self._force:
            retiring.check_losses(old, new, self._folder.name)
        self._describe(graph, data)
        self._findings += [*graph.findings, *self._unanswered(data.records)]
        return data.records

    def _parts_elsewhere(self, graph: DividedGraph) -> Iterator[tuple[str, str]]:
        """The nodes under the base that are not below their owner's folder, each with the owner."""
        base, folders = self._dataset.base, self._addresses.folders
        owners = {graph.nodes.id(n): graph.nodes.id(owner) for n, owner in graph.adopted.items()}
        for iri, owner in owners.items():
            if iri.startswith(base) and owner in folders:
                is_below = iri.startswith(f"{base}{folders[owner]}/")
                if not is_below and owners.get(iri.rpartition("/")[0]) != owner:
                    yield iri, owner

    def _describe(self, graph: DividedGraph, data: DataFiles) -> None:
        dataset, old, new = self._dataset, self._old, self._new
        with open(self.files.draft / DUMP, "rb") as dump:
            dataset.checksum = hashlib.file_digest(dump, "sha256").hexdigest()
            dataset.dump_size = dump.tell()
        self.files.keep_if_changed(DUMP)
        today = datetime.date.today().isoformat()
        new.digest = f"{data.digest:064x}"
        new.issued = old.issued or today
        new.modified = old.modified if new.digest == old.digest else today
        dataset.issued, dataset.modified, dataset.digest = new.issued, new.modified, new.digest
        dataset.triples, dataset.records = data.triples, len(data.records)
        dataset.classes = graph.graph.class_sizes()
        dataset.example = next((r.iri for r in data.records if r.kind in WORKS), "")
        self.files.write("void.ttl", dataset.void())

    def _unanswered(self, records: list[PublicRecord]) -> Iterator[Finding]:
        base = self._dataset.base
        works = [record.iri for record in records if record.kind in WORKS and not record.is_minor]
        if outside := [iri for iri in works if not iri.startswith(base)]:
            likely = Counter(map(base_of, outside)).most_common(1)[0][0]
            is_all = len(outside) == len(works)
            yield Finding(
                code="outside-the-base",
                severity="warning" if is_all else "info",
                message=f"a work's IRI is not under {base}",
                hint=f"did you mean --base {likely}?" if is_all else "its page is in external/",
                count=len(outside),
                examples=tuple(outside[:3]),
            )
        if displaced := self._addresses.displaced:
            yield Finding(
                code="no-folder-of-its-own",
                severity="warning",
                message="an IRI cannot be a folder of its own",
                hint="such a page is in external/, where lists and searches find it",
                count=len(displaced),
                examples=tuple(displaced[:5]),
            )

    def write_pages(
        self,
        records: list[PublicRecord],
        names: Mapping[str, str],
        templates: StrPath | None,
        search: bool,
    ) -> None:
        if search and not is_installed():
            message, hint = "the site has no search, as Pagefind is missing", install_hint("search")
            found = Finding(code="no-search", severity="warning", message=message, hint=hint)
            self._findings.append(found)
            search = False
        catalogue = Catalogue(records, self._new.parts, names)
        for base in catalogue.unused_names():
            message = f"{base} was given a name, but is not one of several collections"
            hint = "give the base that the collection was mapped with"
            self._findings.append(
                Finding(code="no-such-collection", severity="warning", message=message, hint=hint)
            )
        pages = Pages(catalogue, self._addresses, self._dataset, templates, search)
        pages.write(self.files, self.start("Writing the pages", len(pages.jobs)))
        retiring.write_notices(self._new, self._addresses, pages, self.files, self._dataset.path)
        if pages.search.count:
            advance = self.start("Indexing for search", pages.search.count)
            pages.search.write(self.files, f"{pages.folder}/pagefind", advance)
        self._new.files = sorted([*self.files.names, MANIFEST])
        self.files.write(MANIFEST, self._new.encoded())

    def result(self) -> PublishedSite:
        old, new, names = self._old, self._new, self.files.names
        unchanged = sum(names.values())
        figures = {
            "version": self._dataset.version,
            "records": len(new.records),
            "redirects": len(new.moved),
            "tombstones": len(new.gone),
            "files_written": len(names) - unchanged,
            "files_unchanged": unchanged,
        }
        return PublishedSite(
            Path(self._folder.name), [*self._findings, *_retired(old, new)], figures
        )


def _earlier_site(folder: OutputFolder, base: str, force: bool) -> Manifest:
    old = Manifest.read(folder.path)
    if old is None:
        if (folder.path / "index.html").exists():
            message = f"this holds a site, but not the {MANIFEST} that publish leaves"
            raise CrmGraphError(message, file=folder.name, hint="choose another folder")
        return Manifest(base)
    if old.base != base and not force:
        hint = "give that base, or use --force if the site has moved"
        raise CrmGraphError(f"this site has the base {old.base}", file=folder.name, hint=hint)
    old.rebase(base)
    return old


def _retired(old: Manifest, new: Manifest) -> Iterator[Finding]:
    """What this run did to the IRIs of the last."""
    moved = [f"{iri} → {heir}" for iri, heir in new.moved.items() if iri in old.records]
    gone = [iri for iri in new.gone if iri in old.records]
    for code, lines, message in (
        ("redirected", moved, "a record's IRI now leads to another"),
        ("withdrawn", gone, "a record has gone, and its IRI has a tombstone"),
    ):
        if lines:
            count, examples = len(lines), tuple(lines[:5])
            yield Finding(
                code=code, severity="info", message=message, count=count, examples=examples
            )


def _size(sources: list[Any]) -> int:
    """In bytes. A store, or a graph in memory, counts as large."""
    files = [Path(one) for one in sources if isinstance(one, str | Path) and Path(one).is_file()]
    return sum(file.stat().st_size for file in files) if len(files) == len(sources) else 1 << 30
