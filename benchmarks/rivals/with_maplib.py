"""maplib, with Polars building the terms: with_maplib.py TABLE OUT."""

from __future__ import annotations

import re
import sys

import polars as pl
from maplib import IRI, Model, Parameter, RDFType, Template, Triple, Variable
from plain_graph import TRIPLES, XSD, Text, term_lines


def main(table: str, out: str) -> None:
    columns: dict[str | Text, Variable] = {}
    parameters, expressions = [], []

    def term(value: str | Text) -> Variable | IRI:
        text = value.template if isinstance(value, Text) else value
        if "{" not in text:
            return IRI(text)
        if value not in columns:
            name = f"c{len(columns)}"
            columns[value] = Variable(name)
            pieces = re.split(r"\{(\w+)\}", text)
            joined = [pl.col(p) if n % 2 else pl.lit(p) for n, p in enumerate(pieces) if p]
            column, kind = pl.concat_str(joined), RDFType.IRI
            if isinstance(value, Text):
                kind = RDFType.Literal(value.datatype or XSD + "string")
                if value.datatype == XSD + "dateTime":
                    column = column.str.to_datetime("%Y-%m-%dT%H:%M:%S", time_zone="UTC")
                elif value.datatype:
                    column = column.cast(pl.Decimal(38, 12))
            expressions.append(column.alias(name))
            parameters.append(Parameter(columns[value], optional=True, rdf_type=kind))
        return columns[value]

    instances = [Triple(term(s), IRI(p), term(o)) for s, p, o in TRIPLES]
    model = Model()
    frame = pl.read_csv(table, infer_schema=False).select(expressions)
    model.map(Template(IRI("urn:map:plain"), parameters, instances), frame, validate_iris=False)
    model.write(out, format="ntriples")
    with open(out, "a", encoding="utf-8") as file:
        file.write(term_lines())


if __name__ == "__main__":
    main(*sys.argv[1:])
