import csv
import gzip
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crmgraph.cli.app import main
from crmgraph.errors import CrmGraphError
from crmgraph.records import tidy

TEXT = 'No,Title,Maker\n007,Café “Nuit”,"Müller, Zoë"\n1987.10,À l’été,Renée\n'
WORKS = [
    {"No": "007", "Title": "Café “Nuit”", "Maker": "Müller, Zoë"},
    {"No": "1987.10", "Title": "À l’été", "Maker": "Renée"},
]


def delimited(delimiter):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(csv.reader(io.StringIO(TEXT)))
    return out.getvalue()


SAVED = {
    "plain": TEXT,
    "gzip": gzip.compress(TEXT.encode()),
    "crlf": TEXT.replace("\n", "\r\n"),
    "cr": TEXT.replace("\n", "\r"),
    "cr cr lf": TEXT.replace("\n", "\r\r\n"),
    "no last line end": TEXT.rstrip(),
    "DOS end mark": TEXT + "\x1a",
    "blank rows": "\n" + TEXT.replace("\n", "\n,,\n \n"),
    "blank last columns": TEXT.replace("\n", ",,\n"),
    "spaces": TEXT.replace('”,"', '” , "').replace('ë"', 'ë" ').replace(",T", " , T"),
    "decomposed": TEXT.replace("é", "e\u0301"),
    "formula guard": TEXT.replace("007", '="007"'),
    "excel hint": "sep=;\n" + delimited(";"),
    **{repr(delimiter): delimited(delimiter) for delimiter in ";\t|"},
    **{name: TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_any_way_of_saving_gives_the_same_records(read, content):
    reading = read(content)
    assert (reading.records, reading.said, reading.lost) == (WORKS, [], [])
    assert reading.source.columns == ("No", "Title", "Maker")


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        ("cp1252", "Café “Nuit”"),
        ("cp1252", "Müller"),
        ("cp1252", "£5 – 3½ × 4"),
        ("cp1252", "Åse og Søren"),
        ("mac-roman", "Café “Nuit”"),
        ("mac-roman", "Müller"),
        ("mac-roman", "Renée"),
        ("mac-roman", "The artist’s wife"),
        ("mac-roman", "Señora García"),
        ("mac-roman", "1850–1860"),
        ("cp850", "Müller à l'été"),
        ("cp1250", "Příliš žluťoučký kůň úpěl ďábelské ódy u řeky"),
        ("cp1251", "Вид на старую гавань вечером после дождя"),
        ("cp932", "雨の後の古い港の眺め と 夕方の山 と 川の 橋"),
    ],
)
def test_a_code_page_is_chosen_with_a_warning(read, encoding, title):
    reading = read(f"No,Title\n1,{title}\n".encode(encoding))
    assert reading.records[0]["Title"] == title
    assert reading.said == [("encoding-guessed", None)]
    assert "--encoding" in reading.findings[0].hint


def test_the_encoding_option_settles_it(read):
    reading = read("No,Title\n1,Čas\n".encode("cp1250"), encoding="windows-1250")
    assert (reading.records[0]["Title"], reading.said) == ("Čas", [])


def test_the_first_accent_may_lie_far_into_the_file(read):
    reading = read(("No,Title\n" + f"1,{'x' * 1000}\n" * 300 + "2,Café\n").encode("cp1252"))
    assert reading.records[-1]["Title"] == "Café"


def test_a_stray_byte_costs_only_its_row(read):
    reading = read(TEXT.encode() + b"3,Zo\xeb,X\n4,Next,Y\n")
    assert (reading.lines, reading.lost) == ([2, 3, 5], [4])
    assert "0xEB" in reading.broken[0].cause


@pytest.mark.parametrize("above", ["Our works\n", "Report: works,,\nPrinted 3 May, 2001\n\n"])
def test_a_title_above_the_header_is_reported(read, above):
    reading = read(above + TEXT)
    assert reading.records == WORKS
    assert reading.said == [("header-row", above.count("\n") + 1)]


def test_known_names_or_the_option_find_a_header_under_a_full_row(read):
    text = "Identity,Description,People\n" + TEXT
    assert read(text, known=frozenset({"title", "maker"})).records == WORKS
    assert read(text, header_row=2).records == WORKS


