"""Repairs for a step that does not compose."""

from __future__ import annotations

from crmgraph.ontology import Class, Ontology, Property

_USUAL = (("P108i", "E12"), ("P94i", "E65"), ("P98i", "E67"), ("P95i", "E66"), ("P128", "E33"))


def repair_domain(
    ontology: Ontology, start: tuple[Class, ...], prop: Property, end: tuple[Class, ...]
) -> str | None:
    for code, middle in _USUAL:
        if ontology.fits(start, ontology.prop(code).domain) and ontology.fits(
            [ontology.cls(middle)], prop.domain
        ):
            return f"did you mean {code} > {middle} > {prop.code}?"
    return None


def repair_range(
    ontology: Ontology, start: tuple[Class, ...], prop: Property, end: tuple[Class, ...]
) -> str | None:
    target = ontology.get(prop.range)
    return f"did you mean {prop.code} > {target.code}?" if target else None
