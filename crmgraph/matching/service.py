"""An authority that is a service of the W3C Reconciliation API 0.2."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlencode

from crmgraph import net
from crmgraph.errors import CrmGraphError
from crmgraph.matching.entries import Entry
from crmgraph.matching.kinds import EntryKind
from crmgraph.matching.records import Record, kind_named
from crmgraph.namespaces import as_iri
from crmgraph.report.findings import Finding
from crmgraph.report.progress import progress_bar
from crmgraph.values.addresses import address_of, authority_id, usual_address

Json = dict[str, Any]

_BATCH = 20
_CANDIDATES = 5
_LARGEST_ANSWER = 20_000_000  # bytes
_QUERY_SIZE = 10_000  # a query takes as long as this many bytes of a file, for the progress bar


class KeptAnswers:
    """What one service has said. Each answer is a line of JSON, added as soon as it arrives."""

    def __init__(self, path: Path | None, url: str) -> None:
        self._path = path
        self._service = hashlib.sha256(url.encode()).hexdigest()[:12]  # an address may hold a key
        self.known: dict[str, Any] = {}
        for line in path.read_bytes().splitlines() if path and path.exists() else ():
            with suppress(ValueError, KeyError, TypeError):  # a killed run may have cut it short
                if (kept := json.loads(line))["service"] == self._service:
                    self.known[kept["query"]] = kept["answer"]

    def add(self, answers: Json) -> None:
        self.known |= answers
        if self._path:
            kept = ({"service": self._service, "query": q, "answer": a} for q, a in answers.items())
            with self._path.open("a", encoding="utf-8") as file:
                file.write("".join(f"\n{json.dumps(line)}" for line in kept))


class Service:
    """It is sent names alone, and no login. Its candidates are weighed like any other nodes."""

    def __init__(self, url: str, answers: Path | None, id_base: str | None, timeout: float) -> None:
        self._url, self._name, self._id_base = url, net.shown(url), id_base
        self._timeout = net.checked_timeout(timeout)
        self._answers = KeptAnswers(answers, url)
        self._has_answered = False
        self.findings: list[Finding] = []

    def records(self, kind: EntryKind, entries: Sequence[Entry]) -> Iterator[Entry]:
        types = [one for one in _objects(self._manifest.get("defaultTypes")) if "id" in one]
        kinds = [_kind([one]) for one in types]
        if types and all(kinds) and kind.name not in kinds:
            return  # it has nothing of this kind
        fitting = [one["id"] for one, named in zip(types, kinds, strict=True) if named == kind.name]
        options = {"type": fitting[0]} if len(fitting) == 1 else {}
        # The matcher leaves out what names nothing, such as "Unknown".
        names = {entry.label for entry in kind.matcher(entries).entries if entry.label}
        found = self._candidates(sorted(names), options)
        turned = {_turned(name) for name in names if kind.name == "actors" and not found[name]}
        found |= self._candidates(sorted(turned - names), options)
        records = (self._record(one) for candidates in found.values() for one in candidates)
        for record in {record.iri: record for record in records}.values():
            if record.may_be(kind.name):
                yield record.entry(kind.name)

    @cached_property
    def _manifest(self) -> Json:
        if "" not in self._answers.known:
            manifest = self._ask(None)
            if "name" not in manifest or not {"identifierSpace", "view", "versions"} & set(
                manifest
            ):
                raise self._refusal("no manifest of a reconciliation service")
            self._answers.add({"": manifest})
        return dict(self._answers.known[""])

    def _candidates(self, names: list[str], options: Json) -> dict[str, list[Json]]:
        queries = {name: {"query": name, "limit": _CANDIDATES, **options} for name in names}
        keys = {name: json.dumps(query, sort_keys=True) for name, query in queries.items()}
        new = [name for name in names if keys[name] not in self._answers.known]
        asked = self._manifest.get("batchSize")
        size = min(asked, _BATCH) if isinstance(asked, int) and asked > 0 else _BATCH
        with progress_bar(len(new) * _QUERY_SIZE) as start:
            advance = start and start("Asking", len(new))
            for at in range(0, len(new), size):
                batch = {f"q{number}": name for number, name in enumerate(new[at : at + size])}
                reply = self._ask({number: queries[name] for number, name in batch.items()})
                self._answers.add({keys[name]: _result(reply[n]) for n, name in batch.items()})
                if advance:
                    advance(len(batch))
        return {name: _result({"result": self._answers.known[keys[name]]}) for name in names}

    def _ask(self, queries: Json | None) -> Json:
        attempt = partial(self._try, queries)
        answer: Json = net.patiently(attempt, self._name, has_answered=self._has_answered)
        self._has_answered = True
        return answer

    def _try(self, queries: Json | None) -> Json | net.Setback:
        form = queries and urlencode({"queries": json.dumps(queries)}).encode()
        accept, limit = "application/json", _LARGEST_ANSWER
        reply = net.try_fetch("service", self._url, accept, self._timeout, limit, form or None)
        if isinstance(reply, net.Setback):
            return reply
        if reply.status >= 500:
            return net.Setback(f"the service failed (HTTP {reply.status})")
        if reply.status >= 300:
            raise self._refusal(f"HTTP {reply.status}")
        answer = None
        with suppress(ValueError, RecursionError):
            answer = json.loads(reply.body)
        if isinstance(answer, dict) and all(_has_result(answer.get(n)) for n in queries or ()):
            return answer
        if queries is None:
            raise self._refusal("something that is not JSON")
        return net.Setback("the service's answer is cut short, or lacks a result for each name")

    def _refusal(self, what: str) -> CrmGraphError:
        hint = "check that this is the address of a reconciliation service"
        return CrmGraphError(f"the service answered with {what}", file=self._name, hint=hint)

    def _record(self, candidate: Json) -> Record:
        name, *told = str(candidate["name"]).split(" | ")  # the GND adds the years in this way
        description = "; ".join(filter(None, [*told, str(candidate.get("description") or "")]))
        kind = _kind(_objects(candidate.get("type")))
        return Record(self._iri(str(candidate["id"])), [name], self._name, kind, description[:300])

    def _iri(self, id: str) -> str:
        """From the space of its ids, or else from the address at which it shows a record."""
        space = str(self._manifest.get("identifierSpace", ""))
        view = "".join(str(one.get("url", "")) for one in _objects([self._manifest.get("view")]))
        choices = [
            as_iri(id),
            address_of(id, base=space) if space.endswith(("/", "#", ":")) else None,
            as_iri(view.replace("{{id}}", quote(id))) if "{{id}}" in view else None,
        ]
        iris = list(filter(None, choices))
        if self._id_base and not choices[0]:
            iris = [address_of(id, base=self._id_base) or ""]
        if not any(iris):
            hint = "give what goes before its ids with --id-base"
            raise CrmGraphError(f"the service's id {id!r} is no IRI", file=self._name, hint=hint)
        return usual_address(next(filter(authority_id, iris), iris[0]))


def _objects(values: object) -> list[Json]:
    """Some services give a type as its id alone."""
    listed = values if isinstance(values, list) else []
    return [one if isinstance(one, dict) else {"id": one} for one in listed if one]


def _kind(types: list[Json]) -> str:
    return kind_named(" ".join(f"{one.get('id', '')} {one.get('name', '')}" for one in types))


def _has_result(answer: object) -> bool:
    return isinstance(answer, dict) and isinstance(answer.get("result"), list)


def _result(answer: Json) -> list[Json]:
    return [one for one in _objects(answer["result"]) if one.get("id") and one.get("name")]


def _turned(name: str) -> str:
    """For a service that looks for the very text.

    >>> _turned("Marrow, Edith"), _turned("Edith Marrow")
    ('Edith Marrow', 'Marrow, Edith')
    """
    surname, comma, forenames = name.partition(", ")
    if comma:
        return f"{forenames} {surname}"
    forenames, space, surname = name.rpartition(" ")
    return f"{surname}, {forenames}" if space else name
