import datetime
import io
import re
import zipfile

import openpyxl
import pytest

from crmgraph.errors import CrmGraphError


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def zipped(**members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def test_cells_become_the_text_that_a_person_would_write(read):
    row = [
        "007",
        1987,
        0.1 + 0.2,
        datetime.date(1987, 4, 3),
        datetime.datetime(1987, 4, 3, 9),
        True,
    ]
    reading = read(xlsx(Works=[["Our works"], [], list("abcdef"), row]))
    texts = ["007", "1987", "0.3", "1987-04-03", "1987-04-03T09:00:00", "true"]
    assert (reading.records, reading.lines) == ([dict(zip("abcdef", texts, strict=True))], [4])


def test_identifiers_stored_as_decimals_get_a_warning_and_heights_do_not(read):
    reading = read(xlsx(Works=[["Accession No", "Height"], ["1987.20", 1.5], [1987.10, 12.5]]))
    assert [(f.code, f.line, f.field) for f in reading.findings] == [
        ("lost-digits", 3, "Accession No")
    ]


def test_the_sheet_is_chosen_and_the_others_are_reported(read):
    book = xlsx(
        Cover=[["Read me"]],
        Empty=[],
        Makers=[["Name", "Born"], ["Ann", 1900]],
        Works=[["No", "Title"], [1, "Wharf"]],
    )
    first = read(book)
    assert first.source.columns == ("Name", "Born")
    assert first.said == [("other-sheet", None)] * 2
    for options in {"sheet": "works"}, {"sheet": 4}, {"known": frozenset({"no", "title"})}:
        assert read(book, **options).records == [{"No": "1", "Title": "Wharf"}]
    with pytest.raises(CrmGraphError, match="did you mean Works"):
        read(book, sheet="Work")


def test_ods(read):
    def row(*texts):
        cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
        return f"<table:table-row>{''.join(map(cell.format, texts))}</table:table-row>"

    members = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": '<office:document-content><table:table table:name="Works">'
        f"{row('No', 'Title')}{row('007', 'Kōwhai')}</table:table></office:document-content>",
    }
    assert read(zipped(**members)).records == [{"No": "007", "Title": "Kōwhai"}]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped(inner=zipped(notes="x")), "not a workbook"),
        (xlsx(Works=[["a"]])[:900], "cannot be read"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "cannot be read"),
        (xlsx(Works=[]), "empty"),
    ],
    ids=["zip", "cut", "not xls", "empty"],
)
def test_refusals(read, content, message):
    with pytest.raises(CrmGraphError, match=message):
        read(content)


def test_zeros_that_a_format_shows_are_kept(read):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Works & more")
    sheet.append(["Accession No", "Shelf", "Price", "Sum"])
    sheet.append([1987.10, 7, 300, "#DIV/0!"])
    for cell, code in zip(sheet[2], ["0.00", "000", "0.00"], strict=False):
        cell.number_format = code
    book.save(out := io.BytesIO())
    reading = read(out.getvalue())
    assert reading.records == [{"Accession No": "1987.10", "Shelf": "007", "Price": "300"}]
    assert reading.said == [("error-cells", 2)]


def sheet_of(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book.active


def saved(sheet):
    sheet.parent.save(out := io.BytesIO())
    return out.getvalue()


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("yyyy", "1910"),
        ('[$-409]YYYY" AD";@', "1910"),
        ("mmm-yy", "December 1910"),
        ("mm/yyyy", "December 1910"),
        ("d-mmm", "1 December"),
        ("dd/mm/yyyy", "1910-12-01"),
    ],
)
def test_a_date_says_no_more_than_its_cell_shows(read, code, text):
    sheet = sheet_of([], [None, "Title", "Date"], [None, "Pier", datetime.date(1910, 12, 1)])
    sheet["C3"].number_format = code
    reading = read(saved(sheet))
    assert (reading.records, reading.said) == ([{"Title": "Pier", "Date": text}], [])


def test_a_merged_cell_is_read_in_each_of_its_rows(read):
    rows = [["Pier", "Oak"], ["Quay"], ["Kiln", "Elm"], ["Jar"]]
    sheet = sheet_of(["Our works"], ["Title", "Maker"], *rows)
    sheet.merge_cells("A1:B1")
    sheet.merge_cells("B3:B4")
    reading = read(saved(sheet))
    assert [record.get("Maker") for record in reading.records] == ["Oak", "Oak", "Elm", None]
    assert reading.said == [("header-row", 2), ("merged-cells", 3)]


@pytest.mark.parametrize(
    ("cell", "title", "said"),
    [
        ("><f>A1</f><v/>", None, [("unsaved-formula", 2)]),
        ("><f>A1</f>", None, [("unsaved-formula", 2)]),
        ("><f>A1</f><v>0</v>", None, [("unsaved-formula", 2)]),
        (' t="str"><f>A1</f><v></v>', None, []),
        (' t="str"><f t="shared" si="0"/><v>Pier</v>', "Pier", []),
        (' t="e"><f>A1</f><v>#REF!</v>', None, [("error-cells", 2)]),
    ],
)
def test_a_formula_gives_its_saved_value_or_a_warning(read, cell, title, said):
    with zipfile.ZipFile(io.BytesIO(xlsx(Works=[["Maker", "Title"], ["Oak", "=A1"]]))) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    name = "xl/worksheets/sheet1.xml"
    members[name] = re.sub('<c r="B2".*?</c>', f'<c r="B2"{cell}</c>', members[name])
    reading = read(zipped(**members))
    assert (reading.records[0].get("Title"), reading.said) == (title, said)


def test_a_stray_cell_far_away_changes_no_line_or_format(read):
    sheet = sheet_of([], ["No", None, "Date"], [7, None, datetime.date(1950, 1, 1)])
    sheet["C3"].number_format = "yyyy"
    sheet["C1048576"] = "1960"
    reading = read(saved(sheet))
    assert reading.source.markup.in_use
    assert reading.records == [{"No": "7", "Date": "1950"}, {"Date": "1960"}]
    assert reading.lines == [3, 1048576]


def test_a_sheet_past_the_limit_is_refused_before_it_is_loaded(read):
    sheet = sheet_of(["No", "Title"])
    sheet["XFD1048576"] = "x"  # loading it would take 550 GB
    with pytest.raises(CrmGraphError, match=r"limit of 50,000,000 cells.*row 1048576"):
        read(saved(sheet))


def test_formats_merges_and_formulas_in_ods(read):
    def cell(text, more=""):
        kind = 'office:value-type="string"' if "value-type" not in more else ""
        return f"<table:table-cell {kind} {more}><text:p>{text}</text:p></table:table-cell>"

    year = 'table:style-name="y" office:value-type="date" office:date-value="1950-01-01"'
    rows = [
        cell("Maker") + cell("Date") + cell("Title"),
        cell("Oak", 'table:number-rows-spanned="2"') + cell("1950", year) + cell("Pier"),
        f'<table:covered-table-cell/>{cell("1960")}<table:table-cell table:formula="of:=1"/>',
    ]
    members = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": '<office:document-content><number:date-style style:name="N1"><number:year/>'
        '</number:date-style><style:style style:name="y" style:data-style-name="N1"/>'
        '<table:table table:name="Works">'
        + "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
        + "</table:table></office:document-content>",
    }
    reading = read(zipped(**members))
    assert reading.records == [
        {"Maker": "Oak", "Date": "1950", "Title": "Pier"},
        {"Maker": "Oak", "Date": "1960"},
    ]
    assert reading.said == [("unsaved-formula", 3), ("merged-cells", 2)]
