import pytest
from hypothesis import given
from hypothesis import strategies as st

from crmgraph.records import tidy

TAGGED = """AIDTEST.1}~OTG}~OTNCafé | bar}~OST}~
CRG}~CRTAnn Ash}~CRRpainter}~CRRframer}~CRG}~CRTBo Birch}~OTYprint}~CRRprinter}~CRG}~
OPDAn <I>early</I> work.<P>Worn.}~|
XIDTEST.1.tif}~XFETIFF}~XFF2 MB}~|
"""
WORK = {
    "AID": "TEST.1",
    "OTG": {"OTN": "Café | bar"},
    "CRG": [
        {"CRT": "Ann Ash", "CRR": ["painter", "framer"]},
        {"CRT": "Bo Birch", "CRR": "printer"},
    ],
    "OTY": "print",
    "OPD": "An early work.\n\nWorn.",
}


def test_tagged_text(read):
    reading = read(TAGGED.encode("latin-1"))
    assert reading.source.format == "amico"
    assert reading.records == [WORK, {"XID": "TEST.1.tif", "XFO": {"XFE": "TIFF", "XFF": "2 MB"}}]
    assert (reading.lines, reading.said, reading.lost) == ([1, 4], [], [])


def test_members_without_their_group_tag_do_not_cross(read):
    reading = read("AID1}~MDV3}~MDUcm}~MDV4}~MDUin}~|")
    assert reading.records[0]["MEG"] == [{"MDV": "3", "MDU": "cm"}, {"MDV": "4", "MDU": "in"}]


@pytest.mark.parametrize(
    ("middle", "keys", "lost"),
    [
        ("AID2}~no tag}~|", ["1", "3"], [2]),
        ("AID2}~OTYprint|", ["1"], [2]),
        ("AID2}~", ["1"], [3]),
    ],
)
def test_a_faulty_record_is_reported(read, middle, keys, lost):
    reading = read(f"AID1}}~|\n{middle}\nAID3}}~|\n")
    assert ([record["AID"] for record in reading.records], reading.lost) == (keys, lost)


def test_a_cut_file_is_reported(read):
    assert read("AID1}~|\nAID2}~OTYpri").lost == [2]
    assert read("AID1}~|\nAID2}~").said == [("amico-end", 2)]


@pytest.mark.parametrize(
    "text",
    [
        "AID\tCRT\tCRR\tCRT\tCRR\n1\tAnn\t\tBo\tprinter\n",
        "aid,crt,crt,crr,crr\n1,Ann,Bo,,printer\n",
        "AID\tCRG\tCRT\tCRG\tCRT\tCRR\n1\t\tAnn\t\tBo\tprinter\n",
        '[{"AID": 1, "CRT": ["Ann", "Bo"], "CRR": [null, "printer"]}]',
        "AID\tCRT\tCRT\tCRR\n1\tAnn\tBo\tprinter\n",
        '[{"AID": 1, "CRG": [{"CRT": "Ann"}, {"CRT": "Bo", "CRR": "printer"}]}]',
    ],
)
def test_lite_keeps_each_role_with_its_maker(read, text):
    reading = read(text)
    assert reading.source.format == "amico"
    assert reading.records == [
        {"AID": "1", "CRG": [{"CRT": "Ann"}, {"CRT": "Bo", "CRR": "printer"}]}
    ]


def test_lists_of_members_outside_their_group_are_not_paired_by_guess(read):
    reading = read('[{"AID": 1, "CRT": ["Ann", "Bo"], "CRR": "printer"}]')
    assert (reading.records, reading.lost) == ([], [1])


@given(st.lists(st.text().filter(lambda text: not {"}", "<", "|"} & set(text)), max_size=4))
def test_any_value_is_read_back(read, values):
    text = "".join(f"AID{n}}}~OPD{value}}}~|\n" for n, value in enumerate(["", *values]))
    reading = read(text, encoding="utf-8")
    assert [node.get("OPD") for node in reading.nodes[1:]] == [tidy(value) for value in values]


@given(
    st.lists(st.sampled_from(["}~", "|", "\n", "AID", "CRG", "CRT", "<P>"]) | st.text(max_size=4))
)
def test_any_text_gives_records_or_faults(read, pieces):
    reading = read("AID1}~OTYx}~OPDx}~OPAx}~OSTx}~OENx}~|" + "".join(pieces), encoding="utf-8")
    assert reading.records[0]["AID"] == "1"
    assert all(line >= 1 for line in reading.lines + reading.lost)
