"""Zip archives of records. All records are invented."""

import gzip
import io
import zipfile

import openpyxl
import pytest
from readers.reading import Reading

import crmgraph
from crmgraph.errors import CrmGraphError
from crmgraph.readers import expand, limits, open_source


@pytest.fixture
def packed(tmp_path):
    def pack(files):
        with zipfile.ZipFile(tmp_path / "export.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(name, content)
        return tmp_path / "export.zip"

    return pack


def test_an_archive_is_read_as_a_folder_is(packed):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["title", "no"])
    book.active.append(["Kiln", 3])
    book.save(saved)
    read = {
        "a/b.csv": "title,no\nPier,1\n",
        "c.json.gz": gzip.compress(b'[{"title": "Quay"}]'),
        "d.xlsx": saved.getvalue(),
        "item/dublin_core.xml": '<dublin_core><dcvalue element="title">Jar</dcvalue></dublin_core>',
    }
    passed = ["a/", "__MACOSX/a/._b.csv", "README.txt", "a/1.jpg", "item/contents", "item/x.csv"]
    path = packed(read | dict.fromkeys(passed, ""))
    assert expand([path]) == expand([path.parent]) == [path / name for name in read]
    titles = [Reading(open_source(file)).records[0]["title"] for file in expand([path])]
    assert titles == ["Pier", "Quay", "Kiln", "Jar"]
    assert expand([path], "a reader of the user's") == [path]


def test_an_archive_maps_in_several_processes(packed):
    path = packed({f"{n}.csv": f"identifier,title\n{n},Pier {n}\n" for n in range(6)})
    graphs = [set(crmgraph.convert(path, "dc", jobs=jobs).graph) for jobs in (1, 2)]
    assert graphs[0] == graphs[1]
    assert {f"Pier {n}" for n in range(6)} <= {str(value) for _, _, value in graphs[0]}


def test_where_one_file_is_wanted(packed):
    assert Reading(open_source(packed({"a.csv": "a,b\n1,2\n"}))).records == [{"a": "1", "b": "2"}]
    with pytest.raises(CrmGraphError, match=r"holds 2 files.*export\.zip.a\.csv"):
        open_source(packed({"a.csv": "a,b\n1,2\n", "b.csv": "a,b\n3,4\n"}))


def test_refusals(packed, monkeypatch):
    with pytest.raises(CrmGraphError, match="archive holds no file of records"):
        expand([packed({"1.jpg": "x"})])
    path = packed({"a.csv": "a,b\n" + "1,2\n" * 50})
    path.write_bytes(path.read_bytes()[:36] + b"\xff\xff" + path.read_bytes()[38:])
    with pytest.raises(CrmGraphError, match=r"export\.zip.*damaged"):
        open_source(path)
    monkeypatch.setattr(limits, "INFLATION_FREE", 1000)
    with pytest.raises(CrmGraphError, match="times its packed size"):
        expand([packed({"a.csv": "\n" * 1_000_000})])