def test_a_header_is_not_passed_over_for_values_with_commas(read):
    reading = read("Maker\nAsh, Ann\nBirch, Bo\n")
    assert reading.records == [{"Maker": "Ash, Ann"}, {"Maker": "Birch, Bo"}]


def test_repeated_and_blank_headers(read):
    reading = read("Maker,,maker\nAnn,x,Bo\n")
    assert reading.records == [{"Maker": ["Ann", "Bo"], "column 2": "x"}]


def test_joined_files_have_their_second_header_passed_over(read):
    reading = read(TEXT + "\ufeff" + TEXT)
    assert (reading.records, reading.said) == (WORKS * 2, [("header-repeated", 4)])


def test_null_words_are_empty_and_counted(read):
    text = "No,Note,Land\n1,NULL,NA\n2,None,?\n3,Nan,\\N\n"
    reading = read(text, nulls=("?",))
    assert reading.records == [{"No": "1", "Land": "NA"}, {"No": "2"}, {"No": "3", "Note": "Nan"}]
    assert [(f.code, f.severity, f.count) for f in reading.findings] == [("null-cells", "info", 4)]
    assert read(text, keep_nulls=True).records[0]["Note"] == "NULL"


def test_none_is_a_title_unless_the_table_writes_it_for_nothing(read):
    assert read("Title,Note\nNone,\n").records == [{"Title": "None"}]
    assert read("Title,Note\nNone,a\nb,None\n").records == [{"Note": "a"}, {"Title": "b"}]


def test_decimal_commas_are_noticed(read):
    assert read("No;Height\n1987.10;12,5\n").source.decimal_comma is True
    assert read('No,Price\n1,"1,200"\n').source.decimal_comma is None


def test_lines_count_the_breaks_inside_cells(read):
    reading = read('a,b\r\n1,"x\r\ny"\r\n\r\n2,z\r\n')
    assert (reading.lines, reading.records[0]["b"]) == ([2, 5], "x\ny")


@pytest.mark.parametrize(
    ("row", "said", "lost"),
    [
        ("2,Ash, Ann,oil", [], [3]),
        ("2,oil", [("short-row", 3)], []),
        ('2,"Open,oil', [], [3]),
        ('2,"Big" Jim,oil', [("quote", 3)], []),
        ('2,Panel 5" wide,oil', [], []),
        ("2,Ann,oil,,", [], [3]),
        ("Printed in May", [("not-a-row", 3)], []),
        ("Total,,12.5", [("not-a-row", 3)], []),
    ],
)
def test_a_faulty_row_is_reported_and_its_neighbours_are_read(read, row, said, lost):
    reading = read(f'No,Maker,Medium\n1,Bo,ink\n{row}\n3,"Cy, Jr",ink\n4,Di,ink\n')
    assert (reading.said, reading.lost) == (said, lost)
    assert [r["Maker"] for r in reading.records if r.get("Medium") == "ink"] == [
        "Bo",
        "Cy, Jr",
        "Di",
    ]


def test_quotes_that_are_text_are_kept(read):
    assert read('a\tb\tc\n\t"Big" Jim\tx\n').records == [{"b": '"Big" Jim', "c": "x"}]


def test_an_unclosed_quote_does_not_swallow_the_file(read):
    reading = read('a,b\n0,"open\n' + "".join(f"{n},{'x' * 100}\n" for n in range(2000)))
    assert (reading.lost, reading.lines) == ([2], list(range(3, 2003)))


def test_a_quote_closed_by_chance_is_reported(read):
    assert read('a,b,c\n1,"open,x\n2,y,x\n3,5",x\n').said == [("quote", 2)]


def test_rows_padded_to_one_width_still_show_a_shift(read):
    rows = "".join(f"{n},{n},Work,oil,,\n" for n in range(60))
    reading = read(f"No,Key,Title,Medium,,\n{rows}61,61,A, b,oil,\nrest of a title,oil,,,,\n")
    assert (reading.said, reading.lost) == ([("shifted-row", 62)], [63])


def test_prose_under_dates_shows_a_shift(read):
    rows = "".join(f"{n},Work,1/2/53,3/4/53,oil\n" for n in range(90))
    odd = "91,A,unknown,present,oil\n92,B,Girls at a school picnic,Nelson,oil\n"
    reading = read(f"No,Title,From,To,Medium\n{rows}{odd}")
    assert (reading.said, reading.lost) == ([("shifted-row", 93)], [])


