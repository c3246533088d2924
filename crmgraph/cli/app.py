"""The `crmgraph` command. Each subcommand is the `command` function of the module of its name."""

from __future__ import annotations

import atexit
import gc
import io
import os
import sys
import warnings
from contextlib import nullcontext
from importlib import import_module
from typing import Annotated

import typer

from crmgraph.cli.common import notify
from crmgraph.cli.stopping import stopped_by_signals
from crmgraph.errors import CrmGraphError

_PANELS = {
    "Records to graphs": ("map", "explain", "init", "lint", "harvest"),
    "Mappings and the CRM": ("check", "describe", "paths", "draw", "shapes"),
    "Joining collections": ("match", "merge"),
    "Publishing": ("publish", "diff"),
    "Graphs": ("validate", "migrate", "infer", "query", "load", "serve", "export"),
}


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"crmgraph {version('crmgraph')}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Turn museum, library and archive records into well-formed CIDOC CRM graphs.

    Exit status: 0 done, warnings allowed; 1 violations, or records not mapped; 2 could not run.
    """


def _build(asked: str = "") -> typer.Typer:
    """With the command that is asked for, or else with all: each takes time to set up."""
    is_command = any(asked in names for names in _PANELS.values())
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(_root)
    for panel, names in _PANELS.items():
        for name in names:
            if name == asked or not is_command:
                module = import_module(f"crmgraph.cli.{name}")
                app.command(name, rich_help_panel=panel)(module.command)
    return app


def _take_over_process() -> None:
    # The cycle collector would take a fifth of a short run, and some of that as Python exits.
    gc.set_threshold(200_000, 2, 2)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):  # Windows would write a redirect in its code page
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def main(args: list[str] | None = None) -> None:
    if args is None:
        warnings.showwarning = lambda message, *_, **__: notify(f"warning: {message}")
        _take_over_process()
    try:
        with stopped_by_signals() if args is None else nullcontext():
            _build(*(sys.argv[1:] if args is None else args)[:1])(args, prog_name="crmgraph")
    except CrmGraphError as error:
        notify(f"error: {error}")
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(2)
    except OSError as error:
        notify(f"error: {CrmGraphError(error.strerror or str(error), file=error.filename)}")
        sys.exit(2)
