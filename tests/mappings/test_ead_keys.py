"""Components keyed by their unitid."""

import re

import pytest
from mappings.asking_dc import Mapped
from mappings.finding_aids import finding_aid, unit


def iris(file, **options):
    """The end of each component's IRI by its title, and the report's codes."""
    mapped = Mapped(file, "ead", reading={"component_key": "did/unitid"}, **options)
    found = re.findall(r'/ead/X/(\S+)> \S+ "(\w+)" \.', mapped.text)
    titled = {title: iri for iri, title in found if title.startswith("T") and "/title" not in iri}
    return titled, {one.code for one in mapped.report.warnings}


def titled(code, title, rest=""):
    return unit(code, f"<unittitle>{title}</unittitle>", rest)


def test_an_insertion_moves_no_iri(tmp_path):
    old = titled("1/2", "Tides", titled("3", "Tolls"))
    before, warnings = iris(finding_aid(tmp_path, old))
    assert (before, warnings) == ({"Tides": "unitid/1%2F2", "Tolls": "unitid/3"}, set())
    after, _ = iris(finding_aid(tmp_path, titled("0", "Tugs") + old))
    assert after == before | {"Tugs": "unitid/0"}


def test_the_default_is_the_position(tmp_path):
    assert "/unitid/" not in Mapped(finding_aid(tmp_path, titled("1", "Tides")), "ead").text


@pytest.mark.parametrize(
    "padding", ["", "<!--" + " " * 9_000_000 + "-->"], ids=["small", "on disk"]
)
def test_a_repeated_or_missing_code_fuses_nothing(tmp_path, padding):
    components = (
        titled("1", "Tides", titled("1", "Tolls")) + titled("", "Tugs") + titled("2", "Tar")
    )
    with_id = titled("", "Twine").replace("<c>", '<c id="2">')
    found, warnings = iris(finding_aid(tmp_path, components + padding + with_id))
    assert len(set(found.values())) == 5
    assert [title for title, iri in found.items() if "unitid" in iri] == ["Tar"]
    assert warnings == {"repeated-component-key", "no-component-key"}


def test_a_private_code_is_no_key(tmp_path):
    private = titled("1", "Tolls").replace("<unitid>", '<unitid audience="internal">')
    file = finding_aid(tmp_path, titled("1", "Tides") + private)
    found, _ = iris(file)
    assert found == iris(file, include_private=True)[0]
    assert found["Tides"] == "unitid/1" != found["Tolls"]
