"""Museum, library and archive records as well-formed CIDOC CRM knowledge graphs.

The names here are the public API. Each is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from crmgraph.engine.convert import convert
    from crmgraph.errors import CrmGraphError
    from crmgraph.graphs.builder import GraphBuilder
    from crmgraph.graphs.infer import infer
    from crmgraph.graphs.load import load
    from crmgraph.graphs.migrate import migrate
    from crmgraph.graphs.network import to_networkx
    from crmgraph.graphs.query import query
    from crmgraph.graphs.wayback.export import export
    from crmgraph.language import Mapping
    from crmgraph.ontology import Ontology
    from crmgraph.paths.formula import Formula
    from crmgraph.paths.path import Path
    from crmgraph.readers import register_reader
    from crmgraph.render.draw import draw_graph, draw_hierarchy
    from crmgraph.validation.profiles.run import lint
    from crmgraph.validation.run import validate
    from crmgraph.values.dates import parse_date
    from crmgraph.values.registry import register_parser

_HOMES = {
    "CrmGraphError": "errors",
    "Formula": "paths.formula",
    "GraphBuilder": "graphs.builder",
    "Mapping": "language",
    "Ontology": "ontology",
    "Path": "paths.path",
    "convert": "engine.convert",
    "draw_graph": "render.draw",
    "draw_hierarchy": "render.draw",
    "export": "graphs.wayback.export",
    "infer": "graphs.infer",
    "lint": "validation.profiles.run",
    "load": "graphs.load",
    "migrate": "graphs.migrate",
    "parse_date": "values.dates",
    "query": "graphs.query",
    "register_parser": "values.registry",
    "register_reader": "readers",
    "to_networkx": "graphs.network",
    "validate": "validation.run",
}

__all__ = [
    "CrmGraphError",
    "Formula",
    "GraphBuilder",
    "Mapping",
    "Ontology",
    "Path",
    "convert",
    "draw_graph",
    "draw_hierarchy",
    "export",
    "infer",
    "lint",
    "load",
    "migrate",
    "parse_date",
    "query",
    "register_parser",
    "register_reader",
    "to_networkx",
    "validate",
]


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'crmgraph' has no attribute {name!r}")
    return getattr(import_module(f"crmgraph.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
