import pytest
from drafting_kit import Drafted, write


@pytest.fixture
def drafted(tmp_path):
    return lambda columns, **options: Drafted(write(tmp_path / "works.csv", columns), **options)
