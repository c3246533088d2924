"""The grammar of formulas, in ASCII and in Unicode."""

from __future__ import annotations

import json
import re
from functools import cache
from typing import Any

from lark import Lark, Token, Tree, UnexpectedInput

from crmgraph.errors import CrmGraphError
from crmgraph.paths.formula import tree as tree

# Square brackets are matched singly, and paired into [[ ]] afterwards: "]]]" can close either way.
_GRAMMAR = rf"""
start: (statement SEMICOLON?)+
statement: chain ":" entity (_TO listed)?
chain: (arrow | group)+
arrow: BAR? name POWER?
group: (ANGLE _items (">" | "⟩") | DOUBLE _items "⟧" | SQUARE _items END | ROUND _items ")") POWER?
_items: chain (("," | ".") chain)* ","?
entity: name (("&" | "∩" | "/") name)*
?name: CODE | QUOTED

?listed: sum ("," sum)*
?sum: product (("+" | "⊕") product)*
?product: factor (_TIMES factor)*
?factor: raised | ("[]" | "□") factor -> boxed
?raised: unit POWER?
?unit: entity | "(" listed ")" | "{{" listed "}}"
    | ANGLE listed (">" | "⟩") -> all | "∏" "(" listed ")" -> all | "∐" "(" listed ")" -> one

ANGLE: "<" | "⟨"
DOUBLE: "⟦"
SQUARE: "["
END: "]"
ROUND: "("
SEMICOLON: ";"
BAR: "~"
_TO: "->" | "→" | "⟶"
_TIMES.2: /x(?![a-z0-9])|[×*]/
POWER: /\^ ?[1-9][0-9]{{0,3}}(?![0-9])|[¹²³⁴-⁹][⁰¹²³⁴-⁹]{{0,3}}/
CODE: /{tree.CODE}/
QUOTED: /"([^"\\\x00-\x1f]|\\["\\]|\\u[0-9a-f]{{4}})+"/
%ignore /\s+/
%ignore /#[^\n]*/
"""
_SAME = str.maketrans("₀₁₂₃₄₅₆₇₈₉ᵢ〈〉〈〉〚〛☐◻", "0123456789i⟨⟩⟨⟩⟦⟧□□")
_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", "^ ")
_BRACKETS: dict[str, tree.Bracket] = {
    "ANGLE": "required",
    "SQUARE": "one_of",
    "DOUBLE": "optional",
    "ROUND": "plain",
}
_OPERATORS: dict[str, tree.Operator] = {
    "listed": ",",
    "sum": "+",
    "one": "+",
    "product": "x",
    "all": "x",
}
_DEEPEST = 200
_MOST_PROPERTIES = 2000
_EXAMPLE = "write a formula like [[p108 <p14, p4>]]: E22 -> E12 x E39 x E52"


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", propagate_positions=True)


def parse_statements(text: str) -> tuple[tree.Statement, ...]:
    """The formulas of a text, one to a line or set apart by semicolons."""
    # A bar is a combining overline after the letter; read it as "~" before, of the same length.
    plain = re.sub("([A-Za-z])[\u0304\u0305]", r"~\1", text.translate(_SAME))
    try:
        top = _parser().parse(plain)
    except UnexpectedInput as error:
        raise _syntax_error(plain, error) from None
    level: list[Any] = [top]
    for _ in range(_DEEPEST):
        level = [child for node in level for child in node.children if isinstance(child, Tree)]
    if level:
        raise CrmGraphError("the formula is nested too deeply", hint="split it into several")
    statements, ended = [], 0
    for node in top.children:
        if isinstance(node, Token):
            ended = 0
            continue
        if node.meta.line == ended:
            message = f"unexpected {plain[node.meta.start_pos]!r} at column {node.meta.column}"
            raise CrmGraphError(message, hint="put a new line or ; between two formulas")
        if sum(1 for _ in node.find_data("arrow")) > _MOST_PROPERTIES:
            message = f"the formula has more than {_MOST_PROPERTIES:,} properties"
            raise CrmGraphError(message, hint="split it into several")
        chain, source, *target = node.children
        goal = _target(target[0]) if target else None
        statements.append(tree.Statement(_chain(chain), _entity(source), goal, line=node.meta.line))
        ended = node.meta.end_line
    return tuple(statements)


def _syntax_error(text: str, error: UnexpectedInput) -> CrmGraphError:
    token = getattr(error, "token", None)
    expected = getattr(error, "accepts", None) or getattr(error, "allowed", None) or ()
    hint = _EXAMPLE
    if not text.strip():
        return CrmGraphError("the formula is empty", hint=hint)
    ended = token is not None and token.type == "$END"
    if "COLON" in expected and (ended or token in ("->", "→")):
        hint = "follow the properties with a colon and the class they start from, as in <p4>: E12"
    elif ended or token in (":", ">", "]", ")", "⟩", "⟧"):
        closers = {"MORETHAN", "END", "RPAR"} & set(expected)
        hint = "check that the brackets pair up" if closers or not ended else hint
    if ended:
        return CrmGraphError("the formula ends too soon", hint=hint)
    found = str(token)[:20] if token is not None else text[error.pos_in_stream or 0]
    line = error.line if "\n" in text.strip() else None
    return CrmGraphError(f"unexpected {found!r} at column {error.column}", line=line, hint=hint)


def _name(token: Token) -> str:
    return tree.spelt(json.loads(token) if token.type == "QUOTED" else str(token))


def _power(node: Any) -> int:
    last = node.children[-1]
    return int(last.translate(_DIGITS)) if getattr(last, "type", "") == "POWER" else 1


def _chain(node: Any) -> tree.Chain:
    return tuple(_arrow(atom) if atom.data == "arrow" else _group(atom) for atom in node.children)


def _arrow(node: Any) -> tree.Arrow:
    barred = node.children[0].type == "BAR"
    return tree.Arrow(_name(node.children[barred]), _power(node), barred)


def _group(node: Any) -> tree.Group:
    bracket, inner = _BRACKETS[node.children[0].type], _doubled(node)
    items = [child for child in (inner or node).children if isinstance(child, Tree)]
    return tree.Group("optional" if inner else bracket, tuple(map(_chain, items)), _power(node))


def _doubled(node: Any) -> Any:
    """The inner pair of `[[ ]]`: one that opens right after this and holds all that this does."""
    opener, first, *rest = node.children
    if opener.type != "SQUARE" or isinstance(rest[0], Tree) or len(first.children) != 1:
        return None
    inner = first.children[0]
    touches = inner.children[0].type == "SQUARE" and inner.children[0].start_pos == opener.end_pos
    return inner if touches and inner.children[-1].type == "END" else None


def _entity(node: Any) -> tree.Entity:
    return tree.Entity(tuple(map(_name, node.children)))


def _target(node: Any) -> tree.Target:
    if node.data == "entity":
        return _entity(node)
    parts = tuple(_target(child) for child in node.children if isinstance(child, Tree))
    if node.data == "boxed":
        return tree.Boxed(parts[0])
    if node.data == "raised":
        return tree.Raised(parts[0], _power(node))
    if len(parts) > 1:
        return tree.Joined(_OPERATORS[node.data], parts)
    (inner,) = parts  # under ⟨ ⟩, ∏ or ∐
    if isinstance(inner, tree.Joined) and inner.operator == ",":
        return tree.Joined(_OPERATORS[node.data], inner.parts)
    return inner
