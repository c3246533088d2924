"""A finding aid that is kept on disk gives what it gives in memory."""

import json

import pytest

import crmgraph
from crmgraph.engine.runtime import mapper
from crmgraph.readers import limits, streams
from crmgraph.records import pages


def aid(components, head="<eadid>A</eadid>", prolog=""):
    return f"""{prolog}<ead><eadheader>{head}</eadheader>
<archdesc level="fonds"><did><unittitle>Papers</unittitle><unitdate>1900</unitdate></did>
<dsc>{components}</dsc>
<scopecontent><p>After the list</p></scopecontent></archdesc></ead>"""


def unit(title, inside="", did="", attributes=""):
    return f"\n<c {attributes}><did><unittitle>{title}</unittitle>{did}</did>{inside}</c>"


@pytest.fixture
def both(tmp_path, monkeypatch):
    """Map in memory and in pages. Gives the lines, the report, and the most pages open at once."""

    def run(source, mapping, options):
        report = crmgraph.convert(source, mapping, output=tmp_path / "out.nt", **options).report
        report.save(tmp_path / "report.json")
        out = tmp_path / "out.nt"
        lines = sorted(out.read_text("utf-8").split("\n")) if out.exists() else []
        return lines, json.loads((tmp_path / "report.json").read_text("utf-8"))

    def compare(source, mapping="ead", **options):
        if isinstance(source, str):
            text, source = source, tmp_path / "aid.xml"
            source.write_bytes(text.encode("utf-8", "surrogateescape"))
        opened, most, read = [], [0], pages.Page._open

        def counted(page):
            opened[:] = [page, *(one for one in opened if one.is_open)]
            most[0] = max(most[0], len(opened))
            return read(page)

        with monkeypatch.context() as patch:
            patch.setattr(limits, "IN_MEMORY", limits.FINDING_AID)
            lines, report = run(source, mapping, options)
            patch.setattr(limits, "IN_MEMORY", 0)
            patch.setattr(streams, "CHUNK", 100)
            patch.setattr(mapper, "_MOST_LINES", 10)
            patch.setattr(pages.Page, "_open", counted)
            assert run(source, mapping, options) == (lines, report)
        return "\n".join(lines), report, most[0]

    return compare


@pytest.mark.parametrize("options", [{}, {"include_private": True, "keep_unmapped": True}])
def test_the_examples(both, root, options):
    assert both(root / "examples" / "ead", **options)[2] > 0


def test_real_finding_aids(both, shared):
    files = [one for one in (shared / "corpus" / "ead").iterdir() if one.stat().st_size < 1e6]
    _, report, most = both(sorted(files))
    assert report["records_mapped"] > 500 and most > 0


def test_only_the_components_in_hand_are_open(both):
    files = "".join(unit(f"File {n}", did="<unitdate>1901</unitdate>") for n in range(30))
    _, report, most = both(aid(unit("Series", unit("Subseries", files)) * 3 + files))
    assert (report["records_mapped"], most) == (1 + 3 * 32 + 30, 3)


def test_private_parts_stay_out(both):
    secret = 'audience="internal"'
    inner = unit("Secret", unit("Secret too"), attributes=secret) + unit("Open")
    note = f"<odd><p>Seen <persname {secret}>Secret name</persname></p></odd>"
    text, report, _ = both(aid(unit("Series", note + inner) + inner))
    assert "Secret" not in text and "Seen" in text and report["records_withheld"] == 4


def test_an_id_leads_to_a_page_before_or_after(both):
    def folder(parent):
        return unit("File", did=f'<container type="folder" parent="{parent}">7</container>')

    def box(name, more=""):
        container = f'<container id="{name}" type="box" {more}>{name}</container>'
        return unit("Series", unit("Box", did=container))

    hidden = box("Secret", 'audience="internal"')
    text, _, _ = both(
        aid(box("B1") + hidden + "".join(map(folder, ["B1", "B2", "Secret"])) + box("B2"))
    )
    assert '"box B1, folder 7"' in text and '"box B2, folder 7"' in text
    assert "Secret" not in text


@pytest.mark.parametrize(
    "private",
    [
        "//physloc",
        "//did/physloc",
        "archdesc/dsc/c/c/did/physloc",
        "'//physloc[../unittitle=File]'",
        "{from: //physloc, when: {//unittitle: File}}",
        "{when: {//physloc: Vault}}",
    ],
)
def test_a_users_private_fields_stay_out(both, private):
    mapping = crmgraph.Mapping.parse(f"extends: ead\nprivate: [{private}]")
    text, _, _ = both(aid(unit("Series", unit("File", did="<physloc>Vault</physloc>"))), mapping)
    assert "Vault" not in text


def test_a_language_is_handed_down(both):
    text, _, _ = both(aid(unit("Reihe", unit("Akte"), attributes='xml:lang="de"') + unit("File")))
    assert '"Akte"@de' in text and '"File" .' in text


def test_a_finding_aid_without_a_key_or_with_anothers(both):
    assert both(aid(unit("File"), head=""))[1]["records_mapped"] == 2
    twins = f"<all>{aid(unit('One'))}{aid(unit('Other'))}</all>"
    assert "repeated-key" in {found["code"] for found in both(twins)[1]["findings"]}


def test_inside_oai_pmh(both):
    record = (
        "<record><header><identifier>oai:x:{}</identifier></header><metadata>{}</metadata></record>"
    )
    records = "".join(record.format(n, aid(unit(f"File {n}"))) for n in range(2))
    _, report, most = both(f"<OAI-PMH><ListRecords>{records}</ListRecords></OAI-PMH>")
    assert (report["records_mapped"], most) == (4, 1)


def test_entities_are_mended(both):
    prolog = '<!DOCTYPE ead [<!ENTITY us "The Archive">]>'
    text, _, most = both(aid(unit("File") * 5 + unit("&us; caf&eacute;"), prolog=prolog))
    assert '"The Archive café"' in text and most == 1


@pytest.mark.parametrize("fault", ["<c><did></c>", unit("caf\udce9 é é é")])
def test_a_fault_is_named_with_its_line(both, fault):
    _, report, _ = both(
        aid(unit("File") * 20 + "\n" + fault.strip()), reading={"encoding": "utf-8"}
    )
    assert [found["line"] for found in report["findings"] if "line" in found] == [24]


def test_an_unmapped_value_is_named_with_its_line(both):
    _, report, _ = both(aid(unit("File") * 5 + unit("Odd", attributes='colour="red"')))
    assert [(f["code"], f["line"], f["record"]) for f in report["findings"]] == [
        ("unmapped", 9, "A")
    ]
