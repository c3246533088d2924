"""The one HTTP client: a deadline for the whole request, bounded retries, and secret logins."""

from __future__ import annotations

import base64
import html
import http.client
import os
import re
import socket
import threading
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass
from email.message import Message
from email.utils import mktime_tz, parsedate_tz
from typing import Any, TypeVar
from urllib.parse import quote, urljoin, urlsplit

from crmgraph.errors import CrmGraphError

T = TypeVar("T")

_PAUSES = (0.5, 1.0)  # before the second and the third attempt
_LONGEST_PAUSE = 30
_LONG_PAUSES = (1.0, 3.0, 10.0)  # of `patiently`, where the server names none
_MOST_WAITS = 20  # for one request, where it does
_LONGEST_WAIT = 3600
_MOST_REDIRECTS = 10
BUSY = (429, 502, 503, 504)
_LOGIN = "set CRMGRAPH_USER and CRMGRAPH_PASSWORD, or CRMGRAPH_TOKEN"


class Refused(CrmGraphError):
    """The endpoint answered, with an error."""

    status = 0


@dataclass(frozen=True)
class Reply:
    status: int
    headers: Message
    body: bytes


@dataclass(frozen=True)
class Setback:
    """A fault that may pass, and how many seconds the server asks us to wait."""

    cause: str
    wait: float | None = None


def download(url: str, accept: str, timeout: float, limit: int) -> bytes:
    """A public document, of which `limit` bytes at most are read. No login is sent."""
    reply = fetch(url, accept, timeout, limit)
    if reply.status >= 300:
        raise OSError(f"HTTP {reply.status}")
    return reply.body


def fetch(url: str, accept: str, timeout: float, limit: int, form: bytes | None = None) -> Reply:
    """The same, as the reply that the redirects end in, whatever its status.

    A `form` is posted, and to no other host than that of `url`.
    """
    host = urlsplit(_checked(url)).hostname
    for _ in range(_MOST_REDIRECTS):
        headers = {"Accept": accept, "User-Agent": "crmgraph"}
        request = urllib.request.Request(_checked(url), form, headers)
        reply = _Exchange(request, timeout, limit).reply()
        if not 300 <= reply.status < 400:
            return reply
        url = urljoin(url, reply.headers.get("Location", ""))
        if not url.startswith(("http://", "https://")):
            return reply
        if form is not None and urlsplit(url).hostname != host:
            return reply
    raise OSError("too many redirects")


def patiently(attempt: Callable[[], T | Setback], name: str, *, has_answered: bool) -> T:
    """Try a step of a long job until it works. A server that has never answered gets less time."""
    pauses, waits = list(_LONG_PAUSES if has_answered else _LONG_PAUSES[:1]), 0
    while isinstance(answer := attempt(), Setback):
        if answer.wait is not None and answer.wait <= _LONGEST_WAIT and waits < _MOST_WAITS:
            waits += 1
            time.sleep(max(answer.wait, _LONG_PAUSES[0]))
        elif answer.wait is None and pauses:
            time.sleep(pauses.pop(0))
        else:
            hint = "run the same command again to go on"
            raise CrmGraphError(answer.cause, file=name, hint=hint)
    return answer


def try_fetch(
    server: str, url: str, accept: str, timeout: float, limit: int, form: bytes | None = None
) -> Reply | Setback:
    """As `fetch`, for `patiently`. `server` is what to call it in a message."""
    try:
        reply = fetch(url, accept, timeout, limit, form)
    except TimeoutError:
        return Setback(f"no complete answer within {timeout:g} seconds (see --timeout)")
    except (OSError, http.client.HTTPException, ValueError) as error:
        return Setback(f"cannot reach the {server}: {getattr(error, 'strerror', None) or error}")
    if reply.status in BUSY:
        wait = retry_after(reply) or None
        asked = f", and asks for a pause of {wait:,.0f} seconds" if wait else ""
        return Setback(f"the {server} is busy (HTTP {reply.status}){asked}", wait)
    return reply


def checked_timeout(timeout: float) -> float:
    if not 0 < timeout < 1e9:
        raise CrmGraphError(f"the timeout must be a number of seconds above 0, not {timeout}")
    return timeout


