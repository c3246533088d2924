"""The part of the compiler that works out the suffix of a node's IRI."""

from __future__ import annotations

from dataclasses import replace

from crmgraph.engine.codegen.variables import Scope
from crmgraph.language import iris
from crmgraph.language.meaning.suffixes import FieldFound, Fixed, Suffix, Varying, repeats_segment
from crmgraph.sources.code import Code, template
from crmgraph.sources.derive import SUFFIX


def with_suffix(
    code: Code, scope: Scope, suffix: Suffix, *, field: str = "", fields: str = ""
) -> Scope:
    """The scope with these pieces added. In a loop, `field` is the one in hand among `fields`."""
    if scope.dry_run:
        return scope
    value, pieces = scope.value, list(scope.suffix)
    for piece in suffix:
        match piece:
            case Fixed(text):
                pieces.append(text)
                continue
            case FieldFound():
                arguments = f"{field}, {scope.group}, len({fields}) > 1, {scope.shared}"
                expression = f"{code.use(iris.place_suffix)}({arguments})"
            case Varying.CONTENT:
                expression = f"{code.use(iris.content_suffix)}({field})"
                if not scope.shared:
                    expression += f" if len({fields}) > 1 else ''"
            case Varying.TEXT if value and scope.shared:
                expression = f"{code.use(iris.text_suffix)}({value.text})"
            case Varying.ORDINAL if value:
                expression = f"{value.parts}[{SUFFIX!r}]"
            case _:
                continue
        pieces.append("{" + code.lazy("suffix", expression) + "}")
    return replace(scope, suffix=tuple(pieces))


def below(scope: Scope, name: str, suffix: tuple[str, ...]) -> str:
    """An expression for the IRI of a node that the subject owns."""
    if suffix and repeats_segment(name, suffix[0]):
        suffix = suffix[1:]
    return template(f"{{{scope.stem or scope.subject}}}/{name}{''.join(suffix)}")