def test_a_row_of_units_is_no_record(read):
    reading = read("No,Title,Height,Weight\n-,,(mm),kg\n1,Urn,30,2\n")
    assert ([one["Title"] for one in reading.records], reading.said) == (
        ["Urn"],
        [("not-a-row", 2)],
    )
    assert len(read("No,Unit\n1,mm\n2,cm\n").records) == 2


def test_a_cut_gzip_gives_the_rows_before_the_cut(read):
    packed = gzip.compress(("a,b\n" + "".join(f"{n},{n * n}\n" for n in range(9000))).encode())
    reading = read(packed[: len(packed) // 2])
    assert 1000 < len(reading.records) < 9000
    assert all(int(r["a"]) ** 2 == int(r["b"]) for r in reading.records)
    assert "cut short" in reading.broken[0].cause


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "empty"),
        (",,\n,,\n", {}, "empty"),
        (b"%PDF-1.4 ...", {}, "a PDF"),
        (bytes(range(256)) * 4, {}, "not text"),
        (TEXT, {"encoding": "klingon"}, "unknown encoding"),
        (TEXT, {"encoding": "base64"}, "unknown encoding"),
        (TEXT, {"delimiter": "ab"}, "cannot be a delimiter"),
        (TEXT, {"header_row": 9}, "no header starts on line 9"),
        ('"No,Title\n1,x\n', {}, "quote is not closed"),
    ],
)
def test_refusals_name_the_file_and_the_cause(read, content, options, message):
    with pytest.raises(CrmGraphError, match=rf"input\.dat.*{message}"):
        read(content, **options)


@given(st.lists(st.lists(st.text('ab ,;"\n\r\té', max_size=8), min_size=2, max_size=2), max_size=8))
def test_what_the_csv_module_writes_is_read_back(read, rows):
    out = io.StringIO()
    csv.writer(out).writerows([["n", "x", "y"], *([n, *row] for n, row in enumerate(rows))])
    expected = [[tidy(cell) for cell in row] for row in rows]
    assert [[r.get("x", ""), r.get("y", "")] for r in read(out.getvalue()).records] == expected


@pytest.mark.parametrize(
    ("rows", "lines", "lost"),
    [
        ("1,Pier,Oak,|2,Boats, dusk,Elm,|3,Dunes,Ash,x", [2, 4], [3]),
        ("1,Pier,Oak,|2,Boats,dusk,Elm,", [2], [3]),
        ("1,Pier,Oak, A,|2,Quay,Elm, B,", [], [2, 3]),
        ("1,Pier,Oak,x,|2,Quay,Elm,,|3,Boats, dusk,Elm,,", [2, 3], [4]),
        ("1,Pier,Oak,x,", [2], []),
    ],
)
def test_a_row_with_a_cell_too_many_is_lost_even_if_that_cell_is_empty(read, rows, lines, lost):
    reading = read(f"no,title,by,note|{rows}|".replace("|", "\n"))
    assert (reading.lines, reading.lost) == (lines, lost)


def test_a_table_with_no_header(read, tmp_path, capsys):
    reading = read("1,Pier\n2,Quay\n", header_row=0)
    assert reading.records[0] == {"column 1": "1", "column 2": "Pier"}
    assert (reading.lines, reading.said) == ([1, 2], [])
    (tmp_path / "m.yaml").write_text(
        "name: m\nrecord: {class: E22, key: column 1}\noptional: [{use: title, from: column 2}]"
    )
    (tmp_path / "in.csv").write_text("1,Pier\n2,Quay\n")
    with pytest.raises(SystemExit, match="0"):
        main(["map", str(tmp_path / "in.csv"), "-m", str(tmp_path / "m.yaml"), "--header-row", "0"])
    assert '"Pier"' in capsys.readouterr().out


def test_a_row_of_dashes_under_the_header_is_no_record(read):
    reading = read("no,title\n,---\n1,Pier\n2,Quay\n")
    assert (reading.lines, reading.said) == ([3, 4], [("not-a-row", 2)])


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_long_runs_of_blank_lines_keep_lines_and_quoted_cells_whole(read, end):
    gap = end * 100
    reading = read(f'no;title{gap}1;"Pier{gap}at dusk"{gap}2;Quay{gap}')
    assert [record["title"] for record in reading.records] == [
        "Pier" + "\n" * 100 + "at dusk",
        "Quay",
    ]
    assert reading.lines == [101, 301]
