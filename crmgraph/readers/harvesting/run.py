"""A harvest: what to ask for, and going on from page to page."""

from __future__ import annotations

import datetime
import sys
from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import cast

from crmgraph.errors import CrmGraphError, counted
from crmgraph.files import StrPath
from crmgraph.readers.harvesting.folder import Folder, RecordList, opened
from crmgraph.readers.harvesting.repository import OaiRefused, Repository, Response
from crmgraph.readers.xml.oai import moment
from crmgraph.report.findings import Finding
from crmgraph.report.progress import StartBar, progress_bar

_MOST_STARTS = 3  # of one list in one run, when its tokens keep expiring
_CHOICES = {
    "cannotDisseminateFormat": ("ListMetadataFormats", "metadataPrefix", "--prefix"),
    "noRecordsMatch": ("ListSets", "setSpec", "--set"),
}


@dataclass
class Harvest:
    """What one run has added to the folder."""

    folder: Path
    since: str | None = None  # it asked only for what changed from then on
    pages: int = 0
    records: int = 0
    deleted: int = 0
    findings: list[Finding] = field(default_factory=list)

    def __str__(self) -> str:
        since = f" since {self.since}" if self.since else ""
        if not self.records and not self.deleted:
            return f"Found no new records{since}"
        what = f"{counted(self.records, 'record')} and {counted(self.deleted, 'deletion')}"
        return f"Saved {what}{since}, on {counted(self.pages, 'page')} in {self.folder}"


def harvest(
    url: str,
    output: StrPath,
    *,
    prefix: str | None = None,
    set: str | None = None,
    since: str | datetime.date | None = None,
    until: str | datetime.date | None = None,
    timeout: float = 120,
    progress: bool = True,
) -> Harvest:
    """Save the pages of an OAI-PMH repository in the folder `output`, which `convert` can then map.

    A later call fetches only what has changed, deletions included, or goes on where one stopped.
    `prefix` is the metadata format: by default that of the folder, or else oai_dc. `set`, `since`
    and `until` select records. `timeout` is in seconds for each page. No login is sent.
    """
    repository = Repository(url, timeout)
    given = repository.arguments  # of an address that was copied from a browser
    first = _date(since or given.get("from"), "from")
    last = _date(until or given.get("until"), "until")
    if first and last and first[: len(last)] > last:
        raise CrmGraphError("the date from lies after the date until")
    identity = repository.ask("Identify", {})
    bar = progress_bar(sys.maxsize) if progress else nullcontext()
    with opened(Path(output)) as folder, bar as start_bar:
        _claim(folder, repository, prefix or given.get("metadataPrefix"))
        run = _Harvester(repository, folder, start_bar)
        run.fetch(set or given.get("set", ""), first, last, identity)
    return run.result


def _date(given: str | datetime.date | None, name: str) -> str:
    text = given.isoformat() if isinstance(given, datetime.date) else given or ""
    if text and not moment(text):
        hint = "write 2024-01-31 or 2024-01-31T12:00:00Z"
        raise CrmGraphError(f"{name} must be a date, not {text!r}", hint=hint)
    return moment(text)


def _claim(folder: Folder, repository: Repository, prefix: str | None) -> None:
    prefix = prefix or folder.prefix or "oai_dc"
    if folder.lists and (folder.repository, folder.prefix) != (repository.address, prefix):
        message = f"it holds a harvest of {folder.prefix} from {folder.repository}"
        raise CrmGraphError(message, file=folder.path, hint="choose another folder")
    folder.repository, folder.prefix = repository.address, prefix


