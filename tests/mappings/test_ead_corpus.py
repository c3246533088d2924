"""Real finding aids, checked by the oracle and, with lxml, against the source."""

import csv
import re
import unicodedata

import pyoxigraph
import pytest
from lxml import etree

import crmgraph

FILES = """anf_FRAN_IR_003500 anf_FRAN_IR_054639 aspace_voorhis_dtd cegesoma_photo_fr
    ehri_terezin_latin1 emory_leverette135 nationaalarchief_2.08.22_nl ncsu_mc00042_ead3
    ncsu_mc00338_ead3_large niod_38640_nl nlm_alphaomegaalpha princeton_C1571_ead3 stanford_a0011
    umn_sw0116_ead3 ushmm_irn1351_large yadvashem_m19_he"""


def squeezed(text):
    return re.sub(r"\s+", "", unicodedata.normalize("NFC", text))


def texts(file):
    """Each run of text in the file, and whether it is inside something internal."""
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    for element in etree.parse(file, parser).iter(etree.Element):
        internal = bool(element.xpath("ancestor-or-self::*[@audience='internal']"))
        for run in element.xpath("text()"):
            if run.strip():
                yield squeezed(run), internal


def literals(graph):
    triples = pyoxigraph.parse(path=graph)
    return {squeezed(t.object.value) for t in triples if isinstance(t.object, pyoxigraph.Literal)}


@pytest.fixture(scope="module")
def records(shared):
    with open(shared / "corpus" / "SOURCES.tsv", encoding="utf-8") as table:
        rows = csv.DictReader(table, delimiter="\t")
        return {row["file"]: int(row["records"]) for row in rows if row["file"].startswith("ead/")}


def test_every_file_is_tested(records):
    assert set(records) == {f"ead/{name}.xml" for name in FILES.split()}


@pytest.mark.parametrize("name", FILES.split())
def test_a_real_finding_aid(shared, oracle, records, tmp_path, name):
    file, graph = shared / "corpus" / "ead" / f"{name}.xml", tmp_path / "graph.nt"
    report = crmgraph.convert(file, output=graph).report
    assert oracle(graph) == "0 faults"
    # Stanford's archdesc is internal, and with it the one component.
    assert report.records_withheld == (name == "stanford_a0011")
    assert report.records_mapped + report.records_withheld == records[f"ead/{name}.xml"]

    whole = literals(graph)
    joined, runs = "\n".join(whole), list(texts(file))
    public = [text for text, internal in runs if not internal]
    missing = [text for text in public if text not in whole and text not in joined]
    assert len(missing) <= len(runs) / 100, missing

    shown = "\n".join(public)
    secrets = {text for text, internal in runs if internal and len(text) > 12 and text not in shown}
    assert not [text for text in secrets if text in joined]