class Client:
    """Requests to one endpoint, with the login that the environment gives."""

    def __init__(self, url: str, timeout: float) -> None:
        self.timeout = checked_timeout(timeout)
        self.url = _checked(url)
        self.name = shown(url)
        login = os.environ if _is_meant_for(self.url) else {}
        self._user = login.get("CRMGRAPH_USER", "")
        self._password = login.get("CRMGRAPH_PASSWORD", "")
        self._token = login.get("CRMGRAPH_TOKEN", "").strip()
        if not (self._token.isascii() and self._token.isprintable()):
            raise CrmGraphError("CRMGRAPH_TOKEN holds a character that no token has")
        self._basic = base64.b64encode(os.fsencode(f"{self._user}:{self._password}")).decode()
        self._challenge: dict[str, str] | None = None
        passwords = urllib.request.HTTPPasswordMgrWithDefaultRealm()
        passwords.add_password(None, urljoin(self.url, "/"), self._user, self._password)
        self._digest = urllib.request.HTTPDigestAuthHandler(passwords)

    def send(
        self, request: urllib.request.Request, *, repeatable: bool = True, limit: int | None = None
    ) -> Reply:
        """The reply to a request that succeeded. One that is `repeatable` is tried three times.

        Of the reply's body, `limit` bytes at most are read.
        """
        pauses = list(_PAUSES) if repeatable else []
        while True:
            try:
                reply = self._logged_in(request, limit)
            except TimeoutError:
                message = f"no complete answer within {self.timeout:g} seconds"
                raise CrmGraphError(message, file=self.name, hint="raise --timeout") from None
            except (OSError, http.client.HTTPException, UnicodeError) as error:
                if not pauses:
                    cause = self.excerpt(getattr(error, "strerror", None) or str(error))
                    message, hint = (
                        f"cannot reach the endpoint: {cause}",
                        "check that it is running",
                    )
                    raise CrmGraphError(message, file=self.name, hint=hint) from None
                time.sleep(pauses.pop(0))
                continue
            if reply.status < 300:
                return reply
            if reply.status not in BUSY or not pauses:
                raise self._refusal(reply)
            time.sleep(min(max(pauses.pop(0), retry_after(reply)), _LONGEST_PAUSE))

    def excerpt(self, text: str) -> str:
        """The start of what a server said, on one line and without any secret that it echoes."""
        if re.match(r"\s*<(!doctype|html)", text, re.IGNORECASE):
            text = html.unescape(re.sub(r"(?s)<(head|style|script)\b.*?</\1>|<[^>]*>", " ", text))
        keys = re.findall(r"=([^&]{8,})", urlsplit(self.url).query)
        for secret in filter(None, (self._basic, self._token, self._password, *keys)):
            text = text.replace(secret, "***").replace(quote(secret, errors="replace"), "***")
        text = " ".join("".join(c if c.isprintable() else " " for c in text[:2000]).split())
        return text if len(text) <= 200 else text[:200] + "..."

    def _logged_in(self, request: urllib.request.Request, limit: int | None) -> Reply:
        reply = self._attempt(request, limit)
        if reply.status != 401 or not self._user or self._token:
            return reply
        if "WWW-Authenticate" not in reply.headers:
            # Virtuoso names its scheme only to a request that has no login at all.
            bare = urllib.request.Request(request.full_url)
            offers = _Exchange(bare, self.timeout).reply().headers.get_all("WWW-Authenticate", [])
        else:
            offers = reply.headers.get_all("WWW-Authenticate", [])
        digest = next((offer[7:] for offer in offers if offer.lower().startswith("digest ")), None)
        if digest is None:
            return reply
        self._challenge = urllib.request.parse_keqv_list(urllib.request.parse_http_list(digest))
        return self._attempt(request, limit)

    def _authorization(self, request: urllib.request.Request) -> str | None:
        if self._token:
            return f"Bearer {self._token}"
        if self._challenge is None:
            return f"Basic {self._basic}" if self._user else None
        try:
            return f"Digest {self._digest.get_authorization(request, self._challenge)}"
        except (ValueError, urllib.error.URLError) as error:
            raise CrmGraphError(f"cannot log in: {error}", file=self.name) from None

    def _attempt(self, request: urllib.request.Request, limit: int | None) -> Reply:
        is_ours = urlsplit(request.full_url)[:2] == urlsplit(self.url)[:2]
        if is_ours and (login := self._authorization(request)):
            request.add_unredirected_header("Authorization", login)
        return _Exchange(request, self.timeout, limit).reply()

    def _refusal(self, reply: Reply) -> Refused:
        said = self.excerpt(reply.body[:100_000].decode("utf-8", "replace"))
        message, hint = f"HTTP {reply.status}: {said}".removesuffix(": "), None
        if reply.status in (401, 403) and (self._user or self._token):
            message = f"the login was refused (HTTP {reply.status})"
            hint = _LOGIN.replace("set", "check")
        elif reply.status == 401:
            message, hint = "the endpoint needs a login (HTTP 401)", _LOGIN
            if not _is_meant_for(self.url):
                hint = "none was sent, as CRMGRAPH_ENDPOINT names another address"
        elif reply.status < 400:
            # Following it would turn a POST into a GET, and might hand the login to another host.
            moved = self.excerpt(shown(urljoin(self.url, reply.headers.get("Location", ""))))
            message, hint = f"the endpoint has moved to {moved}", "use that address"
        elif reply.status in (404, 405, 415):
            hint = "check the path of the address"
        refused = Refused(message, file=self.name, hint=hint)
        refused.status = reply.status
        return refused


