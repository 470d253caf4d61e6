"""The entry point, and the one place where an error becomes an exit status."""

import atexit
import gc
import logging
import os
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from recommender.cli import (
    forces_command,
    joint_commands,
    link_command,
    lookup_commands,
    machine_command,
    serve_command,
    sweep_command,
)
from recommender.cli.help import GroupedCommand
from recommender.cli.outputs import prepare_streams, tell, tell_of_a_file
from recommender.model.messages.errors import InputError
from recommender.model.version import VERSION

_BAD_INPUT, _INTERRUPTED = 2, 130
_COMMANDS = {
    command.__name__: command
    for command in (
        joint_commands.recommend,
        joint_commands.check,
        joint_commands.explain,
        link_command.link,
        sweep_command.sweep,
        forces_command.forces,
        machine_command.optimize,
        machine_command.compare,
        lookup_commands.show,
        lookup_commands.parts,
        lookup_commands.equivalents,
        lookup_commands.rules,
        lookup_commands.validate,
        lookup_commands.template,
        lookup_commands.examples,
        serve_command.serve,
    )
}


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"rodend {VERSION}")
        raise typer.Exit


def _about(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Choose rod ends and spherical plain bearings by their makers' own methods.

    \b
    Try: rodend recommend --radial-load 1.2kN --thread M10 --lock-nut

    The exit status is 0 if something passes, 1 if nothing does, and 2 for bad input.
    """


def _app(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )
    app.callback()(_about)
    # Building a command's flags takes time, so the others are only named.
    for name, command in _COMMANDS.items():
        settings = {"auto_envvar_prefix": "RODEND"} if name == "serve" else None
        add = app.command(name, cls=GroupedCommand, help=command.__doc__, context_settings=settings)
        add(command if name in arguments else lambda: None)
    return app


class _Warnings(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        text = record.args[0] if isinstance(record.args, tuple) and record.args else None
        is_a_warning = getattr(record, "notice_level", "warning") == "warning"
        tell_of_a_file(text if isinstance(text, str) else record.getMessage(), is_a_warning)


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        # Start-up makes many objects and no garbage, so the collector's passes are wasted on it.
        gc.set_threshold(1_000_000)
        atexit.register(gc.freeze)
        # Nothing here multiplies matrices, or has a plugin, and both take time to set up.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    arguments = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    prepare_streams()
    logger, handler = logging.getLogger("recommender"), _Warnings()
    logger.addHandler(handler)
    try:
        return _app(arguments)(arguments, prog_name="rodend", standalone_mode=False) or 0
    except InputError as error:
        tell(error.text)
    except typer.TyperException as error:
        tell(error.format_message())
    except (KeyboardInterrupt, typer.Abort):
        return _INTERRUPTED
    finally:
        logger.removeHandler(handler)
    return _BAD_INPUT
