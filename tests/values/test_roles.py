import pytest

from crmgraph.values.name_lists import names
from crmgraph.values.names import group, name
from crmgraph.values.placeholders import is_placeholder
from crmgraph.values.roles import role
from crmgraph.values.words import Words


@pytest.mark.parametrize(
    ("meaning", "texts"),
    [
        ("maker", "Sword maker|Hofmalerin|Maler/in|painters|valokuvaaja|kaiwhakairo|pht|as potter"),
        ("maker", "https://id.loc.gov/vocabulary/relators/egr|Hilt by|gravé par|and assistants"),
        ("maker", "publisher and engraver|designer of the frame|Painting by"),
        ("contributor", "Übersetzer|assistant editor|trl"),
        ("depicted", "Sitter:|Person in Photograph|geportretteerde|dpc"),
        ("patron", "Commissioned by|Auftraggeberin|tilaaja"),
        ("former owner", "Vorbesitzer|formerly owned by|fmo|Ancien possesseur"),
        ("private", "Lender|Leihgeberin|artist and lender|lent by|Lender to the exhibition|len"),
        ("private", "Borrower|http://vocab.getty.edu/aat/300311675"),
        ("other", "sitter (?)|Restored by|copyright owner"),
        ("attributed", "Attributed to the|Border probably designed by|Former attribution|att"),
        ("influence", "After a design by|Attributed to the pottery of|Umkreis|painter (circle)"),
        ("unknown", "wrangler|artist's wife|not the artist|Discovered by|Under the eye of"),
    ],
)
def test_meanings(meaning, texts):
    found = {text: role(text)[0]["meaning"] for text in texts.split("|")}
    assert found == dict.fromkeys(found, meaning)


def test_a_users_words_reach_the_parsers():
    words = Words(
        {"role": {"maker": ("netter",)}, "attribution": {"influence": ("in the wake of",)}}
    )
    assert role("chief netter", words)[0]["meaning"] == "maker"
    assert name("in the wake of Ann Oak", words)[0]["relation"] == "influence"
    assert "relation" not in name("in the wake of Ann Oak")[0]


@pytest.mark.parametrize(
    ("text", "left", "found"),
    [
        ("Oak, Ann (1821-1888). Graveur", "Oak, Ann", "Graveur"),
        ("Oak, Ann (1821-1888). Fonction indéterminée", "Oak, Ann", "Fonction indéterminée"),
        ("Oak, Ann. Auteur du texte", "Oak, Ann", "Auteur du texte"),
        ("Ann Oak (Danish, 1801–1870), calligraphy by", "Ann Oak", "calligraphy by"),
        ("Inventory compiled by Ann Oak.", "Ann Oak", "Inventory compiled by"),
        ("Processed by Ann Oak, June 2005", "Ann Oak", "Processed by"),
        ("bearbeitet von Ann Oak", "Ann Oak", "bearbeitet von"),
        ("Photographer: Ann Oak", "Ann Oak", "Photographer"),
        ("Oak, Ann (Malerin)", "Oak, Ann", "Malerin"),
        ("Maler von Ulm", "Maler von Ulm", None),
        ("Leonardo da Vinci", "Leonardo da Vinci", None),
        ("Oak, Ann (Smith)", "Oak, Ann (Smith)", None),
        ("Oak, Ann, Judge", "Oak, Ann, Judge", None),
        ("John A. Carver", "John A. Carver", None),
        ("Ann Oak, Bo Elm, Cy Potter", "Ann Oak, Bo Elm, Cy Potter", None),
    ],
)
def test_a_role_is_no_part_of_a_name(text, left, found):
    [one] = name(text)
    assert (one["text"], one.get("role")) == (left, found)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Oak, Ann; Elm, Bo", 2),
        ("Ann Oak, Bo Elm and Cy Ash", 3),
        ("Oak, A. and Elm, B.", 2),
        ("Ann Oak (1900-1980) & Bo Elm", 2),
        ("Mary Oak, David Elm", 2),
        ("Vaughan Williams, Ann Mary", 1),
        ("Ann May and Bo Jan Oak", 1),
        ("Dr. Bo and Ann Oak", 1),
        ("Ann Oak and Sons Ltd", 1),
        ("Karl Oak; Duke of Elm", 1),
        ("Oak Group (Ann Oak; Bo Elm)", 1),
    ],
)
def test_several_names(text, count):
    assert len(names(text)) == count


def test_a_firm_keeps_its_years():
    assert group("Oak Mills, 1850-1920") == [
        {"text": "Oak Mills, 1850-1920", "identity": "oak mills 1850-1920"}
    ]
    assert group("Oak Mills")[0]["identity"] == name("Oak Mills")[0]["identity"]


@pytest.mark.parametrize(
    ("kind", "placeholders", "values"),
    [
        ("name", "Not provided|[s.n.] (Lyon)|Lyon : [s.n.]|Public Domain|okänd", "K. A.|Geen|Na"),
        ("name", "publisher not identified|Maître inconnu", "Unknown Pleasures Ltd|Various Arts"),
        ("term", "Non renseigné|material unknown|n/a|-", "unidentified woman|unsigned|none such"),
        ("inscription", "unsigned|unbezeichnet|ei merkintöjä", "Unsigned; stamped 'Oak'|X"),
        ("identifier", "no number|o. Nr.|s/n", "NN 12|0|N.A.3"),
        ("place", "[S.l.]|ohne Ort", "Nil|Unknown Lake"),
    ],
)
def test_placeholders(kind, placeholders, values):
    texts = f"{placeholders}|{values}".split("|")
    assert [text for text in texts if is_placeholder(text, kind)] == placeholders.split("|")
