import doctest

import pytest


@pytest.mark.parametrize("page", ["notation.md", "python.md"])
def test_the_examples_of_a_page_run(root, page):
    path = root / "docs" / "reference" / page
    result = doctest.testfile(str(path), module_relative=False, encoding="utf-8")
    assert result.attempted > 5 and not result.failed
