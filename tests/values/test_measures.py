import pytest

from crmgraph.values.measures import measure

SHORT = {"centimetres": "cm", "millimetres": "mm", "inches": "in", "kilograms": "kg"}


def read(text, **options):
    keys = ("part", "kind", "value", "unit")
    found = measure(text, **options)
    return "; ".join(" ".join(SHORT.get(m[k], m[k]) for k in keys if k in m) for m in found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "14 5/8 x 9 7/16 in. (37.15 x 23.97 cm)",
            "height 14.625 in; width 9.4375 in; height 37.15 cm; width 23.97 cm",
        ),
        (
            "support: 394 x 419 mm\r\nframe: 5 x 6 x 7 mm",
            "support height 394 mm; support width 419 mm; "
            "frame height 5 mm; frame width 6 mm; frame depth 7 mm",
        ),
        ("8½ × 11″", "height 8.5 in; width 11 in"),
        ("14-5/8 by .5 inches", "height 14.625 in; width 0.5 in"),
        ("10cmx20cm", "height 10 cm; width 20 cm"),
        ("12x23.5", "height 12; width 23.5"),
        ("101,1", "101.1"),
        ("62.5cm", "62.5 cm"),
        ("approx. 10 cm", "10 cm"),
        ("44,3 x 35,4 cm (Sheet)", "sheet height 44.3 cm; sheet width 35.4 cm"),
        ("H. 10 cm, Diam. 4 cm", "height 10 cm; diameter 4 cm"),
        ("H. 10, W. 20, D. 5 cm", "height 10 cm; width 20 cm; depth 5 cm"),
        ("H. 10 cm; D. 5 cm", "height 10 cm; 5 cm"),
        ("H. 4 in. (10.2 cm)", "height 4 in; height 10.2 cm"),
        ("Ø 12 cm", "diameter 12 cm"),
        ("10 cm in diameter", "diameter 10 cm"),
        ("10 in. high x 4 in. wide", "height 10 in; width 4 in"),
        ("20 W x 10 H cm", "width 20 cm; height 10 cm"),
        ("10 x 4 cm diam.", "height 10 cm; diameter 4 cm"),
        ("20 x 10 cm (w x h)", "width 20 cm; height 10 cm"),
        ("WxH: 2 x 1 in (5 x 2.5 cm)", "width 2 in; height 1 in; width 5 cm; height 2.5 cm"),
        ("Overall (H x W): 1 x 2 cm", "overall height 1 cm; overall width 2 cm"),
        ("Height (cm): 10", "height 10 cm"),
        ("Dimensions: 1 x 2 cm", "height 1 cm; width 2 cm"),
        ("Höhe: 58 mm Breite: 92 mm", "height 58 mm; width 92 mm"),
        ("Breite (geöffnet): 190 cm", "geöffnet width 190 cm"),
        ("Frame: H. 10 cm; W. 20 cm", "frame height 10 cm; frame width 20 cm"),
        ("Frame:\nH. 10 cm\nW. 20 cm", "frame height 10 cm; frame width 20 cm"),
        ("frame: 1 x 2 cm; weight: 3 kg", "frame height 1 cm; frame width 2 cm; weight 3 kg"),
        ("panel B: 1 x 2 cm", "panel b height 1 cm; panel b width 2 cm"),
        ("base diameter: 3 cm", "base diameter 3 cm"),
        ("2 panels, each: 3 cm", "2 panels, each 3 cm"),
        ('Image: 3cm (1"), Accurate  Mat: 5cm', "image 3 cm; image 1 in; mat 5 cm"),
        ("3 cm, without base", "without base 3 cm"),
        ("5' 3\"", "63 in"),
        ("5 ft. 3 1/2 in. x 2 ft.", "height 63.5 in; width 2 feet"),
        ("object: 1 x 2 mm, 9.5 kg", "object height 1 mm; object width 2 mm; object weight 9.5 kg"),
        ("1 x 2 mm 225 kg", "height 1 mm; width 2 mm; weight 225 kg"),
        ("2 lb 3 oz", "weight 35 ounces"),
        ("15,750 kg", "weight 15750 kg"),
        ("duration: 9min, 30sec", "duration 570 seconds"),
        ("1 hour 2 minutes 3 seconds", "duration 3723 seconds"),
        ("01:02:03", "duration 3723 seconds"),
        ("800 x 600 pixels", "width 800 pixels; height 600 pixels"),
        ("1.5 MB", "file size 1.5 megabytes"),
        ("2.5 linear feet (3 boxes)", "extent 2.5 linear feet; extent 3 boxes"),
        ("1 microfilm reel (MF)", "extent 1 microfilm reels"),
        ("6 omslagen en 1 pak", "extent 6 folders; extent 1 bundles"),
        ("1 photograph : b&w ; 8 x 10 in.", "extent 1 photographs; height 8 in; width 10 in"),
        ("dimensions variable\nduration: 10 min", "duration 10 minutes"),
        ("Mat: H. 5 cm\n  W. 4 cm\n\nL. 3 cm", "mat height 5 cm; mat width 4 cm; length 3 cm"),
        ("Mat: H. 5-6 cm\nW. 4 cm", "mat width 4 cm"),
        ("Frame\nH. 5 cm", "frame height 5 cm"),
        ("H. with lid 5 cm; W. 4 cm", "with lid height 5 cm; width 4 cm"),
        ("diameter of mouth 45 cm", "mouth diameter 45 cm"),
        ("Case: max. W. 3 cm", "case, max width 3 cm"),
        ("H x B x T: 1 x 2 x 3 mm", "height 1 mm; width 2 mm; depth 3 mm"),
        ("leveys x korkeus: 3 x 4 cm", "width 3 cm; height 4 cm"),
        ("900x300", "900; 300"),
        ("2 bladen", "extent 2 leaves"),
        ("1 blad", "extent 1 leaves"),
        ("a: 1 x 2 mm\nb: 1232 x 1", "a height 1 mm; a width 2 mm"),
    ],
)
def test_read(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "",
        "variable",
        "10-12 cm",
        "1 1/3 in.",
        "1 200 mm",
        "1 x 2 x 3 x 4 cm",
        "400 x 1220 mm x 17",
        "2 x 30 min",
        "5m 30s",
        "x 19.3cm",
        "height: 3 kg",
        "weight: 3 cm",
        "H x W: 1 x 2 x 3 cm",
        "10 x 20 cubits",
        "35 mm slides",
        "less than 10 cm",
        "height up to 10 cm",
        "4x5'",
        "3 of the boxes",
        "9 x 7 cm, Image  11 x 8 cm, Sheet",
        "1987.10.3",
    ],
)
def test_not_read(text):
    assert measure(text) == []


def test_decimal_comma():
    assert read("1,250 m") == read("1.250 m", decimal_comma=True) == "1250 metres"
    assert read("1,250 m", decimal_comma=True) == "1.25 metres"


@pytest.mark.parametrize(
    "text", ["support: 394 x 419 mm", "1 x 2 x 3 cm", "frame: 5 x 5 mm, 2.5 kg"]
)
def test_the_fast_path_agrees_with_the_grammar(text):
    assert measure(text) == measure(f" {text}") != []


def test_equal_sides_are_two_values():
    height, width = measure("8 1/2 x 8 1/2 in.")
    assert height["text"] == width["text"] == "8 1/2 in."
    assert height["identity"] != width["identity"]
