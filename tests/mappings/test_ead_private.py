"""What a finding aid marks as not public is in neither the graph nor the report."""

import copy
from collections import defaultdict

import pytest
from lxml import etree
from mappings.asking_dc import Mapped
from mappings.finding_aids import finding_aid, unit

from crmgraph import CrmGraphError

NOTE = "<odd {}><p>hush</p></odd>"
DRAFT = '<odd type="publicationStatus"><p>{}</p></odd>'


def shown(source, **options):
    mapped = Mapped(source, "ead", keep_unmapped=True, **options)
    return mapped.text + str(mapped.report.findings)


@pytest.mark.parametrize("name", ["ead2002", "ead3"])
def test_any_element_may_be_internal(root, tmp_path, name):
    whole = etree.parse(root / "examples" / "ead" / f"{name}.xml").getroot()
    rounds = defaultdict(list)  # every other element of one depth, so that its neighbours stay
    for place, one in enumerate(whole.iter(etree.Element)):
        rounds[len(list(one.iterancestors())), len(list(one.itersiblings())) % 2].append(place)
    for number, places in enumerate(rounds.values()):
        tree = copy.deepcopy(whole)
        elements = list(tree.iter(etree.Element))
        for place in places:
            for inner in elements[place].iter(etree.Element):
                inner.text = "hush"
                inner.attrib.update(dict.fromkeys(inner.attrib, "hush"))
            elements[place].set("audience", "internal")
        (tmp_path / f"{number}.xml").write_bytes(etree.tostring(tree))
    assert "hush" not in shown(tmp_path)
    assert "hush" in shown(tmp_path / "1.xml", include_private=True)


@pytest.mark.parametrize(
    "padding", ["", "<!--" + " " * 9_000_000 + "-->"], ids=["small", "on disk"]
)
def test_any_spelling_withholds(tmp_path, padding):
    marks = ['audience=" Internal "', "AUDIENCE='INTERNAL'", 'ead:audience="internal"',
             'audience="intern"', 'audience="staff"', 'audience="external internal"']  # fmt: skip
    units = [unit(n, rest=NOTE.format(mark)) for n, mark in enumerate(marks)]
    units += [unit("hush").replace("<c>", f"<c {mark}>") for mark in marks]
    units += [unit("hush", rest=DRAFT.format("Draft")), unit("out", rest=DRAFT.format("Publié"))]
    units += [unit("open").replace("<c>", '<c audience="External">'), padding]
    text = shown(finding_aid(tmp_path, "".join(units)))
    assert "hush" not in text
    assert '"open"' in text and '"out"' in text


def test_a_default_audience_in_the_doctype(tmp_path):
    file = finding_aid(tmp_path, unit(1, rest=NOTE.format("")))
    file.write_text(f'<!DOCTYPE ead [<!ATTLIST odd audience CDATA "internal">]>{file.read_text()}')
    with pytest.raises(CrmGraphError, match="default audience"):
        shown(file)


@pytest.mark.parametrize(
    ("control", "note"), [('<maintenancestatus value="deleted"/>', ""), ("", DRAFT.format("draft"))]
)
def test_a_whole_finding_aid_is_withheld(tmp_path, control, note):
    file = tmp_path / "aid.xml"
    archdesc = unit("hush", rest=note, tag="archdesc")
    file.write_text(f"<ead><control><recordid>hush</recordid>{control}</control>{archdesc}</ead>")
    assert "hush" not in shown(file)
    assert "hush" in shown(file, include_private=True)


def test_a_withheld_lender_leaves_no_node_behind(tmp_path):
    file = tmp_path / "aid.xml"
    file.write_text(
        "<ead><eadheader><eadid>a</eadid></eadheader><archdesc level='fonds'><did>"
        "<unittitle>Papers</unittitle><origination><persname role='lender'>Hush, Ann</persname>"
        "</origination></did></archdesc></ead>"
    )
    assert "Hush" not in shown(file)
    assert "E13" not in shown(file)
    assert "E13" in shown(file, include_private=True)
