"""A diagram, and the formats it can be written in."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from crmgraph.errors import CrmGraphError
from crmgraph.files import StrPath, atomic_output
from crmgraph.render import diagram_image
from crmgraph.render.diagram_dot import dot_text
from crmgraph.render.diagram_mermaid import mermaid_text
from crmgraph.render.diagram_parts import Box, Line

_SUFFIXES = (".svg", ".png", ".pdf", ".mmd", ".mermaid", ".md", ".dot", ".gv")
_MOST_CROSS_LINKS = 150  # lines beyond those of a tree; many more take Graphviz minutes


@dataclass(frozen=True, repr=False)
class Diagram:
    """Boxes and lines. A notebook shows it as SVG, or as Mermaid without the `draw` extra."""

    title: str
    boxes: tuple[Box, ...]
    lines: tuple[Line, ...]
    needs: bool = False  # whether the style of a line says if its link is required

    def dot(self) -> str:
        return dot_text(self.title, self.boxes, self.lines, needs=self.needs)

    def mermaid(self) -> str:
        return mermaid_text(self.title, self.boxes, self.lines)

    def svg(self) -> str:
        return diagram_image.svg(self._to_lay_out())

    def png(self) -> bytes:
        return diagram_image.picture(self._to_lay_out(), "png")

    @staticmethod
    def check_name(path: StrPath) -> None:
        """Refuse a file name that `save` could not serve, before any work is done."""
        if Path(path).suffix.lower() not in _SUFFIXES:
            hint = "end the name with .svg, .png, .pdf, .mmd, .md or .dot"
            raise CrmGraphError("unknown diagram format", file=path, hint=hint)

    def save(self, path: StrPath) -> None:
        """Write the diagram in the format that the file's extension names."""
        self.check_name(path)
        suffix = Path(path).suffix.lower()
        if suffix in (".png", ".pdf"):
            data = diagram_image.picture(self._to_lay_out(), suffix[1:])
        else:
            writers = {".svg": self.svg, ".md": self._markdown, ".dot": self.dot, ".gv": self.dot}
            data = writers.get(suffix, self.mermaid)().encode()
        with atomic_output(path) as out:
            out.write(data)

    def _to_lay_out(self) -> str:
        if len(self.lines) - len(self.boxes) > _MOST_CROSS_LINKS:
            hint = "draw a smaller part, or write .dot"
            raise CrmGraphError(f"{len(self.lines):,} lines are too many to lay out", hint=hint)
        return self.dot()

    def _markdown(self) -> str:
        return f"```mermaid\n{self.mermaid()}```\n"

    def __repr__(self) -> str:
        return f"<Diagram {self.title!r}: {len(self.boxes)} boxes, {len(self.lines)} lines>"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        if diagram_image.can_draw():
            return {"image/svg+xml": self.svg(), "text/plain": repr(self)}
        return {"text/markdown": self._markdown(), "text/plain": repr(self)}
