import subprocess
import sys

import pytest
from langcodes import Language

from crmgraph.values import languages
from crmgraph.values.languages import language, language_tag
from crmgraph.values.registry import get_parser


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        ("eng", "en"),
        ("en_US", "en-US"),
        ("FRE", "fr"),
        ("fra", "fr"),
        ("baq", "eu"),
        ("eus", "eu"),
        ("iw", "he"),
        ("rar", "rar"),
        ("zh-hant-tw", "zh-Hant-TW"),
        ("de-1996-x-ab", "de-1996-x-ab"),
        ("", None),
        ("English", None),
        ("zz", None),
        ("en-", None),
        ("en US", None),
    ],
)
def test_language_tag(text, tag):
    assert language_tag(text) == tag


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("English.", {"en": "English"}),
        ("français", {"fr": "French"}),
        ("Maori", {"mi": "Māori"}),
        ("mri", {"mi": "Māori"}),
        ("русский", {"ru": "Russian"}),
        ("Swahili", {"sw": "Swahili"}),
        ("Niuean", {"niu": "Niuean"}),
        ("en-NZ", {"en-NZ": "English (NZ)"}),
        ("English (eng)", {"en": "English"}),
        ("Greek, Ancient (to 1453)", {"grc": "Ancient Greek"}),
        ("English, Old", {"ang": "Old English (ca. 450-1100)"}),
        ("http://id.loc.gov/vocabulary/iso639-2/ger", {"de": "German"}),
        ("eng; ger and Latin", {"en": "English", "de": "German", "la": "Latin"}),
        ("English and gibberish", {}),
        ("Il est en français.", {}),
        ("n/a", {}),
        ("", {}),
    ],
)
def test_language(text, expected):
    assert {found["code"]: found["text"] for found in language(text)} == expected


def test_listed_codes_agree_with_langcodes():
    for tag in languages._common()[0]:
        for variant in "BT":
            code = Language.get(tag, normalize=False).to_alpha3(variant)
            assert languages._common()[1][code] == tag


def test_common_languages_do_not_load_langcodes():
    script = (
        "import sys; from crmgraph.values.languages import *;"
        "language('English'), language('fre'), language('eng; ger'), language('English, French'),"
        "language_tag('en_US'); sys.exit('langcodes' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ("In het Duits", ["de"]),
        ("Collection is in English and French.", ["en", "fr"]),
        ("Papers on the French Revolution, in Latin", ["la"]),
        ("Collected in Latin America", []),
        ("Not in English", []),
        ("in, het", []),
    ],
)
def test_a_sentence_gives_the_languages_that_it_names(text, codes):
    assert [one["code"] for one in get_parser("language")(text)] == codes
