"""The public surface as data: signatures, attributes and command-line options."""

import inspect

import typer

import crmgraph
from crmgraph.cli import app

MAPPING = "{name: m, record: {class: E22, key: no}, optional: [{use: title, from: title}]}"


def public_objects(folder):
    """What `import crmgraph` offers, and one of each thing that its functions return."""
    mapping = crmgraph.Mapping.parse(MAPPING)
    result = crmgraph.convert([{"no": "1", "title": "Jug"}], mapping)
    graph = result.graph
    return {name: getattr(crmgraph, name) for name in crmgraph.__all__} | {
        "convert()": result,
        "convert().report": result.report,
        "validate()": crmgraph.validate(graph),
        "infer()": crmgraph.infer(graph),
        "query()": crmgraph.query(graph, "makers"),
        "export()": crmgraph.export(graph, mapping=mapping),
        "load()": crmgraph.load(graph, folder / "store", graph="g"),
        "explain()": crmgraph.explain([{"no": "1", "title": "Jug"}], mapping),
        "open_graph()": crmgraph.open_graph(graph),
        "parse_date()": crmgraph.parse_date("1900"),
        "Mapping()": mapping,
        "Mapping().diagram()": mapping.diagram(),
    }


def parameters(function):
    return [
        [one.name, one.kind.name, None if one.default is one.empty else repr(one.default)]
        for one in inspect.signature(function).parameters.values()
    ]


def api(folder):
    """Each name with its parameters, or with None if it is an attribute."""
    found = {}
    for name, thing in public_objects(folder).items():
        if inspect.isfunction(thing):
            found[name] = parameters(thing)
            continue
        if name in ("CrmGraphError", "GraphBuilder"):
            found[name] = parameters(thing)
        for member in dir(thing):
            if member[0] != "_" and not hasattr(Exception, member):
                owner = thing if inspect.isclass(thing) else type(thing)
                value = getattr(owner, member, None)
                is_method = inspect.isfunction(value) or inspect.ismethod(value)
                found[f"{name}.{member}"] = parameters(value) if is_method else None
    return found


def options():
    """Each spelling of each command's options, with whether it is a flag and whether it repeats."""
    commands = typer.main.get_command(app._build()).commands
    return {
        f"{name} {spelling}": [option.is_flag, option.multiple]
        for name, command in commands.items()
        for option in command.params
        if option.param_type_name == "option"
        for spelling in option.opts
    }
