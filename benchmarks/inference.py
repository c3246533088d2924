"""Time `crmgraph infer` against owlrl, given the same rules as OWL axioms."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from graph_runs import arguments, compare, copy_triples
from processes import run

from crmgraph.rdf.read import read_quads

OWLRL = """
import logging, sys, rdflib
from crmgraph.reasoning.infer_owl import axioms, owl_closure
from crmgraph.ontology import Ontology
logging.disable()
rdflib.NORMALIZE_LITERALS = False
crm, result = Ontology.load(), rdflib.Graph()
result += owl_closure(rdflib.Graph().parse(sys.argv[1]), axioms(crm, limits=False), crm)[0]
result.serialize(sys.argv[2], "nt", encoding="utf-8")
"""


def main() -> None:
    given = arguments(__doc__)
    with tempfile.TemporaryDirectory() as name:
        data, quick, slow = (Path(name, file) for file in ("data.nt", "quick.nt", "slow.nt"))
        print(f"{copy_triples(given.graph, data, given.first):,} triples", flush=True)
        ours = run(sys.executable, "-m", "crmgraph", "infer", data, "-o", quick)
        compare(ours, "owlrl", run(sys.executable, "-c", OWLRL, data, slow))
        if (mine := set(read_quads(quick))) != (others := set(read_quads(slow))):
            sys.exit(f"the answers differ: {sorted(map(str, mine ^ others))[:10]}")
    print(f"both give the same {len(mine):,} triples")


if __name__ == "__main__":
    main()
