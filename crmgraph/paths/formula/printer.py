"""Formulas as ASCII, Unicode and LaTeX."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from crmgraph.paths.formula import tree as tree

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def _plain_name(name: str) -> str:
    if re.fullmatch(tree.CODE, name) and not name.startswith("x"):
        return name
    escaped = re.sub(r'["\\]', r"\\\g<0>", name).encode("utf-16-be", "surrogatepass")
    units = (int.from_bytes(escaped[at : at + 2]) for at in range(0, len(escaped), 2))
    return '"' + "".join(chr(u) if 32 <= u < 127 else f"\\u{u:04x}" for u in units) + '"'


def _latex_text(text: str) -> str:
    """Text inside mathematics. TeX and MathJax escape differently, so specials become spaces."""
    return r"\text{" + " ".join(re.sub(r"[\\{}$&#^_%~<>`]", " ", text).split()) + "}"


def _latex_name(name: str) -> str:
    code = re.match(r"([A-Za-z]{1,4})([0-9]+(\.[0-9]+)?[abi]?)(_E41)?(_|$)", name)
    if code is None or code[4]:
        return _latex_text(name)
    letters = code[1] if len(code[1]) == 1 else rf"\mathit{{{code[1]}}}"
    return f"{letters}_{{{code[2]}}}"


@dataclass(frozen=True)
class Style:
    brackets: Mapping[str, tuple[str, str]]
    signs: Mapping[str, str]
    name: Callable[[str], str]
    power: Callable[[int], str]
    bar: Callable[[str], str]


ASCII = Style(
    {"required": ("<", ">"), "one_of": ("[", "]"), "optional": ("[[", "]]"), "plain": ("(", ")")},
    {"x": " x ", "+": " + ", ",": ", ", "&": "&", "box": "[]", "to": " -> ", "then": " "},
    _plain_name,
    lambda power: f"^{power}",
    lambda name: f"~{name}",
)
UNICODE = Style(
    {**ASCII.brackets, "required": ("⟨", "⟩"), "optional": ("⟦", "⟧")},
    {**ASCII.signs, "x": " × ", "+": " ⊕ ", "&": "∩", "box": "□", "to": " → "},
    _plain_name,
    lambda power: str(power).translate(_SUPERSCRIPTS),
    lambda name: f"{name[0]}\u0305{name[1:]}" if name[0].isalpha() else f"~{name}",
)
# \llbracket needs stmaryrd, which notebooks lack; a tight pair of brackets works everywhere.
LATEX = Style(
    {**ASCII.brackets, "required": (r"\langle ", r"\rangle "), "optional": (r"[\![", r"]\!]")},
    {
        **ASCII.signs,
        "x": r" \times ",
        "+": r" \oplus ",
        "&": r" \cap ",
        "box": r"\Box ",
        "to": r" \to ",
        "then": r"\,",
    },
    _latex_name,
    lambda power: f"^{{{power}}}",
    lambda name: rf"\overline{{{name}}}",
)


def print_lines(statements: Sequence[tree.Statement], style: Style) -> str:
    """One formula to a line, each followed by its comment."""
    lines = []
    for statement in statements:
        note = _one_line(statement.note)
        line = f"{_chain(statement.chain, style)}: {_ends(statement, style)}"
        lines.append(f"{line}  # {note}" if note else line)
    return "\n".join(lines)


def print_latex(statements: Sequence[tree.Statement]) -> str:
    """Mathematics without its dollars. Several formulas are set one under another."""
    rows = []
    for statement in statements:
        row = f"{_chain(statement.chain, LATEX)} : {_ends(statement, LATEX)}"
        note = _one_line(statement.note)
        rows.append(rf"{row} \qquad {_latex_text(note)}" if note else row)
    if len(rows) == 1:
        return rows[0]
    # The braces keep a row's opening bracket from being read as an argument of \\.
    body = " \\\\\n".join("{}" + row for row in rows)
    return f"\\begin{{array}}{{l}}\n{body}\n\\end{{array}}"


def _one_line(note: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in note).split())


def _ends(statement: tree.Statement, style: Style) -> str:
    source = _target(statement.source, style)
    if statement.target is None:
        return source
    return source + style.signs["to"] + _target(statement.target, style)


def _chain(chain: tree.Chain, style: Style) -> str:
    parts = []
    for atom in chain:
        if isinstance(atom, tree.Arrow):
            text = style.bar(style.name(atom.name)) if atom.inherited else style.name(atom.name)
        else:
            opener, closer = style.brackets[atom.bracket]
            inner = ", ".join([_chain(item, style) for item in atom.items])
            gap = " " if opener.endswith("[") and inner.startswith("[") else ""
            text = opener + gap + inner + gap + closer
        parts.append(text + (style.power(atom.power) if atom.power != 1 else ""))
    return style.signs["then"].join(parts)


def _target(target: tree.Target, style: Style, bare: tuple[type, ...] = (object,)) -> str:
    """A target, in round brackets unless it is of a kind that can stand `bare` here."""
    if isinstance(target, tree.Entity):
        text = style.signs["&"].join(map(style.name, target.names))
    elif isinstance(target, tree.Raised):
        text = _target(target.inner, style, (tree.Entity,)) + style.power(target.power)
    elif isinstance(target, tree.Boxed):
        text = style.signs["box"] + _target(target.inner, style, _TIGHT)
    else:
        parts = []
        for part in target.parts:
            in_list = target.operator == "," and getattr(part, "operator", "") != ","
            parts.append(_target(part, style, (object,) if in_list else _TIGHT))
        text = style.signs[target.operator].join(parts)
    return text if isinstance(target, bare) else f"({text})"


_TIGHT = (tree.Entity, tree.Boxed, tree.Raised)
