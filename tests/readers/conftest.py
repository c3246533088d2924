import pytest
from readers.reading import Reading

from crmgraph.readers import ReadOptions, open_source


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """Save text or bytes under a name that tells nothing, and read the file."""
    folder = tmp_path_factory.mktemp("inputs")

    def run(content, reader=None, **options):
        path = folder / "input.dat"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Reading(open_source(path, ReadOptions(**options), reader=reader))

    return run
