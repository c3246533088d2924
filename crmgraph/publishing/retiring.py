"""What becomes of the IRIs that a site has had: each is a record, leads to one, or is gone."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import quote

from crmgraph.errors import CrmGraphError
from crmgraph.exporting.linked_art.types import WORKS
from crmgraph.publishing.addresses import Addresses
from crmgraph.publishing.manifest import Manifest
from crmgraph.publishing.pages import Pages
from crmgraph.publishing.site_files import SiteFiles
from crmgraph.publishing.successors import successors


class _Redirect(NamedTuple):
    """A line of nginx.conf."""

    path: str
    status: int
    target: str


def retire(old: Manifest, new: Manifest, same: Mapping[str, str]) -> None:
    """Fill in what has `moved` and what is `gone`. `same` is what owl:sameAs states."""
    heirs = {iri: heir.iri for iri, heir in successors(old.records, new.records, same).items()}
    earlier = {*old.records, *old.moved, *old.parts, *old.gone}
    merged_away = (iri for iri in same if iri.startswith(new.base))
    for iri in sorted(earlier.union(merged_away)):
        if iri in new.records or iri in new.parts:
            continue
        last = old.moved.get(iri, iri)
        heir = same.get(iri) or heirs.get(last, last)
        if heir in new.records:
            new.moved[iri] = heir
        else:
            new.gone.append(iri)


def check_losses(old: Manifest, new: Manifest, site: str) -> None:
    """Refuse a graph without most of the works, or of the records if the site has no works."""
    works = [iri for iri, record in old.records.items() if record.kind in WORKS]
    records = works or list(old.records)
    lost = sum(iri not in new.records and iri not in new.moved for iri in records)
    if 2 * lost > len(records):
        message = f"the graph has lost {lost:,} of this site's {len(records):,} records"
        hint = "check the export and the base, or use --force to withdraw them"
        raise CrmGraphError(message, file=site, hint=hint)


def write_notices(
    manifest: Manifest, addresses: Addresses, pages: Pages, files: SiteFiles, top: str
) -> None:
    """A page for each IRI that is no record, and nginx.conf. `top` is the path of the base."""
    redirects: list[_Redirect] = []

    def redirect(folder: str, status: int, target: str) -> None:
        path = top + folder.replace("\\", "\\\\").replace('"', '\\"')
        address = quote(top) + addresses.link(target)
        redirects.extend(_Redirect(path + end, status, address) for end in ("", "/"))

    for kind, status, targets in (("part", 303, manifest.parts), ("moved", 301, manifest.moved)):
        for iri, target in targets.items():
            if addresses.add_if_free(iri):
                folder = addresses.folders[iri]
                files.write(f"{folder}/index.html", pages.notice(addresses.link(iri), kind, target))
                redirect(folder, status, target)
    for iri in filter(addresses.add_if_free, manifest.gone):
        folder = addresses.folders[iri]
        files.write(f"{folder}/index.html", pages.notice(addresses.link(iri), "gone"))
        files.write(f"{folder}/index.gone", b"")  # so nginx need not be told, or hold a list
    # On a disk that ignores case, `a1` has lost its folder to `A1`. A server can tell them apart.
    taken = set(addresses.folders.values())
    for iri in addresses.displaced:
        if (own := addresses.own_folder(iri)) and own not in taken:
            taken.add(own)
            redirect(own, 303, iri)
    text = pages.templates.render("nginx.conf", redirects=redirects, path_pattern=re.escape(top))
    files.write("nginx.conf", text.encode())
