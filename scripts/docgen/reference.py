"""The reference pages on commands, the Python API and the shared patterns, from the code."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable, Iterator
from enum import Enum
from typing import Any, Literal, get_args, get_origin, get_type_hints

import typer
from ruamel.yaml import YAML

import crmgraph
from crmgraph.cli import app
from crmgraph.language.faults import SHARED_PATTERNS
from docgen.mapping_page import paths_of
from docgen.markdown import code, page, prose, table

# The public methods of each class. Its others serve the package.
_METHODS = {
    "Mapping": "load parse names check shapes shapes_text formula diagram",
    "Ontology": "load find is_a ancestors descendants",
    "Path": "parse between inverse in_words diagram",
    "Formula": "parse check ascii unicode latex diagram",
    "GraphBuilder": "node link diagram",
}
_MADE_DIRECTLY = ("GraphBuilder", "CrmGraphError")


def commands_page() -> str:
    commands = typer.main.get_command(app._build()).commands  # type: ignore[attr-defined]
    blocks = [
        "# Commands",
        "`crmgraph COMMAND --help` prints the same. The exit status is 0 when done (warnings are\n"
        "allowed), 1 for violations or records that were not mapped, and 2 if it could not run.",
        " · ".join(f"[{name}](#{name})" for name in commands),
    ]
    for name, command in commands.items():
        hints = get_type_hints(inspect.unwrap(command.callback))
        arguments = [one for one in command.params if one.param_type_name == "argument"]
        usage = [
            one.metavar if one.required else f"[{one.metavar.strip('[]')}]" for one in arguments
        ]
        blocks += [
            f"## {name}",
            f"```text\n{' '.join(['crmgraph', name, *usage, '[OPTIONS]'])}\n```",
            inspect.cleandoc(command.help),
            table(["give", "meaning"], (_parameter(one, hints) for one in command.params)),
        ]
    return page("crmgraph/cli", blocks)


def _parameter(one: Any, hints: dict[str, Any]) -> list[str]:
    if one.param_type_name == "argument":
        return [code(one.metavar), prose(one.help or "")]
    value = "" if one.is_flag else one.metavar or "|".join(_choices(hints[one.name])) or "VALUE"
    more = " Required." if one.required else ""
    if not (one.is_flag or one.required or one.default is None):
        more = f" Default: {code(str(getattr(one.default, 'value', one.default)))}."
    spellings = ", ".join(sorted(one.opts, key=len))
    return [code(f"{spellings} {value}"), (prose(one.help or "") + more).strip()]


def _choices(hint: Any) -> list[str]:
    if get_origin(hint) is Literal:
        return list(get_args(hint))
    if inspect.isclass(hint) and issubclass(hint, Enum):
        return [one.value for one in hint]
    return [choice for inner in get_args(hint) for choice in _choices(inner)]


def api_page() -> str:
    blocks = [
        "# Python signatures",
        "[The Python API](python.md) says what each name is for, and what a graph may be.\n"
        "`help(crmgraph.NAME)` adds the types and an example.",
    ]
    for name in sorted(crmgraph.__all__, key=str.casefold):
        thing = getattr(crmgraph, name)
        calls = [_call(name, thing)] if inspect.isfunction(thing) or name in _MADE_DIRECTLY else []
        for method in _METHODS.get(name, "").split():
            is_static = not inspect.isfunction(inspect.getattr_static(thing, method))
            calls.append(_call(f"{name if is_static else ''}.{method}", getattr(thing, method)))
        about = (inspect.getdoc(thing) or "").partition(">>>")[0].strip()
        blocks += [f"## {name}", "\n".join(["```text", *calls, "```"]), about]
    return page("the signatures and docstrings", blocks)


def _call(name: str, function: Callable[..., Any]) -> str:
    signature = inspect.signature(function)
    own = [one for one in signature.parameters.values() if one.name != "self"]
    bare = inspect.Signature([one.replace(annotation=one.empty) for one in own])
    lines = [name]
    for part in re.split(r"(?<=,) ", str(bare)):
        if len(lines[-1] + part) > 90:
            lines.append("   ")
        lines[-1] += part if part.startswith("(") else f" {part}"
    result = signature.return_annotation
    return "\n".join(lines) + ("" if result in ("None", signature.empty) else f" -> {result}")


def patterns_page() -> str:
    blocks = [
        "# Patterns",
        "A rule such as `{use: material, from: Medium}` puts a field at the end of a pattern's\n"
        "path. The paths here start from an object (E22), or under People from a person (E21).\n"
        "[The language](language.md#patterns) explains makers, and how to write a pattern.",
    ]
    source = SHARED_PATTERNS.read_text("utf-8")
    patterns = YAML(typ="safe").load(source)["patterns"]
    listing = re.split(r"(?m)^patterns:\n|^(?=[\w#])", source.partition("\npatterns:\n")[2])[0]
    for title, part in re.findall(r"(?m)^  # ([^.\n]+).*\n((?:(?!  # ).*\n)*)", listing):
        remarks = dict(re.findall(r"(?m)^  (\w+):(?:  # (.+))?", part))
        rows = _patterns({name: patterns[name] for name in remarks}, remarks)
        blocks += [f"## {title}", table(["use", "CRM path", "further keys"], rows)]
    return page("patterns.yaml", blocks)


def _patterns(patterns: dict[str, Any], remarks: dict[str, str]) -> Iterator[list[str]]:
    def using(name: str, crm_class: str) -> crmgraph.Mapping:
        rule = f"{{use: {name}, from: field}}"
        return crmgraph.Mapping.parse(
            f"{{name: m, record: {{class: {crm_class}}}, optional: [{rule}]}}"
        )

    fit_objects = all(using(name, "E22").check().conforms for name in patterns)
    for name, pattern in patterns.items():
        keys = [code(key) for key in pattern.get("params", ()) if key != "from"]
        paths = paths_of(using(name, "E22" if fit_objects else "E21"))
        remark = [f"*{remarks[name]}*"] if remarks[name] else []
        yield [code(name), "<br>".join([*remark, *paths]), ", ".join(keys)]
