"""The built-in mappings, and the graphs of their examples."""

from functools import cache

import pytest

import crmgraph


@pytest.fixture(scope="session")
def built_in():
    return cache(crmgraph.Mapping.load)


@pytest.fixture(scope="session")
def examples(root):
    return lambda name: root / "examples" / name


@pytest.fixture(scope="session")
def example_graph(built_in, examples):
    """The graph of all the examples of a built-in mapping. Tests must not change it."""
    return cache(lambda name: crmgraph.convert(examples(name), built_in(name)).graph)


@pytest.fixture(scope="session")
def tate(root):
    return crmgraph.Mapping.load(root / "examples" / "tate.yaml")


@pytest.fixture(scope="session")
def tate_rows(tate_works):
    """A spread of the rows, and those that are hard to give back."""
    rows = tate_works
    odd = {row["artistRole"]: row for row in rows}
    odd |= {row["artist"]: row for row in rows if "(" in row["artist"]}
    odd |= {row["title"]: row for row in rows if row["title"][:1] in "=+-@" or "  " in row["title"]}
    return list({row["id"]: row for row in [*rows[::200], *odd.values()]}.values())
