import json
import os
import signal
import subprocess
import sys
import time

import pyoxigraph as ox
import pytest

import crmgraph
from crmgraph.engine.run.workers import Workers

MAPPING = "name: m\nrecord: {class: E22, key: id}\noptional: [{use: title, from: title}]\n"
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "m.yaml").write_text(MAPPING)
    (tmp_path / "good.csv").write_text("id,title\n1,Wharf\n2,Hill\n")
    (tmp_path / "bad.csv").write_text("id,title\n1,Wharf\n2,Hill,too,long\n3,Quay\n")
    (tmp_path / "out.nt").write_text("earlier")
    return tmp_path


def untouched(folder):
    hidden = [file.name for file in folder.iterdir() if file.name.startswith(".")]
    return (folder / "out.nt").read_text() == "earlier" and hidden == []


def test_data_goes_to_standard_output_and_the_report_to_standard_error(cli, folder):
    run = cli("map", "good.csv", "-m", "m.yaml", "--report", "r.json")
    triples = list(ox.parse(run.out, ox.RdfFormat.TURTLE))
    report = json.loads((folder / "r.json").read_text())
    assert (run.status, report["records_read"], report["records_mapped"]) == (0, 2, 2)
    assert report["triples"] == len(triples)
    assert report["fields"]["title"] == {"mapped": 2, "withheld": 0, "unmapped": 0}
    assert "records mapped: 2" in run.err


def test_the_mapping_that_was_chosen_is_named(cli, root):
    run = cli("map", root / "examples" / "dc" / "harbour.csv", "-o", "out.nt")
    assert (run.status, "using the mapping dc" in run.err) == (0, True)


def test_a_broken_record_is_named_and_the_rest_are_mapped(cli, folder):
    run = cli("map", "bad.csv", "-m", "m.yaml", "-o", "out.nt")
    assert (run.status, "bad.csv:3" in run.err) == (1, True)
    assert "Quay" in (folder / "out.nt").read_text()


def test_strict_stops_and_writes_nothing(cli, folder):
    run = cli("map", "bad.csv", "-m", "m.yaml", "-o", "out.nt", "--strict")
    assert (run.status, "bad.csv:3" in run.err, untouched(folder)) == (1, True, True)
    with pytest.raises(crmgraph.CrmGraphError, match=r"bad\.csv:3"):
        crmgraph.convert("bad.csv", "m.yaml", strict=True)


def test_one_bad_file_does_not_stop_the_rest(cli, folder):
    (folder / "image.csv").write_bytes(b"\x89PNG\r\n")
    run = cli("map", "image.csv", "good.csv", "-m", "m.yaml", "-o", "out.nt")
    assert (run.status, "image.csv" in run.err) == (1, True)
    assert "Wharf" in (folder / "out.nt").read_text()


def test_a_run_that_maps_nothing_keeps_the_earlier_output(cli, folder):
    (folder / "m.yaml").write_text(MAPPING + "required: [{use: note, from: absent}]")
    assert cli("map", "good.csv", "-m", "m.yaml", "-o", "out.nt").status == 1
    assert untouched(folder)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("none.csv -m m.yaml -o out.nt", "no such file"),
        ("good.csv -m ded -o out.nt", "there is no mapping"),
        ("good.csv -m m.yaml -o out.xyz", "unknown graph format"),
        ("good.csv -m m.yaml -o no/out.nt", "folder does not exist"),
        ("good.csv -m m.yaml -o out.nt --report r.txt", "unknown report format"),
        ("good.csv -m m.yaml -o out.nt --base here", "not an absolute IRI"),
        ("good.csv -m m.yaml -o out.nt --date-order ymd", "must be dmy or mdy"),
        ("good.csv -m m.yaml -o out.nt --jobs -1", "negative"),
        ("good.csv -m ead -o out.nt", "the mapping reads EAD"),
        ("m.yaml -o out.nt", "no built-in mapping fits"),
    ],
)
def test_what_cannot_run_says_why(cli, folder, arguments, words):
    run = cli("map", *arguments.split())
    assert (run.status, words in run.err, untouched(folder)) == (2, True, True)


def test_a_mapping_with_faults_is_not_run(cli, folder):
    (folder / "m.yaml").write_text(MAPPING + "required: [{path: P4, from: title}]")
    run = cli("map", "good.csv", "-m", "m.yaml", "-o", "out.nt")
    assert (run.status, "m.yaml:4: P4 starts from" in run.err, untouched(folder)) == (2, True, True)