def retry_after(reply: Reply) -> float:
    """The seconds that a reply asks to wait, as a number or until a date by the server's clock."""
    asked = reply.headers.get("Retry-After", "").strip()
    if asked.isdecimal():
        return float(asked)
    then, now = parsedate_tz(asked), parsedate_tz(reply.headers.get("Date", ""))
    with suppress(ValueError, OverflowError):
        if then:
            return max(mktime_tz(then) - (mktime_tz(now) if now else time.time()), 0)
    return 0


def _is_meant_for(url: str) -> bool:
    """Whether an address lies under CRMGRAPH_ENDPOINT, if that says whom the login is for."""
    if not (meant := os.environ.get("CRMGRAPH_ENDPOINT", "").strip()):
        return True
    ours, theirs = (urlsplit(urljoin(one, urlsplit(one).path)) for one in (_checked(meant), url))
    same_host = (ours.scheme, ours.netloc.lower()) == (theirs.scheme, theirs.netloc.lower())
    return same_host and (theirs.path + "/").startswith(ours.path.rstrip("/") + "/")


def shown(url: str) -> str:
    """An address without the login or the keys that it may carry."""
    return re.split(r"[?#]", re.sub(r"//.*@", "//", url))[0]


def _checked(url: str) -> str:
    try:
        parts = urlsplit(url)
        if "@" in parts.netloc:
            raise CrmGraphError("a login in the address is not used", file=shown(url), hint=_LOGIN)
        if parts.hostname and parts.port != 0:
            safe = "%/:=&?~+!$,;'@()*[]"
            path, query = quote(parts.path, safe), quote(parts.query, safe)
            return parts._replace(path=path, query=query, fragment="").geturl()
    except ValueError:
        pass
    raise CrmGraphError("is not a valid address", file=shown(url))


class _Exchange(urllib.request.HTTPSHandler, urllib.request.HTTPHandler):
    """One request, in a thread. A socket's own timeout restarts with every byte that arrives."""

    def __init__(
        self, request: urllib.request.Request, timeout: float, limit: int | None = None
    ) -> None:
        super().__init__()
        self._request, self._timeout, self._limit = request, timeout, limit
        self._sockets: list[socket.socket] = []
        self._result: Future[Reply] = Future()
        self._over = False

    def reply(self) -> Reply:
        threading.Thread(target=self._run, daemon=True).start()
        try:
            return self._result.result(self._timeout)
        finally:
            self._over = True
            for opened in self._sockets:
                with suppress(OSError):
                    opened.shutdown(socket.SHUT_RDWR)

    def _run(self) -> None:
        opener = urllib.request.OpenerDirector()
        opener.add_handler(urllib.request.ProxyHandler())
        opener.add_handler(self)
        try:
            with opener.open(self._request, timeout=self._timeout) as response:
                body = response.read(self._limit)
                self._result.set_result(Reply(response.status, response.headers, body))
        except Exception as error:
            cause = error.reason if isinstance(error, urllib.error.URLError) else error
            self._result.set_exception(cause if isinstance(cause, Exception) else error)

    def do_open(self, http_class: Any, req: Any, **options: Any) -> Any:
        exchange = self

        class Watched(http_class):  # type: ignore[misc]
            def connect(self) -> None:
                super().connect()
                exchange._sockets.append(self.sock)
                if exchange._over:
                    raise TimeoutError

        return super().do_open(Watched, req, **options)
