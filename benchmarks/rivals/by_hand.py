"""A hand-written loop that checks and reports nothing, as a ceiling: by_hand.py TABLE OUT."""

from __future__ import annotations

import csv
import sys

from plain_graph import AAT, BASE, CRM, LABEL, TYPE, XSD, term_lines


def escape(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")


def node(iri: str, cls: str, label: str) -> str:
    return f'<{iri}> <{TYPE}> <{CRM}{cls}> .\n<{iri}> <{LABEL}> "{label}" .\n'


def symbol(owner: str, link: str, iri: str, cls: str, text: str) -> str:
    return (
        f"<{owner}> <{CRM}{link}> <{iri}> .\n{node(iri, cls, text)}"
        f'<{iri}> <{CRM}P190_has_symbolic_content> "{text}" .\n'
    )


def dimension(work: str, name: str, value: str, kind: str) -> str:
    iri = f"{work}/dimension-{name}"
    return (
        f"<{work}> <{CRM}P43_has_dimension> <{iri}> .\n{node(iri, 'E54_Dimension', value)}"
        f'<{iri}> <{CRM}P90_has_value> "{value}"^^<{XSD}decimal> .\n'
        f"<{iri}> <{CRM}P91_has_unit> <{AAT}300379097> .\n"
        f"<{iri}> <{CRM}P2_has_type> <{AAT}{kind}> .\n"
    )


def lines(row: dict[str, str], seen: set[str]) -> list[str]:
    work, title = f"{BASE}plain/{row['number']}", escape(row["title"])
    number, making = f"{work}/identifier-number", f"{work}/production"
    actor = f"{BASE}actor/plain/{row['artist_id']}"
    out = [
        node(work, "E22_Human-Made_Object", title),
        symbol(work, "P1_is_identified_by", number, "E42_Identifier", row["number"]),
        symbol(work, "P102_has_title", f"{work}/title", "E35_Title", title),
        node(making, "E12_Production", f"Production of {escape(row['short'])}"),
        f"<{number}> <{CRM}P2_has_type> <{AAT}300312355> .\n"
        f"<{work}> <{CRM}P48_has_preferred_identifier> <{number}> .\n"
        f"<{work}/title> <{CRM}P2_has_type> <{AAT}300404670> .\n"
        f"<{work}> <{CRM}P108i_was_produced_by> <{making}> .\n"
        f"<{making}> <{CRM}P14_carried_out_by> <{actor}> .\n",
    ]
    if actor not in seen:
        seen.add(actor)
        name, iri = escape(row["artist"]), f"{actor}/{row['artist_name']}"
        out += node(actor, "E39_Actor", name)
        out += symbol(actor, "P1_is_identified_by", iri, "E41_Appellation", name)
    if row["kind"]:
        kind = f"{BASE}type/plain/{row['kind_id']}"
        out.append(f"<{work}> <{CRM}P2_has_type> <{kind}> .\n")
        if kind not in seen:
            seen.add(kind)
            out.append(node(kind, "E55_Type", escape(row["kind"])))
    if row["medium"]:
        out.append(f'<{work}> <{CRM}P3_has_note> "{escape(row["medium"])}" .\n')
    if row["year"]:
        span = f"{making}/time-span"
        out.append(
            f"<{making}> <{CRM}P4_has_time-span> <{span}> .\n"
            f"{node(span, 'E52_Time-Span', row['year'])}"
            f'<{span}> <{CRM}P82a_begin_of_the_begin> "{row["begin"]}"^^<{XSD}dateTime> .\n'
            f'<{span}> <{CRM}P82b_end_of_the_end> "{row["end"]}"^^<{XSD}dateTime> .\n'
        )
    for name, kind in (("height", "300055644"), ("width", "300055647")):
        if row[name]:
            out.append(dimension(work, name, row[name], kind))
    return out


def main(table: str, out: str) -> None:
    seen: set[str] = set()
    with open(table, encoding="utf-8", newline="") as file, open(out, "w", encoding="utf-8") as nt:
        for row in csv.DictReader(file):
            nt.write("".join(lines(row, seen)))
        nt.write(term_lines())


if __name__ == "__main__":
    main(*sys.argv[1:])
