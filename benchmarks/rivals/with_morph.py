"""Morph-KGC, through its command line's own entry point: with_morph.py TABLE OUT PROCESSES."""

from __future__ import annotations

import re
import runpy
import sys
from itertools import groupby
from pathlib import Path

from plain_graph import TRIPLES, Text, term_lines


def _map(template: str) -> str:
    if whole := re.fullmatch(r"\{(\w+)\}", template):
        return f'rml:reference "{whole[1]}"'
    return f'rr:template "{template}"' if "{" in template else f"rr:constant <{template}>"


def _object(value: str | Text) -> str:
    if not isinstance(value, Text):
        return _map(value)
    datatype = f" ; rr:datatype <{value.datatype}>" if value.datatype else ""
    return f"{_map(value.template)} ; rr:termType rr:Literal{datatype}"


def rml(table: str) -> str:
    text = """@prefix rr: <http://www.w3.org/ns/r2rml#> .
        @prefix rml: <http://semweb.mmlab.be/ns/rml#> .
        @prefix ql: <http://semweb.mmlab.be/ns/ql#> ."""
    by_subject = groupby(sorted(TRIPLES, key=lambda triple: triple[0]), lambda triple: triple[0])
    for number, (subject, triples) in enumerate(by_subject):
        links = " , ".join(
            f"[ rr:predicate <{p}> ; rr:objectMap [ {_object(o)} ] ]" for _, p, o in triples
        )
        text += f"""
            <urn:map:{number}> a rr:TriplesMap ;
              rml:logicalSource [ rml:source "{table}" ; rml:referenceFormulation ql:CSV ] ;
              rr:subjectMap [ {_map(subject)} ] ; rr:predicateObjectMap {links} ."""
    return text


def main(table: str, out: str, processes: str) -> None:
    rules, settings = Path(out).with_suffix(".rml.ttl"), Path(out).with_suffix(".ini")
    rules.write_text(rml(table))
    settings.write_text(
        f"[CONFIGURATION]\noutput_file={out}\nnumber_of_processes={processes}\nna_values=\n"
        f"logging_level=ERROR\n[table]\nmappings={rules}\n"
    )
    sys.argv[1:] = [str(settings)]
    runpy.run_module("morph_kgc", run_name="__main__", alter_sys=True)
    with open(out, "a", encoding="utf-8") as file:
        file.write(term_lines())


if __name__ == "__main__":
    main(*sys.argv[1:])
