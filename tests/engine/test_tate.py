"""The whole Tate collection, through examples/tate.yaml."""

import random
import re
from collections import Counter

import crmgraph

TURNER = "<https://example.org/actor/tate/558>"


def test_the_whole_collection(shared, root, tate_works, tmp_path):
    out, table = tmp_path / "tate.nt", shared / "corpus/tables/tate_artworks.csv.gz"
    report = crmgraph.convert(table, root / "examples/tate.yaml", output=out, jobs=2).report
    assert (report.records_read, report.records_mapped, report.conforms) == (69_202, 69_202, True)
    to_turner, turners, years = Counter(), set(), {}
    bound = re.compile(r'<\S+/tate/(\w+)/production/time-span> <\S+/(P82[ab])\S+ "(\d+)')
    with open(out, encoding="utf-8") as file:
        for line in file:
            if line.endswith(f"{TURNER} .\n"):
                to_turner[line.split()[1].rpartition("/")[2].partition("_")[0]] += 1
            elif line.endswith('#label> "Joseph Mallord William Turner" .\n'):
                turners.add(line.split()[0])
            elif "/P82" in line and (found := bound.match(line)):
                years[found[1], found[2]] = found[3]
    out.unlink()
    assert {iri for iri in turners if "/actor/" in iri and "/name-" not in iri} == {TURNER}
    assert to_turner == {"P14": 37_930, "P02": 37_930, "P15": 1_430 + 18, "P141": 6 + 5}
    dated = [row for row in tate_works if row["startYear"].isdigit() and row["endYear"].isdigit()]
    agreed = sum(
        (row["startYear"], row["endYear"])
        == tuple(years.get((row["accession_number"], code)) for code in ("P82a", "P82b"))
        for row in dated
    )
    assert agreed >= 0.97 * len(dated)


def test_a_shuffled_sample_is_the_same_graph_and_has_no_fault(root, tate_works, oracle, tmp_path):
    dice, graphs = random.Random(1), []
    sample = dice.sample(tate_works, 3000)
    for name in ("a.nt", "b.nt"):
        crmgraph.convert(sample, root / "examples/tate.yaml", output=tmp_path / name)
        graphs.append(sorted((tmp_path / name).read_bytes().splitlines()))
        dice.shuffle(sample)
    assert graphs[0] == graphs[1]
    assert oracle(tmp_path / "a.nt") == "0 faults"
    assert crmgraph.validate(tmp_path / "a.nt").findings == []
