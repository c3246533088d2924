"""Time `crmgraph validate` against the `shacl` package, or pySHACL, on shapes/crm.ttl.

A few faults are added to the graph, so that the two have something to agree on.
"""

from __future__ import annotations

import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from graph_runs import arguments, compare, copy_triples
from processes import fastest_runs, rivals_python

from crmgraph.files import data_folder
from crmgraph.namespaces import CRM, RDF, SH, XSD
from crmgraph.rdf.read import read_quads
from crmgraph.validation.crm.rules import SHAPE

FAULTS = f"""\
<urn:x:vase> <{RDF}type> <{CRM}E22_Human-Made_Object> .
<urn:x:vase> <{CRM}P4_has_time-span> <urn:x:span> .
<urn:x:vase> <{CRM}P46_is_composed_of> <urn:x:vase> .
<urn:x:vase> <{CRM}P45_consists_of> "clay" .
<urn:x:span> <{CRM}P82a_begin_of_the_begin> "-0399-01-01T00:00:00"^^<{XSD}dateTime> .
<urn:x:span> <{CRM}P82b_end_of_the_end> "-0499-12-31T23:59:59"^^<{XSD}dateTime> .
"""
PYSHACL = """
import logging, sys, pyshacl, rdflib
logging.disable()
rdflib.NORMALIZE_LITERALS = False
data, shapes, out = sys.argv[1:]
report = pyshacl.validate(rdflib.Graph().parse(data), shacl_graph=shapes, inplace=True)[1]
report.serialize(out, "turtle")
"""
SHACL = """
import shacl, sys
data, shapes, out = sys.argv[1:]
with open(out, "w", encoding="utf-8") as file:
    file.write(shacl.validate(data, shapes).turtle)
"""


def faults(report: Path) -> set[tuple[str, str]]:
    """The shape of each result, and the node, term or literal that is at fault."""
    results: dict[object, dict[str, str]] = defaultdict(dict)
    for subject, predicate, value, _ in read_quads(report):
        results[subject][predicate.value.removeprefix(SH)] = value.value
    found = set()
    for result in results.values():
        if shape := result.get("sourceShape", "").removeprefix(SHAPE):
            key = "value" if result["focusNode"] == SHAPE + "graph" else "focusNode"
            if shape in ("old-property", "unknown-property") and "resultPath" in result:
                key = "resultPath"
            elif shape in ("old-class", "unknown-class", "ill-typed-literal"):
                key = "value"
            found.add((shape, result.get(key, result["focusNode"])))
    return found


def main() -> None:
    given = arguments(__doc__, ("shacl", "pyshacl"))
    peer = (
        [rivals_python(), "-c", SHACL] if given.peer == "shacl" else [sys.executable, "-c", PYSHACL]
    )
    with tempfile.TemporaryDirectory() as name:
        data, quick, slow = (Path(name, file) for file in ("data.nt", "quick.ttl", "slow.ttl"))
        count = copy_triples(given.graph, data, given.first)
        with open(data, "a", encoding="utf-8") as out:
            out.write(FAULTS)
        command = [sys.executable, "-m", "crmgraph", "validate", data, "--report", quick]
        other = [*peer, data, data_folder("shapes") / "crm.ttl", slow]
        print(f"{count:,} triples", flush=True)
        runs = fastest_runs({quick: command, slow: other}, given.repeats, statuses=(0, 1))
        compare(runs[0], given.peer, runs[1])
        if (mine := faults(quick)) != (others := faults(slow)):
            sys.exit(f"the answers differ: {sorted(mine ^ others)[:10]}")
    print(f"both report the same {len(mine):,} faults")


if __name__ == "__main__":
    main()
