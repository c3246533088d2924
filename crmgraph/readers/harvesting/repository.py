"""Asking an OAI-PMH repository, and telling it from another."""

from __future__ import annotations

import hashlib
import json
import re
from functools import partial
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

from crmgraph import net
from crmgraph.errors import CrmGraphError
from crmgraph.readers.harvesting.response import Response
from crmgraph.readers.xml.oai import has_end, is_response

_ARGUMENTS = ("verb", "metadataPrefix", "set", "from", "until", "resumptionToken", "identifier")
_KEY = re.compile(r"(api|ws|access|auth)?[-_]?(key|token)|password|secret", re.I)
_LARGEST_PAGE = 500_000_000  # bytes


class OaiRefused(CrmGraphError):
    """The repository understood, and would not answer. `code` is that of OAI-PMH, if any."""

    code = ""


def plain_address(url: str) -> str:
    """An address without what makes no other repository of it.

    >>> plain_address("https://WWW.Example.org:443/OAI/")
    'example.org/OAI'
    """
    host, _, path = re.sub(r"^\w+://", "", url).partition("/")
    host = re.sub(r"^www\.|:(80|443)$", "", host.lower())
    return f"{host}/{path}".rstrip("/")


def _digest(values: object) -> str:
    """An address may hold a secret under any name, so its query is never saved as it is."""
    return hashlib.sha256(json.dumps(values).encode()).hexdigest()[:12]


class Repository:
    def __init__(self, url: str, timeout: float) -> None:
        self.name = net.shown(url)
        try:
            parts = urlsplit(url)
        except ValueError:
            raise CrmGraphError("is not a valid address", file=self.name) from None
        if parts.scheme not in ("http", "https"):
            hint = "give the repository's base URL, such as https://example.org/oai"
            raise CrmGraphError("is not a web address", file=self.name, hint=hint)
        if "@" in parts.netloc:
            hint = "remove it from the address"
            raise CrmGraphError("no login is sent to a repository", file=self.name, hint=hint)
        self._timeout = net.checked_timeout(timeout)
        self._base = parts._replace(query="", fragment="").geturl()
        given = parse_qsl(parts.query, keep_blank_values=True)
        self.arguments = {name: value for name, value in given if name in _ARGUMENTS}
        self._own = [(name, value) for name, value in given if name not in _ARGUMENTS]
        self._has_answered = False

    @property
    def address(self) -> str:
        return plain_address(self._base)

    @property
    def has_query(self) -> bool:
        return bool(self._own)

    @property
    def query(self) -> str:
        """What tells it from another repository at its address, such as ?db=maps."""
        return _digest(sorted(pair for pair in self._own if not _KEY.fullmatch(pair[0])))

    def signature(self, identity: Response) -> str:
        """Its name and the user's key. If these change, it may be another repository, or not."""
        names = identity.values("repositoryName") + identity.values("repositoryIdentifier")
        return _digest([names, sorted(self._own)])

    def ask(self, verb: str, arguments: dict[str, str]) -> Response:
        """A whole response. noRecordsMatch is one with no records; any other error is raised."""
        query = urlencode([*self._own, ("verb", verb), *arguments.items()], quote_via=quote)
        attempt = partial(self._try, f"{self._base}?{query}", verb)
        response: Response = net.patiently(attempt, self.name, has_answered=self._has_answered)
        self._has_answered = True
        return response

    def _try(self, url: str, verb: str) -> Response | net.Setback:
        accept = "text/xml, application/xml, */*"
        reply = net.try_fetch("repository", url, accept, self._timeout, _LARGEST_PAGE)
        if isinstance(reply, net.Setback):
            return reply
        response = Response.of(reply.body)
        is_oai = is_response(response.envelope)
        if is_oai and response.page.errors:
            code, said, _ = response.page.errors[0]
            raise self._refusal(f"the error {code}: {said}".removesuffix(": "), code)
        is_empty = is_oai and response.page.no_records_match
        if reply.status >= 500 and not is_empty:
            return net.Setback(f"the repository failed (HTTP {reply.status})")
        if reply.status >= 300 and not is_empty:
            raise self._refusal(f"HTTP {reply.status}")
        if len(reply.body) >= _LARGEST_PAGE:
            raise self._refusal(f"a page past the limit of {_LARGEST_PAGE:,} bytes")
        if not is_oai and not self._has_answered:
            raise self._refusal("something that is not OAI-PMH")
        if not (is_oai and has_end(response.envelope)):
            return net.Setback("the repository's answer is cut short, or is not OAI-PMH")
        if not (is_empty or response.values(verb)):
            raise self._refusal(f"something other than {verb}")
        return response

    def _refusal(self, what: str, code: str = "") -> OaiRefused:
        hint = None if self._has_answered else "check that this is the base URL of OAI-PMH"
        refused = OaiRefused(f"the repository answered with {what}", file=self.name, hint=hint)
        refused.code = code
        return refused
