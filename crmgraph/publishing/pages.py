"""The second pass: the HTML of a site, from its records and the templates."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple
from urllib.parse import quote, unquote, urlsplit

from markupsafe import Markup

from crmgraph import forking
from crmgraph.errors import counted
from crmgraph.exporting.linked_art.types import WORKS
from crmgraph.files import StrPath
from crmgraph.publishing import crawlers
from crmgraph.publishing.addresses import Addresses
from crmgraph.publishing.browsing import Browsing
from crmgraph.publishing.catalogue import Catalogue
from crmgraph.publishing.dataset import DUMP, Dataset
from crmgraph.publishing.facts import DATE, Value, is_web_address
from crmgraph.publishing.lists import ListPage, Lists, page_link, page_name, paginate
from crmgraph.publishing.records import Details, PublicRecord, is_picture
from crmgraph.publishing.search import SearchIndex
from crmgraph.publishing.site_files import SiteFiles
from crmgraph.publishing.words import KINDS, kind_name
from crmgraph.rdf.write import batches
from crmgraph.report.templating import Templates, script_hash
from crmgraph.values.addresses import authority_id

_BATCH = 40  # pages
_WORTH_FORKING = 20  # batches
_LONG_TEXT = 240  # characters. Such a text gets a heading and a paragraph.
_FEW_WORDS = 30  # characters
_MENU = ("works", "makers", "types", "materials", "periods")
_NO_LISTS = ListPage(1, 1, [])
# Opened by the IRI `1987%2F12`, a page is less deep than its folder, and its links climb too far.
_TO_OWN_FOLDER = Markup(
    r'const p=location.pathname.replace(/(%2F|\/)+/gi,"/");'
    "if(p!=location.pathname)location.replace(p+location.hash)"
)

Fact = tuple[str, list[list[Value]]]  # a label and its lines, in which each IRI is now a link


class _Frame(NamedTuple):
    """The templates that are alike on all the pages of one depth."""

    head: Markup
    header: Markup
    footer: Markup


class _PageToWrite(NamedTuple):
    """One page of a record, or else of a list to browse by."""

    link: str
    page: ListPage
    record: PublicRecord | None = None
    title: str = ""


class Pages:
    """`folder` is that of the style sheet, the search and the lists to browse by."""

    def __init__(
        self,
        catalogue: Catalogue,
        addresses: Addresses,
        dataset: Dataset,
        templates: StrPath | None,
        search: bool,
    ) -> None:
        self._catalogue, self._addresses, self._dataset = catalogue, addresses, dataset
        self.folder = "browse"
        while not addresses.is_free(self.folder):
            self.folder += "_"
        self._lists = Lists(catalogue, addresses.link)
        self._browsing = Browsing(catalogue, self._lists, self.folder)
        offered = filter(catalogue.is_of_interest, catalogue.records.values()) if search else ()
        self.search = SearchIndex({self._lists.entries[r.iri].link: r for r in offered})
        self._link_to = lru_cache(4096)(self._link_to_iri)
        self._frame = cache(self._render_frame)
        self.templates = Templates(
            templates,
            site=dataset,
            browse=self.folder + "/",
            indexes=self._browsing.indexes,
            menu=self._menu(),
            search_indexes=self.search.count,
            license_link=dataset.license if is_web_address(dataset.license) else "",
            page_link=page_link,
            script_hash=script_hash(_TO_OWN_FOLDER),
        )
        self.jobs = list(self._jobs())

    def write(self, files: SiteFiles, advance: Callable[[int], object]) -> None:
        def write_some(jobs: Sequence[_PageToWrite]) -> dict[str, bool]:
            values = list(map(self._values, jobs))  # all first, which is quicker than in turns
            contents = {}
            for (link, page, *_), (template, given) in zip(jobs, values, strict=True):
                name = unquote(link) + page_name(page.number)
                contents[name] = self._page(template, link, **given)
            return files.write_apart(contents)

        self._write_top(files)
        parts = list(batches(self.jobs, _BATCH))
        for names in forking.map_parts(write_some, parts, worth_forking=_WORTH_FORKING):
            files.names |= names
            advance(len(names))
        links = ["", *(job.link for job in self.jobs if self._is_offered(job))]
        for name, sitemap in crawlers.sitemaps(self._dataset.base, links):
            files.write(name, sitemap)

    def notice(self, link: str, kind: str, target: str = "") -> bytes:
        """The page of an IRI that is "gone", has "moved" or is a "part". `target` is a record's."""
        entry = self._lists.entries.get(target)
        return self._page("notice.html", link, notice=kind, target=entry, canonical="")

    def _menu(self) -> list[tuple[str, str]]:
        indexes = self._browsing.indexes
        menu = [(indexes[name].link, indexes[name].title) for name in _MENU if name in indexes]
        return [*menu, (f"{self.folder}/search/", "Search")] if self.search.count else menu

    def _jobs(self) -> Iterator[_PageToWrite]:
        for iri, record in self._catalogue.records.items():
            sections = self._lists.of(record)
            for page in paginate(sections) if sections else [_NO_LISTS]:
                yield _PageToWrite(self._lists.entries[iri].link, page, record)
        for listed in (*self._browsing.indexes.values(), *self._browsing.others):
            for page in paginate([listed.section]):
                yield _PageToWrite(listed.link, page, title=listed.title)

    def _is_offered(self, job: _PageToWrite) -> bool:
        return job.page.number == 1 and (
            not job.record or self._catalogue.is_of_interest(job.record)
        )

    def _write_top(self, files: SiteFiles) -> None:
        browsing, schema = self._browsing, crawlers.dataset_schema(self._dataset)
        featured, periods = browsing.featured(), browsing.periods
        home = self._page("home.html", "", featured=featured, periods=periods, schema=schema)
        files.write("index.html", home)
        for name in ("about", "search") if self.search.count else ("about",):
            link = f"{self.folder}/{name}/"
            files.write(f"{link}index.html", self._page(f"{name}.html", link, dump=DUMP))
        # A server shows these at any depth, so their links start from the top of the host.
        top = quote(self._dataset.path)
        for status, kind in ((404, "missing"), (410, "gone")):
            page = self._page("notice.html", "", root=top, notice=kind, target=None, canonical="")
            files.write(f"{status}.html", page)
        for name, file in self.templates.assets().items():
            files.write(f"{self.folder}/{name}", file.read_bytes())

    def _page(self, template: str, link: str, root: str = "", **values: object) -> bytes:
        root = root or "../" * link.count("/") or "./"
        values.setdefault("canonical", self._dataset.base + link)
        page = self.templates.render(template, root=root, frame=self._frame(root), **values)
        return page.encode()

    def _render_frame(self, root: str) -> _Frame:
        parts = (self.templates.render(f"{name}.html", root=root) for name in _Frame._fields)
        return _Frame(*map(Markup, parts))

    def _values(self, job: _PageToWrite) -> tuple[str, dict[str, Any]]:
        """A page's template, and what that is given."""
        link, page, record, title = job
        if record and page.number == 1:
            return "record.html", self._record_values(record, link, page)
        canonical = self._dataset.base + link + page_link(page.number).removeprefix("./")
        title = record.name if record else title
        return "list.html", {"title": title, "page": page, "canonical": canonical}

    def _record_values(self, record: PublicRecord, link: str, page: ListPage) -> dict[str, Any]:
        catalogue, details, entries = self._catalogue, record.details, self._lists.entries
        facts, texts = self._facts(record, details, "../" * link.count("/"))
        below_base = record.iri.removeprefix(self._dataset.base)
        has_slash = "%2F" in below_base.upper() or "//" in below_base
        return {
            "record": record,
            "kind": kind_name(record.kind),
            "wholes": [entries[whole.iri] for whole in catalogue.ancestors(record)],
            "facts": facts,
            "texts": texts,
            "caption": " ".join(dict(details.pictures).get(record.picture, ())),
            "has_linked_art": record.kind in KINDS,
            "documents": [(file.removesuffix(".json"), quote(file)) for file in details.files],
            "namesakes": [entries[iri] for iri in self._addresses.sharing.get(record.iri, ())],
            "page": page,
            "schema": crawlers.record_schema(record, details, catalogue.records),
            "script": _TO_OWN_FOLDER if has_slash and below_base != record.iri else "",
        }

    def _facts(
        self, record: PublicRecord, details: Details, root: str
    ) -> tuple[list[Fact], list[Fact]]:
        """Those that fit in a table, and the long texts."""
        facts: dict[str, list[list[Value]]] = {}
        long: set[str] = set()
        for label, values in details.lines:
            line = [(text, iri and self._link_to(iri, root), note) for text, iri, note in values]
            lines, text = facts.setdefault(label, []), line[0][0]
            if lines and _is_words(line) and _is_words(lines[-1]):
                lines[-1] += line
            else:
                lines.append(line)
            if len(text) > _LONG_TEXT or "\n\n" in text:
                long.add(label)
        is_listed_work = record.kind in WORKS and not record.is_minor
        if is_listed_work and record.year is not None and DATE in facts:
            date, _, note = facts[DATE][0][0]
            facts[DATE][0][0] = date, root + self._browsing.period_link(record.year), note
        for label, text in details.identifiers:
            facts.setdefault(label, []).append([(text, text if is_web_address(text) else "", "")])
        for label, values in self._elsewhere(record, details, root):
            if values:
                facts.setdefault(label, []).append(values)
        short = [fact for fact in facts.items() if fact[0] not in long]
        return short, [fact for fact in facts.items() if fact[0] in long]

    def _elsewhere(
        self, record: PublicRecord, details: Details, root: str
    ) -> Iterator[tuple[str, list[Value]]]:
        """Its collections, its other pictures and files, and the other places that describe it."""
        catalogue = self._catalogue
        if base := catalogue.bases.get(record.iri):
            yield (
                "Collection",
                [(catalogue.name_of(base), root + self._browsing.base_link(base), "")],
            )
        elif catalogue.bases:
            works = catalogue.linking(record.iri, catalogue.inward.get(record.iri, ()))
            held = [
                (
                    catalogue.name_of(base),
                    root + self._browsing.base_link(base),
                    counted(len(some), "work"),
                )
                for base, some in catalogue.by_base(works)
            ]
            yield "In the collections", held
        others = [a for a, _ in details.pictures if a != record.picture and is_web_address(a)]
        files = [
            (f"{'picture' if is_picture(address) else 'file'} {number}", address, "")
            for number, address in enumerate(dict.fromkeys(others), 2 if record.picture else 1)
        ]
        yield "Online", files
        iris = [iri for iri in (record.iri, *details.other_iris) if is_web_address(iri)]
        outside = [iri for iri in iris if not iri.startswith(self._dataset.base)]
        named = {iri: authority_id(iri) for iri in outside}
        yield "Authorities", [(" ".join(name), iri, "") for iri, name in named.items() if name]
        hosts = [(urlsplit(iri).netloc, iri, "") for iri, name in named.items() if not name]
        yield "Also described at", hosts

    def _link_to_iri(self, iri: str, root: str) -> str:
        if iri in self._lists.entries:
            return root + self._lists.entries[iri].link
        return iri if is_web_address(iri) and not iri.startswith(self._dataset.base) else ""


def _is_words(line: list[Value]) -> bool:
    """Such as keywords, which share a line."""
    return all(len(text) <= _FEW_WORDS and not (link or remark) for text, link, remark in line)
