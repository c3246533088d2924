"""A key in an IRI."""

from urllib.parse import quote

from hypothesis import example, given
from hypothesis import strategies as st

from crmgraph.language.iris import encode


@given(st.text(st.characters(codec="utf-8")))
@example("".join(map(chr, range(300))) + "漢😀")
def test_a_key_is_percent_encoded_and_so_is_its_tilde(text):
    assert encode("k" + text) == quote("k" + text, safe="").replace("~", "%7E")
