"""The lines that a report offers, with which a user settles the fields that were in doubt."""

from __future__ import annotations

import json
import re
from collections.abc import Container, Iterable

from crmgraph.language import Mapping
from crmgraph.language.settling import AS_READ
from crmgraph.records import fold
from crmgraph.report.findings import Finding

_PLAIN = re.compile(r"[^\W\d][\w .-]*\w")


def _offered(found: Finding, mapping: Mapping) -> tuple[str, ...]:
    """The meanings that a finding leaves open: those of its code, or else of its field."""
    if not found.field:
        return ()
    of_field = fold(found.field) if found.code == "weaker-statement" else ""
    return mapping.meanings.get(of_field) or mapping.meanings.get(fold(found.code), ())


def unsettled(findings: Iterable[Finding], mapping: Mapping) -> list[Finding]:
    """The findings, less the doubts about a field that the user has settled."""
    return [
        found
        for found in findings
        if not (_offered(found, mapping) and fold(found.field or "") in mapping.settled)
    ]


def settle_lines(findings: Iterable[Finding], mapping: Mapping, mapped: Container[str]) -> str:
    """A whole mapping file, or nothing if no field is in doubt.

    A field is not among those `mapped` if all its dates were set apart under other names.
    """
    fields: dict[str, tuple[str, ...]] = {}
    for found in findings:
        meanings, field = _offered(found, mapping), found.field or ""
        if meanings and mapping.reads(field):
            if field not in mapped and meanings[0] == AS_READ:
                meanings = (*meanings[1:], AS_READ)
            fields.setdefault(field, meanings)
    if not fields:
        return ""
    parent = mapping.name if mapping.built_in else mapping.file
    lines = [f"extends: {quoted(parent)}", "settle:"]
    for field, (first, *others) in sorted(fields.items()):
        lines.append(f"  {quoted(field)}: {first}  # or: {', '.join(others)}")
    return "\n".join(lines) + "\n"


def quoted(text: str) -> str:
    """As it must be written in YAML."""
    return text if _PLAIN.fullmatch(text) else json.dumps(text, ensure_ascii=False)
