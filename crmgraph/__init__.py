"""Museum, library and archive records as well-formed CIDOC CRM knowledge graphs.

The names here are the public API. Each is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from crmgraph.drafting.draft import draft as draft
    from crmgraph.engine.convert import convert as convert
    from crmgraph.errors import CrmGraphError as CrmGraphError
    from crmgraph.explaining.explain import explain as explain
    from crmgraph.exporting.export import export as export
    from crmgraph.exporting.network import to_networkx as to_networkx
    from crmgraph.graph.builder import GraphBuilder as GraphBuilder
    from crmgraph.language import Mapping as Mapping
    from crmgraph.matching.match import match as match
    from crmgraph.matching.merge import merge as merge
    from crmgraph.ontology import Ontology as Ontology
    from crmgraph.paths.formula.formula import Formula as Formula
    from crmgraph.paths.path import Path as Path
    from crmgraph.paths.x3ml.check import check_x3ml as check_x3ml
    from crmgraph.profiles.run import lint as lint
    from crmgraph.publishing.diff import diff as diff
    from crmgraph.publishing.publish import publish as publish
    from crmgraph.querying.query import query as query
    from crmgraph.readers import register_reader as register_reader
    from crmgraph.readers.harvesting.run import harvest as harvest
    from crmgraph.reasoning.infer import infer as infer
    from crmgraph.reasoning.migrate import migrate as migrate
    from crmgraph.render.draw import draw_graph as draw_graph
    from crmgraph.render.draw import draw_hierarchy as draw_hierarchy
    from crmgraph.stores.connect import open_graph as open_graph
    from crmgraph.stores.load import load as load
    from crmgraph.validation.run import validate as validate
    from crmgraph.values.dates import parse_date as parse_date
    from crmgraph.values.registry import register_parser as register_parser

_HOMES = {
    "CrmGraphError": "errors",
    "Formula": "paths.formula.formula",
    "GraphBuilder": "graph.builder",
    "Mapping": "language",
    "Ontology": "ontology",
    "Path": "paths.path",
    "check_x3ml": "paths.x3ml.check",
    "convert": "engine.convert",
    "diff": "publishing.diff",
    "draft": "drafting.draft",
    "draw_graph": "render.draw",
    "draw_hierarchy": "render.draw",
    "explain": "explaining.explain",
    "export": "exporting.export",
    "harvest": "readers.harvesting.run",
    "infer": "reasoning.infer",
    "lint": "profiles.run",
    "load": "stores.load",
    "match": "matching.match",
    "merge": "matching.merge",
    "migrate": "reasoning.migrate",
    "open_graph": "stores.connect",
    "parse_date": "values.dates",
    "publish": "publishing.publish",
    "query": "querying.query",
    "register_parser": "values.registry",
    "register_reader": "readers",
    "to_networkx": "exporting.network",
    "validate": "validation.run",
}

__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'crmgraph' has no attribute {name!r}")
    return getattr(import_module(f"crmgraph.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
