"""JSON-LD with its contexts written in place, so that parsing needs no network."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import urljoin, urlsplit

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath
from crmgraph.rdf import linked_art

_ACCEPT = "application/ld+json, */*;q=0.1"
_TIMEOUT = 30
_LARGEST_CONTEXT = 20_000_000


def decode(data: bytes, name: StrPath, line: int | None = None) -> Any:
    """`line` is where the JSON stands, if it is one line of a file."""
    try:
        return json.loads(data)
    except json.JSONDecodeError as error:
        message, line = f"not valid JSON: {error.msg} (column {error.colno})", line or error.lineno
        raise CrmGraphError(message, file=name, line=line, hint="repair it") from error
    except UnicodeError as error:
        hint = "save it as UTF-8"
        raise CrmGraphError("not valid UTF-8", file=name, line=line, hint=hint) from error
    except ValueError as error:
        message = f"not valid JSON: {error}"
        raise CrmGraphError(message, file=name, line=line, hint="repair it") from error


def _words(value: Any) -> Iterator[str]:
    """Every key and text of a JSON value."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | dict):
        for item in [*value, *value.values()] if isinstance(value, dict) else value:
            yield from _words(item)


class Inliner:
    """`trail` is the addresses that led to a value: the document's, then those of contexts."""

    def __init__(self, name: str, copies: Mapping[str, StrPath], allow_remote: bool) -> None:
        self._name, self._copies, self._allow_remote = name, copies, allow_remote
        self._loaded: dict[str, list[Any]] = {}
        self._document: Any = None
        self._linked_art: list[Any] = []
        self.defined: set[str] = set()  # by any context
        self.keys: set[str] = set()  # of the last document
        self.types: set[str] = set()
        self.has_relative_vocabulary = False

    def inline(self, document: Any, base: str) -> Any:
        """The document, with each context that it names by address replaced by its content."""
        self._document, self._linked_art = document, []
        self.keys, self.types = set(), set()
        return self.walk(document, (base,))

    def known(self) -> set[str]:
        """The terms that the last document could have used."""
        return self.defined | {key.name for key in linked_art.all_keys() if self._linked_art}

    def walk(self, value: Any, trail: tuple[str, ...]) -> Any:
        if isinstance(value, list):
            return [self.walk(item, trail) for item in value]
        if not isinstance(value, dict) or "@value" in value:
            return value
        if len(trail) == 1:
            self.keys.update(value)
            if isinstance(kind := value.get("@type", value.get("type")), str):
                self.types.add(kind)
        return {
            key: self._contexts(item, trail) if key == "@context" else self.walk(item, trail)
            for key, item in value.items()
        }

    def _contexts(self, value: Any, trail: tuple[str, ...]) -> list[Any]:
        found: list[Any] = []
        for item in value if isinstance(value, list) else [value]:
            if isinstance(item, str):
                found += self._load(item, trail)
                continue
            context = self.walk(item, trail)
            if isinstance(context, dict) and isinstance(context.get("@import"), str):
                for imported in self._load(context.pop("@import"), trail):
                    context = {**imported, **context} if isinstance(imported, dict) else context
            found.append(context)
        for terms in (context for context in found if isinstance(context, dict)):
            self.defined.update(terms)
            self.has_relative_vocabulary |= ":" not in str(terms.get("@vocab") or ":")
        return found

    def _load(self, reference: str, trail: tuple[str, ...]) -> list[Any]:
        try:
            address = reference if reference in self._copies else urljoin(trail[-1], reference)
        except ValueError as error:
            message = f"the context {reference} is not an address"
            raise CrmGraphError(message, file=self._name) from error
        if linked_art.is_context(address) and address not in self._copies:
            if len(trail) > 1:  # under another context, whose words may be Linked Art's too
                return [linked_art.context({key.name for key in linked_art.all_keys()})]
            if not self._linked_art:
                words = set(_words(self._document))
                self._linked_art = [linked_art.context(words)]
                self.defined.update(key.name for key in linked_art.all_keys() if key.name in words)
            return self._linked_art
        if address in trail:
            raise CrmGraphError(f"the context {address} includes itself", file=self._name)
        if address not in self._loaded:
            document = decode(self._fetch(address, trail), self._copies.get(address, address))
            if not isinstance(document, dict) or "@context" not in document:
                raise CrmGraphError(f"the context {address} has no @context", file=self._name)
            self._loaded[address] = self._contexts(document["@context"], (*trail, address))
        return self._loaded[address]

    def _fetch(self, address: str, trail: tuple[str, ...]) -> bytes:
        from http.client import HTTPException
        from urllib.request import url2pathname

        from crmgraph.net import download

        parts = urlsplit(address)
        supply = f"give a copy with --context {address}=FILE (contexts= in Python)"
        try:
            if address in self._copies:
                return Path(self._copies[address]).read_bytes()
            # A local document may name a local context; a remote one may not.
            if parts.scheme == "file" and not parts.netloc and trail[-1].startswith("file:"):
                with open(url2pathname(parts.path), "rb") as local:
                    return local.read(_LARGEST_CONTEXT)
            if self._allow_remote and parts.scheme in ("http", "https"):
                return download(address, _ACCEPT, _TIMEOUT, _LARGEST_CONTEXT)
        except (OSError, HTTPException, ValueError) as error:
            message = f"cannot read the context {address}: {error}"
            raise CrmGraphError(message, file=self._name, hint=supply) from error
        if parts.scheme in ("http", "https"):
            supply += ", or let crmgraph fetch it with --allow-remote (allow_remote=True)"
        raise CrmGraphError(f"needs the remote context {address}", file=self._name, hint=supply)
