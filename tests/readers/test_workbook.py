import datetime
import io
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
    assert "1987.10" in reading.findings[0].message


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
    assert reading.said == []
