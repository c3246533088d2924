import ast
from collections import defaultdict


def test_no_two_types_have_one_name(root):
    files = defaultdict(list)
    for file in (root / "crmgraph").rglob("*.py"):
        for node in ast.parse(file.read_text("utf-8")).body:
            if isinstance(node, ast.ClassDef):
                files[node.name.lstrip("_")].append(file.name)
    assert len(files) > 100
    assert {name: found for name, found in files.items() if len(found) > 1} == {}
