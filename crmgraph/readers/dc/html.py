"""Dublin Core in the `meta` and `link` tags of a web page. A page is one record."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import unescape
from html.parser import HTMLParser

from crmgraph.errors import CrmGraphError
from crmgraph.readers.dc.labels import REFINEMENTS, Label, is_dc_namespace, read_label
from crmgraph.readers.dc.record import finished
from crmgraph.readers.decoding import TextFile, undecoded
from crmgraph.readers.source import Item, Part, Progress, Source
from crmgraph.readers.xml.trees import flowed
from crmgraph.records import Broken, Node, tidy

_HEAD = 5_000_000  # characters of a page that are searched for its tags
# A tag's content, up to the quotation mark that the tag's end or another attribute follows.
_WHOLE = re.compile(r"""(?is)\bcontent\s*=\s*(["'])(.*?)\1(?=\s*/?>$|\s+[\w:-]+\s*=\s*["'])""")


class HtmlSource(Source):
    format = "dc"

    def __init__(self, text: TextFile) -> None:
        super().__init__(text.file.name, text.file.size)
        self.notes += text.notes
        page = _MetaParser(text)
        if not page.record.fields and not page.broken:
            hint = 'a record needs tags such as <meta name="DC.Title" content="...">'
            raise CrmGraphError("this web page has no Dublin Core", hint=hint)
        self.text = text
        self.columns = tuple(dict.fromkeys(child.name for child in page.record.children()))

    def _most_parts(self) -> int:
        return 1

    def _read(self, part: Part, progress: Progress | None) -> Iterator[Item]:
        page = _MetaParser(self.text)
        for line, name in page.cut:
            message = f"a quotation mark ends the content of {name} early, so browsers cut it short"
            yield self.finding("html-quote", message, line=line, hint="write it as &quot;")
        yield page.broken or finished(page.record)
        if progress:
            progress(self.size or 0)


def _has_stray_words(attrs: list[tuple[str, str | None]]) -> bool:
    """The rest of a cut value is parsed as attributes, and one of them holds its last quote."""
    return any('"' in name or "'" in name for name, _ in attrs)


class _MetaParser(HTMLParser):
    def __init__(self, text: TextFile) -> None:
        super().__init__()
        self.record = Node("dc")
        self.broken: Broken | None = None
        self.cut: list[tuple[int, str]] = []  # the line and name of each value that is cut short
        self.prefixes = {"dc", "dcterms", "dct"}
        self.feed(re.sub(r"\r\n?", "\n", text.head(_HEAD)))

    def parse_marked_section(self, i: int, report: int = 1) -> int:
        # Browsers take "<![" for a comment; the standard library may raise at it.
        return self.parse_bogus_comment(i)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag not in ("meta", "link"):
            return
        given = {name: value or "" for name, value in attrs}
        name = tidy(given.get("name") or given.get("property") or given.get("rel") or "")
        text, uri = given.get("content", ""), given.get("href", "")
        if name.lower().startswith("schema.") and is_dc_namespace(uri):
            self.prefixes.add(name[7:].lower())
        label = self._label(name)
        if not label or not (text.strip() or uri.strip()):
            return
        line = self.getpos()[0]
        if _has_stray_words(attrs):
            self.cut.append((line, name))
            if whole := _WHOLE.search(self.get_starttag_text() or ""):
                text = unescape(whole[2])
        self.broken = self.broken or undecoded(text, line)
        scheme = tidy(given.get("scheme", ""))
        node = self.record.add(label.value(flowed(text), line, scheme=scheme, uri=tidy(uri)))
        node.lang = tidy(given.get("xml:lang") or given.get("lang") or "") or None
        self.record.line = self.record.line or line

    def _label(self, name: str) -> Label | None:
        first, *rest = re.split("[.:]", name, maxsplit=1)
        if rest and first.lower() in self.prefixes:
            return read_label(f"dc.{rest[0]}") or Label(rest[0] or name)
        # "Relation.HasVersion" has only lost its prefix; "description" is the page's own.
        return read_label(name) if rest and first.lower() in REFINEMENTS else None
