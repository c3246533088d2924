"""The elements of a record by their ids."""

from __future__ import annotations

from crmgraph.records import Node
from crmgraph.records.pages import Page, own_part, pages_in

PageRoute = tuple[int, ...]  # the places of a page and of those around it, from the outside in


class Ids:
    """Of an element on a page only the route is kept, so that the page can be closed."""

    def __init__(self, record: Node) -> None:
        self.record = record
        self._nodes = {one.get("@id"): one for one in reversed(list(own_part(record)))}
        self._routes: dict[str, PageRoute] = {}
        self._pages = pages_in(record) if record.spill_file else {}
        for page in self._pages.values():
            self._scan(page, (page.place,))

    def _scan(self, page: Page, route: PageRoute) -> None:
        was_open = page.is_open
        for node in own_part(page):
            self._routes.setdefault(node.get("@id"), route)
        for inner in page.pages.values():
            self._scan(inner, (*route, inner.place))
        if not was_open:
            page.close()

    def find(self, name: str) -> Node | None:
        if name in self._nodes or name not in self._routes:
            return self._nodes.get(name)
        first, *others = self._routes[name]
        page = self._pages[first]
        for place in others:
            page = page.pages[place]
        return next(node for node in own_part(page) if node.get("@id") == name)