def test_an_input_is_never_overwritten(cli, folder):
    (folder / "table.nt").write_text("id,title\n1,Wharf\n")
    assert cli("map", "table.nt", "-m", "m.yaml", "-o", "table.nt").status == 2
    assert (folder / "table.nt").read_text() == "id,title\n1,Wharf\n"


def start(folder, rows, *options, **how):
    (folder / "large.csv").write_text("id,title\n" + "".join(f"{n},W {n}\n" for n in range(rows)))
    command = ["map", "large.csv", "-m", "m.yaml", "-o", "out.nt", *options]
    return subprocess.Popen(
        [sys.executable, "-m", "crmgraph", *command], stderr=subprocess.PIPE, text=True, **how
    )


@posix
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_disk_that_takes_no_more_leaves_the_earlier_output(folder, jobs):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2_000_000, 2_000_000))

    process = start(folder, 60_000, "--jobs", jobs, preexec_fn=limit)
    _, message = process.communicate()
    assert (process.returncode, untouched(folder)) == (2, True)
    assert message.startswith("error: out.nt: cannot write")


@posix
@pytest.mark.parametrize(
    ("stop", "jobs"), [("SIGINT", "1"), ("SIGINT", "2"), ("SIGTERM", "2"), ("SIGKILL", "2")]
)
def test_an_interrupt_leaves_the_earlier_output(folder, stop, jobs):
    def heed():
        signal.signal(signal.SIGINT, signal.default_int_handler)

    process = start(folder, 600_000, "--jobs", jobs, preexec_fn=heed)
    while process.poll() is None and not list(folder.glob(".crmgraph-*/*.piece")):
        time.sleep(0.01)
    process.send_signal(getattr(signal, stop))
    _, message = process.communicate()  # which returns only when every worker has gone too
    assert process.returncode not in (0, 1)
    assert "Traceback" not in message
    assert (folder / "out.nt").read_text() == "earlier"
    assert stop == "SIGKILL" or untouched(folder)


def test_help_and_a_small_table_import_no_heavy_library(folder):
    script = """
import sys
from crmgraph.cli.app import main
try:
    main(["map", "good.csv", "-m", "m.yaml", "-o", "out.nt"])
finally:
    print(*{"rdflib", "pyshacl", "pandas", "networkx", "lark", "dask", "owlrl"} & set(sys.modules))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stdout.strip()) == (0, "")


def test_a_dataframe_and_a_generator_give_the_graph_of_the_file():
    pandas = pytest.importorskip("pandas")
    expected = set(crmgraph.convert("good.csv", "m.yaml").graph)
    frame = pandas.read_csv("good.csv")
    assert set(crmgraph.convert(frame, "m.yaml").graph) == expected
    assert set(crmgraph.convert(iter(frame.to_dict("records")), "m.yaml").graph) == expected


@pytest.mark.parametrize("name", ["dc/harbour.csv", "suter/works.csv", "ead/ead3.xml"])
@pytest.mark.parametrize("pipe", ["-", pytest.param("/dev/stdin", marks=posix)])
def test_a_pipe_gives_the_files_graph(root, name, pipe):
    file = root / "examples" / name
    command = [sys.executable, "-m", "crmgraph", "map", pipe, "-o", "piped.nt"]
    subprocess.run(command, input=file.read_bytes(), capture_output=True, check=True)
    crmgraph.convert(file, output="out.nt")
    assert set(ox.parse(path="piped.nt")) == set(ox.parse(path="out.nt"))


@pytest.mark.parametrize(
    ("size", "cores", "flags", "jobs"),
    [(10**6, 4, [], 1), (10, 4, [], 2), (1, 4, [], 4), (1, 64, [], 8), (1, 4, ["--jobs", "1"], 1)],
)
def test_only_a_large_input_is_shared_among_the_cores(cli, monkeypatch, size, cores, flags, jobs):
    asked = []
    monkeypatch.setattr("os.sched_getaffinity", lambda _: range(cores), raising=False)
    monkeypatch.setattr("crmgraph.engine.convert._BYTES_A_PROCESS", size)
    monkeypatch.setattr(
        "crmgraph.engine.convert.workers_for", lambda jobs, _: asked.append(jobs) or Workers()
    )
    cli("map", "good.csv", "-m", "m.yaml", *flags)
    crmgraph.convert("good.csv", "m.yaml")
    assert asked == [jobs, 1]
