"""Dublin Core as institutions really write it."""

import csv

from mappings.asking_dc import load

import crmgraph
from crmgraph.records import Node
from crmgraph.sources.select import Evaluator


def test_every_file_maps_with_no_mapping_named(shared, oracle, tmp_path):
    with (shared / "corpus" / "SOURCES.tsv").open(encoding="utf-8") as lines:
        counts = {row["file"]: row["records"] for row in csv.DictReader(lines, delimiter="\t")}
    files = sorted((shared / "corpus" / "dc").iterdir())
    assert files
    for file in files:
        report = crmgraph.convert(file, output=tmp_path / f"{file.stem}.nt").report
        expected = int(counts[f"dc/{file.name}"] or 1)
        assert (report.mappings, report.records_mapped) == (["dc"], expected), file.name
        assert report.conforms, file.name
    assert oracle(*tmp_path.glob("*.nt")) == "0 faults"


def test_the_share_of_real_types_that_get_a_class(shared):
    """The figure in the mapping's description."""
    tests = [Evaluator().tester(kind.conditions) for kind in load("dc").kinds if kind.conditions]
    classed = total = 0
    with (shared / "corpus/nz/digitalnz_facet_dc_type.csv").open(encoding="utf-8") as lines:
        for row in csv.DictReader(lines):
            record = Node("dc")
            for text in row["value"].split(";"):
                record.add(Node("type", text.strip()))
            total += int(row["count"])
            classed += int(row["count"]) * any(test(record, None, None) for test in tests)
    assert f"{classed / total:.0%} of the {total:,} uses" in load("dc").description
