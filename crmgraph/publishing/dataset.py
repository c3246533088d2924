"""The data set as a whole: its title, licence, figures and citation, and these in VoID and DCAT."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from urllib.parse import unquote, urlsplit

from crmgraph.errors import CrmGraphError
from crmgraph.language.iris import check_base
from crmgraph.namespaces import CRM, PREFIXES, as_iri
from crmgraph.rdf.terms import quoted, turtle_iri

DUMP = "dump.ttl.gz"
_BASE = re.compile(r"https?://[^/?#@]+/((?!\.+/)([\w.~@+,=:-]|%20)+/)*", re.ASCII)
_CREATIVE_COMMONS = re.compile(
    r"https?://creativecommons\.org/(?:licenses|publicdomain)/(zero|by[a-z-]*)/(\d\.\d)/?"
)
_PREFIXES = {
    "dcat": "http://www.w3.org/ns/dcat#",
    "dct": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "spdx": "http://spdx.org/rdf/terms#",
    "void": "http://rdfs.org/ns/void#",
    **PREFIXES,
}
_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"


@dataclass
class Dataset:
    """The user gives the first five. The rest is known once the graph has been read."""

    base: str
    title: str
    license: str
    publisher: str = ""
    description: str = ""
    issued: str = ""
    modified: str = ""
    digest: str = ""  # of the statements
    checksum: str = ""  # SHA-256 of the dump
    dump_size: int = 0
    triples: int = 0
    records: int = 0
    classes: dict[str, int] = field(default_factory=dict)  # the instances of each
    example: str = ""

    def __post_init__(self) -> None:
        self.base = check_base(self.base)
        if not _BASE.fullmatch(self.base):
            hint = "give the one that you mapped with, such as https://data.example.org/"
            raise CrmGraphError(f"the base {self.base!r} is no address for a site", hint=hint)
        if as_iri(self.license) != self.license:
            hint = "give one such as https://creativecommons.org/licenses/by/4.0/"
            raise CrmGraphError(f"the licence {self.license!r} is not an IRI", hint=hint)
        if not self.title.strip():
            raise CrmGraphError("the title is empty")
        self.publisher = self.publisher or urlsplit(self.base).hostname or ""

    @property
    def path(self) -> str:
        """That of the base, as a server sees it."""
        return unquote(urlsplit(self.base).path)

    @property
    def license_name(self) -> str:
        found = _CREATIVE_COMMONS.fullmatch(self.license)
        if not found:
            return self.license
        return f"CC0 {found[2]}" if found[1] == "zero" else f"CC {found[1].upper()} {found[2]}"

    @property
    def version(self) -> str:
        """It changes when the statements do."""
        return f"{self.modified}-{self.digest[:8]}"

    @property
    def citation(self) -> str:
        who, title = self.publisher.rstrip("."), self.title.rstrip(".")
        return (
            f"{who} ({self.modified[:4]}). {title}, version {self.version} [data set]. {self.base}"
        )

    def void(self) -> bytes:
        base, dump = self.base, f"<{self.base}{DUMP}>"
        lines = [f"@prefix {name}: <{iri}> ." for name, iri in sorted(_PREFIXES.items())]
        about = [
            "a void:Dataset, dcat:Dataset",
            f"dct:title {quoted(self.title)}",
            *([f"dct:description {quoted(self.description)}"] if self.description else []),
            f"dct:publisher <{base}void.ttl#publisher>",
            f"dct:license <{self.license}>",
            f'dct:issued "{self.issued}"^^xsd:date',
            f'dct:modified "{self.modified}"^^xsd:date',
            f"dcat:version {quoted(self.version)}",
            f"dct:bibliographicCitation {quoted(self.citation)}",
            f"dcat:landingPage <{base}>",
            f"dcat:distribution <{base}void.ttl#dump>",
            f"void:dataDump {dump}",
            f"void:uriSpace {quoted(base)}",
            f"void:vocabulary <{CRM}>",
            *([f"void:exampleResource <{self.example}>"] if self.example else []),
            f"void:triples {self.triples}",
            f"void:entities {self.records}",
            *(
                f"void:classPartition [ void:class {turtle_iri(cls)} ; void:entities {count} ]"
                for cls, count in sorted(self.classes.items())
            ),
        ]
        distribution = [
            "a dcat:Distribution",
            f"dcat:downloadURL {dump}",
            f"dcat:mediaType <{_MEDIA_TYPES}text/turtle>",
            f"dcat:compressFormat <{_MEDIA_TYPES}application/gzip>",
            f'dcat:byteSize "{self.dump_size}"^^xsd:nonNegativeInteger',
            f"dct:license <{self.license}>",
            "spdx:checksum [ spdx:algorithm spdx:checksumAlgorithm_sha256 ; "
            f'spdx:checksumValue "{self.checksum}"^^xsd:hexBinary ]',
        ]
        publisher = ["a foaf:Agent", f"foaf:name {quoted(self.publisher)}"]
        for name, said in (("dataset", about), ("dump", distribution), ("publisher", publisher)):
            lines.append(f"\n<{base}void.ttl#{name}>\n    " + " ;\n    ".join(said) + " .")
        return "\n".join([*lines, ""]).encode()
