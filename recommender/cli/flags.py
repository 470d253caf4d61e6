"""The flags that several commands share."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from recommender.model.fields import DUTY_FIELDS, LOAD_FIELDS, DutyField

Command = Callable[..., int]


def _paths(flag: str, help: str) -> Any:
    return typer.Option(flag, metavar="FILE", help=f"{help} May be repeated.")


Catalogs = Annotated[list[Path] | None, _paths("--catalog", "A table of parts, or a catalog.toml.")]
Rules = Annotated[list[str] | None, _paths("--rules", "A rule file, or estimated-charts.")]
Prices = Annotated[list[Path] | None, _paths("--prices", "A price list.")]
Builtin = Annotated[bool, typer.Option(help="Include the built-in parts and accessories.")]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write here. Its ending sets the format."),
]
DutyFile = Annotated[
    Path | None, typer.Argument(help="A TOML or JSON file of duty fields. Flags override it.")
]
Part = Annotated[str, typer.Argument(help='An order code, such as "SMC 12".')]
Top = Annotated[int, typer.Option(help="How many kits to give.")]
Minimize = Annotated[str, typer.Option(metavar="mass|cost", help="What to rank by.")]
AllowUnverified = Annotated[
    bool, typer.Option("--allow-unverified", help="Rank unverified kits with those that pass.")
]


def format_flag(names: str) -> Any:
    return typer.Option("--format", metavar="NAME", help=f"One of: {names}.")


def with_duty_flags(loads: bool = True) -> Callable[[Command], Command]:
    """Gives a command's `**duty` a flag for each duty field, or each but the loads and motion."""

    def decorate(command: Command) -> Command:
        signature = inspect.signature(command)
        own = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
        flags = [
            inspect.Parameter(
                name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=_flag(name, field)
            )
            for name, field in DUTY_FIELDS.items()
            if loads or name not in LOAD_FIELDS
        ]
        arguments = [p for p in own if p.kind is not p.KEYWORD_ONLY]
        parameters = [*arguments, *flags, *own[len(arguments) :]]
        command.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
        command.__annotations__ = {p.name: p.annotation for p in parameters}
        return command

    return decorate


def _flag(name: str, field: DutyField) -> Any:
    flag = name.replace("_", "-")
    if field.type == "flag":
        return Annotated[bool | None, typer.Option(f"--{flag}/--no-{flag}", help=f"{field.help}.")]
    help = f"{field.help}: {', '.join(field.choices)}." if field.choices else f"{field.help}."
    help += f' Such as "{field.example}".' if field.example else ""
    # A list, so that a flag given twice is refused and not silently halved.
    option = typer.Option(
        f"--{flag}", metavar=field.unit.replace("°", "deg").replace("µ", "u") or "VALUE", help=help
    )
    return Annotated[list[str] | None, option]