class _Harvester:
    def __init__(self, repository: Repository, folder: Folder, start_bar: StartBar | None) -> None:
        self.repository, self.folder, self.start_bar = repository, folder, start_bar
        self.result = Harvest(folder.path)

    def fetch(self, set: str, first: str, until: str, identity: Response) -> None:
        since = self.folder.current_until(set, first)
        by_second = "hh" in "".join(identity.values("granularity"))
        if since != first and identity.values("deletedRecord") != ["persistent"]:
            message = "the repository does not promise to report deletions"
            self._warn("no-deletions", message, "harvest into a new folder now and then")
        self.result.since = _stamp(since, by_second, "T00:00:00") or None
        if until and since[: len(until)] > until:
            return
        asked = {
            "metadataPrefix": self.folder.prefix,
            "set": set,
            "from": self.result.since,
            "until": _stamp(until, by_second, "T23:59:59"),
        }
        arguments = {name: value for name, value in asked.items() if value}
        records = self.folder.unfinished(set, since, until) or self.folder.begin(set, since, until)
        for _ in range(_MOST_STARTS):
            if self._follow(records, arguments, moment(identity.page.date)):
                self.folder.finish(records)
                if set and since == first and not self.folder.pages(records):
                    self._warn(
                        "empty-set",
                        f"no record was found in the set {set}",
                        self._choices("noRecordsMatch"),
                    )
                return
            # The order of a list is the server's own, so only a new start is sure to miss nothing.
            records = self.folder.begin(set, since, until)
            self.result.pages = self.result.records = self.result.deleted = 0
        message = "the repository keeps refusing its own resumption tokens"
        hint = "harvest it in parts, with --set or with --from and --until"
        raise CrmGraphError(message, file=self.repository.name, hint=hint)

    def _follow(self, records: RecordList, arguments: dict[str, str], now: str) -> bool:
        """Fetch the pages that a list lacks. False if it cannot go on, and must start again."""
        saved = self.folder.pages(records)
        response = Response.of(saved[-1].read_bytes()) if saved else None
        advance: Callable[[int], object] | None = None
        number, seen = len(saved), {_fingerprint(response)} if response else set()
        if saved and int(saved[-1].stem) != number:
            return False  # a page has been removed
        while response is None or response.page.token:
            try:
                asked = {"resumptionToken": response.page.token} if response else arguments
                response = self.repository.ask("ListRecords", asked)
            except OaiRefused as refused:
                # Not every server calls a token of an earlier run by its proper error.
                if number and (refused.code == "badResumptionToken" or number == len(saved)):
                    return False
                refused.hint = self._choices(refused.code)
                raise
            if _fingerprint(response) in seen:
                message = "the repository gives the same page again and again"
                raise CrmGraphError(message, file=self.repository.name, hint="tell its keeper")
            seen.add(_fingerprint(response))
            if not number:
                records.started = moment(response.page.date) or now
                self.folder.save()
            if number or response.headers or response.page.token:
                number += 1
                self.folder.add_page(records, number, response.body)
                self._count(response)
            if self.start_bar and not advance:
                total = cast(int, response.page.list_size or None)  # with none, the bar pulses
                advance = self.start_bar("harvesting", total)
                advance(
                    sum(len(Response.of(page.read_bytes()).headers) for page in saved[:1])
                    * len(saved)
                )
            if advance:
                advance(len(response.headers))
        return True

    def _count(self, response: Response) -> None:
        deleted = sum(header.deleted for header in response.headers)
        self.result.pages += 1
        self.result.records += len(response.headers) - deleted
        self.result.deleted += deleted

    def _choices(self, code: str) -> str | None:
        """A hint with the formats or the sets that the repository has."""
        with suppress(KeyError, CrmGraphError):
            verb, element, option = _CHOICES[code]
            if names := self.repository.ask(verb, {}).values(element):
                return f"for {option} it offers {', '.join(names[:20])}" + (
                    ", ..." if names[20:] else ""
                )
        return None

    def _warn(self, code: str, message: str, hint: str | None) -> None:
        name = self.repository.name
        found = Finding(code=code, severity="warning", message=message, hint=hint, file=name)
        self.result.findings.append(found)


def _stamp(date: str, by_second: bool, time: str) -> str:
    """A date as finely as the repository takes it.

    >>> _stamp("2020-01-31", True, "T23:59:59"), _stamp("2020-01-31T10:00:00", False, "")
    ('2020-01-31T23:59:59Z', '2020-01-31')
    """
    return f"{(date + time)[:19]}Z" if date and by_second else date[:10]


def _fingerprint(response: Response) -> int:
    """Some servers give one token for every page, so the records count too."""
    return hash((response.page.token, *(header.identifier for header in response.headers)))
