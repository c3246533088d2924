import pytest

import crmgraph


def chosen(tmp_path, header):
    (tmp_path / "a.csv").write_text(f"{header}\n{','.join('1' * len(header.split(',')))}\n")
    return crmgraph.convert(tmp_path / "a.csv").report.mappings


@pytest.mark.parametrize(
    ("header", "name"),
    [
        ("title,creator,date", "dc"),
        ("dc.title,dc.type,shelf", "dc"),
        ("Accession No,Artist,Medium", "suter"),
    ],
)
def test_a_table_is_recognised_by_its_header(tmp_path, header, name):
    assert chosen(tmp_path, header) == [name]


@pytest.mark.parametrize("header", ["id,name,type,price", "Artist,Medium,Notes", "a,b,c"])
def test_a_few_common_words_prove_nothing(tmp_path, header):
    with pytest.raises(crmgraph.CrmGraphError, match="crmgraph init"):
        chosen(tmp_path, header)


def test_every_example_is_recognised_and_valid(root):
    for name in crmgraph.Mapping.names():
        result = crmgraph.convert(root / "examples" / name, include_private=True)
        assert (result.report.mappings, result.report.conforms) == ([name], True)
        assert len(result.graph) == result.report.triples
        assert crmgraph.validate(result.graph).findings == []


def test_whole_numbers_that_pandas_saved_as_floats(tmp_path):
    (tmp_path / "a.csv").write_text("identifier,title,date\n7,A,1871.0\n8,B,\n")
    (tmp_path / "b.csv").write_text("identifier,title,date\n7,A,1871\n8,B,\n")
    floated, clean = (crmgraph.convert(tmp_path / name) for name in ("a.csv", "b.csv"))
    assert set(floated.graph) == set(clean.graph)
    assert [found.code for found in floated.report.findings] == ["whole-numbers"]
