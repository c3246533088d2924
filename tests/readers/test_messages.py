"""A reader cannot know which values are private, so none of its messages quotes one."""

import pytest

from crmgraph.errors import CrmGraphError

NUMBERS = "no,year,by\n" + "1,1900,Oak\n" * 60


@pytest.mark.parametrize(
    "content",
    [
        "no,lender\n1,Zoé Hushlé\n".encode("cp1252"),
        "no,lender\n1,ééé\n".encode() + b"2,Hushly \xe9\n",
        "Lent by Hushly\nno,title,by\n1,Pier,Oak\n2,Quay,Elm\n",
        "no,title,by\n1,Pier,Oak\nHushly\n",
        'no,title,by\n1,"Hushly,Oak\n',
        NUMBERS + "Hushly,Hushly,x\n",
        '[{"a": 1}, "Hushly"]',
        '[{"a": 1} Hushly]',
        '[{"a": Hushly}]',
        "- a: *Hushly\n",
        "- a: !Hushly!x y\n",
        "- a: [Hushly\n- b: }",
        "<all><w><a>Hushly & Co</a></w>Hushly<w><a>Hushly</b></w></all>",
        "AID1}~Hushly}~|\nAID2}~OTNHushly",
    ],
)
def test_no_message_quotes_a_value(read, content):
    try:
        reading = read(content)
        said = [*reading.findings, *reading.broken]
    except CrmGraphError as error:
        said = [error.message, error.hint]
    assert said
    assert "ush" not in str(said)
