"""What a site remembers from one run to the next. Of a record that has gone, only the IRI."""

from __future__ import annotations

import gzip
import zlib
from dataclasses import dataclass, field
from pathlib import Path

import orjson

from crmgraph.errors import CrmGraphError
from crmgraph.publishing.successors import Fingerprint

MANIFEST = ".crmgraph-site.json.gz"
_FORMAT = 1


@dataclass
class Manifest:
    base: str
    issued: str = ""  # the day of the first run
    modified: str = ""  # the day on which the data last changed
    digest: str = ""  # of the statements
    records: dict[str, Fingerprint] = field(default_factory=dict)
    # Other IRIs that answer, each with its record: retired ones, and the parts of records.
    moved: dict[str, str] = field(default_factory=dict)
    parts: dict[str, str] = field(default_factory=dict)
    gone: list[str] = field(default_factory=list)
    files: list[str] = field(default_factory=list)

    @classmethod
    def read(cls, site: Path) -> Manifest | None:
        file = site / MANIFEST
        if not file.exists():
            return None
        try:
            fields = orjson.loads(gzip.decompress(file.read_bytes()))
            if fields.pop("format") != _FORMAT:
                message = "a later version of crmgraph wrote this site"
                raise CrmGraphError(message, file=file, hint="upgrade crmgraph")
            fields["records"] = {iri: Fingerprint(*row) for iri, row in fields["records"].items()}
            return cls(**fields)
        except (OSError, EOFError, zlib.error, ValueError, LookupError, TypeError, AttributeError):
            hint = "restore it from a backup, or publish to a new folder and lose the redirects"
            raise CrmGraphError("this file is damaged", file=file, hint=hint) from None

    def encoded(self) -> bytes:
        text = orjson.dumps({"format": _FORMAT, **vars(self)}, default=list)
        return gzip.compress(text, compresslevel=3, mtime=0)

    def rebase(self, base: str) -> None:
        """The site has moved, and each IRI with it."""

        def moved(iri: str) -> str:
            return base + iri.removeprefix(self.base) if iri.startswith(self.base) else iri

        self.records = {moved(iri): record for iri, record in self.records.items()}
        self.moved = {moved(iri): moved(heir) for iri, heir in self.moved.items()}
        self.parts = {moved(iri): moved(owner) for iri, owner in self.parts.items()}
        self.gone = list(map(moved, self.gone))
        self.base = base
