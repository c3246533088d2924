"""Sorted runs on disk merge to the set of their lines, wherever their blocks end."""

import tempfile
from pathlib import Path
from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from crmgraph.engine.run import sorted_set

LINES = st.text("ab é\r\u2028", max_size=3).map(lambda text: text + "\n")


@given(st.lists(st.sets(LINES), max_size=6), st.integers(1, 20))
def test_runs_merge_to_their_distinct_lines_in_order(sets, block):
    with tempfile.TemporaryDirectory() as folder, patch.object(sorted_set, "_BLOCK", block):
        runs = [sorted_set.write_run(sorted(lines), Path(folder)) for lines in sets]
        assert list(sorted_set.merged(runs)) == sorted(set().union(*sets))
