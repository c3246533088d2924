"""The reference page on finding codes: those that the source gives, each with its meaning."""

from __future__ import annotations

import ast
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path

import crmgraph
from crmgraph.readers import workbook
from crmgraph.validation.plausible import run as plausible
from docgen.markdown import code, page, prose, table

MEANINGS = Path(__file__).with_suffix(".toml")
_IN_TABLES = (*workbook._DOUBTS, *plausible.KINDS)
_CODE = re.compile(r"[a-z][a-z0-9]+(-[a-z]+)*")


def findings_page() -> str:
    sections = tomllib.loads(MEANINGS.read_text("utf-8"))
    sources = sorted(Path(crmgraph.__file__).parent.rglob("*.py"))
    check_meanings(
        {name for meanings in sections.values() for name in meanings},
        [ast.parse(path.read_text("utf-8")) for path in sources],
    )
    blocks = [
        "# Finding codes",
        "A report gives each finding's code in square brackets, as in `[unmapped]`. A *violation*\n"
        "makes the exit status 1. A *warning* or a *note* (`info` in JSON) does not, but see\n"
        "[`--fail-on` and baselines](validation.md#reports).",
    ]
    for title, meanings in sections.items():
        rows = ([code(name), prose(meaning)] for name, meaning in meanings.items())
        blocks += [f"## {title}", table(["code", "meaning"], rows)]
    return page("the source and scripts/docgen/finding_codes.toml", blocks)


def check_meanings(explained: set[str], modules: list[ast.Module]) -> None:
    """Refuse a code with no meaning, and a meaning whose code is nowhere in the source."""
    nodes = [node for module in modules for node in ast.walk(module)]
    if missing := sorted({*codes_given(modules), *_IN_TABLES} - explained):
        raise SystemExit(f"give these codes a meaning in {MEANINGS.name}: {', '.join(missing)}")
    texts = {node.value for node in nodes if isinstance(node, ast.Constant)}
    # A code such as f"unreadable-{parser}" is put together when it is found.
    ends = [one for node in nodes for one in _code_values(node, {"Cause": 0}) if _is_joined(one)]
    joined = "|".join(re.sub(r"{.*}", ".+", ast.unparse(one)[2:-1]) for one in ends)
    if gone := sorted(name for name in explained - texts if not re.fullmatch(joined, name)):
        raise SystemExit(f"remove these codes from {MEANINGS.name}: {', '.join(gone)}")


def codes_given(modules: list[ast.Module]) -> Iterator[str]:
    """The texts that are assigned to, or passed as, anything called `code`."""
    own = [dict(_code_places(module)) for module in modules]
    anywhere = {name: at for places in own for name, at in places.items() if at is not None}
    for module, defined in zip(modules, own, strict=True):
        places = {name: at for name, at in (anywhere | defined).items() if at is not None}
        for value in (one for node in ast.walk(module) for one in _code_values(node, places)):
            if isinstance(value, ast.Constant) and _CODE.fullmatch(str(value.value)):
                yield str(value.value)


def _code_places(module: ast.Module) -> Iterator[tuple[str, int | None]]:
    """Each function and class, with the place of `code` among its arguments."""
    for node in ast.walk(module):
        if isinstance(node, ast.FunctionDef):
            names = [one.arg for one in node.args.args if one.arg != "self"]
        elif isinstance(node, ast.ClassDef):
            names = [ast.unparse(one.target) for one in node.body if isinstance(one, ast.AnnAssign)]
        else:
            continue
        yield node.name, names.index("code") if "code" in names else None


def _code_values(node: ast.AST, places: dict[str, int]) -> Iterator[ast.expr]:
    values: list[ast.expr] = []
    if isinstance(node, ast.Call):
        values += [one.value for one in node.keywords if one.arg == "code"]
        name = getattr(node.func, "attr", None) or getattr(node.func, "id", "")
        if name in places and len(node.args) > 1:  # a code comes with its message
            values += node.args[places[name] :][:1]
    elif isinstance(node, ast.Assign):
        targets, given = (getattr(one, "elts", [one]) for one in (node.targets[0], node.value))
        pairs = zip(targets, given, strict=False)
        values += [value for target, value in pairs if getattr(target, "id", "") == "code"]
    for value in values:
        yield from (value.body, value.orelse) if isinstance(value, ast.IfExp) else (value,)


def _is_joined(value: ast.expr) -> bool:
    return isinstance(value, ast.JoinedStr)
