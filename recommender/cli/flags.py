"""The flags that several commands share, and how a command gets them."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from functools import cache, partial, wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from recommender.cli.help import FILES, LINK, RESULT, heading_for
from recommender.cli.outputs import Destination
from recommender.model.inputs.fields import ALL_FIELDS, DUTY_FIELDS, ENDS, LOAD_FIELDS, DutyField

if TYPE_CHECKING:
    from recommender.api import Recommender

Command = Callable[..., int]
TABLES = "table, json, csv, xlsx"
_COLUMN, _RATE = "Tragkraft=static_rating (kN)", "USD=0.92"
_FIGURE = "limiting_speed=900"
PAGES = f"{TABLES}, html"
MODELS = f"{PAGES}, step"


_of_files = partial(typer.Option, rich_help_panel=FILES)
_of_result = partial(typer.Option, rich_help_panel=RESULT)


def _paths(flag: str, help: str) -> Any:
    return _of_files(flag, metavar="FILE", help=f"{help} May be repeated.")


@dataclass
class RuleFiles:
    catalog: Annotated[
        list[Path] | None, _paths("--catalog", "A table of parts, or a catalog.toml.")
    ] = None
    rules: Annotated[list[str] | None, _paths("--rules", "A rule file, or estimated-charts.")] = (
        None
    )

    def arguments(self) -> dict[str, Any]:
        """For `Recommender`, as plain data."""
        return {"catalogs": [str(path) for path in self.catalog or ()], "rules": self.rules or []}

    def recommender(self) -> "Recommender":
        from recommender.api import Recommender

        return Recommender(**self.arguments())


@dataclass
class TableFiles(RuleFiles):
    column: Annotated[
        list[str] | None,
        _of_files(
            metavar="HEADER=NAME", help=f'What a header means, as in "{_COLUMN}". May be repeated.'
        ),
    ] = None
    skip_bad_rows: Annotated[
        bool,
        _of_files("--skip-bad-rows", help="Leave out faulty rows of catalogues and price lists."),
    ] = False
    rate: Annotated[
        list[str] | None,
        _of_files(
            metavar="CODE=NUMBER",
            help=f"What one of a currency is worth in the other, as in {_RATE}.",
        ),
    ] = None
    as_of: Annotated[
        str | None,
        _of_files(metavar="DATE", help="The day on which prices must hold."),
    ] = None

    def arguments(self) -> dict[str, Any]:
        from recommender.files.hints import parse_pairs

        return super().arguments() | {
            "columns": parse_pairs(self.column or (), "column", _COLUMN),
            "skip_bad_rows": self.skip_bad_rows,
            "rates": parse_pairs(self.rate or (), "rate", _RATE),
            "as_of": self.as_of,
        }


@dataclass
class Files(TableFiles):
    prices: Annotated[
        list[Path] | None, _paths("--prices", "A price list, or schaeffler-2012.")
    ] = None
    patterns: Annotated[list[Path] | None, _paths("--patterns", "Patterns of order codes.")] = None
    extra: Annotated[
        list[str] | None,
        _of_files(metavar="HEADER", help="A column to give with each kit. May be repeated."),
    ] = None
    builtin: Annotated[bool, _of_files(help="Include the built-in parts and accessories.")] = True

    def arguments(self) -> dict[str, Any]:
        paths = {name: list(map(str, getattr(self, name) or ())) for name in ("prices", "patterns")}
        return super().arguments() | paths | {"builtin": self.builtin, "extra": self.extra or []}


Minimize = Annotated[str, _of_result(metavar="mass|cost", help="What to rank by.")]
MinimizeAMachine = Annotated[
    str | None,
    _of_result(metavar="mass|cost", help="What to rank by: cost, unless the file says mass."),
]
Quantity = Annotated[int, _of_result(help="Kits to buy, for price breaks and stock.")]


@dataclass
class Ranking:
    top: Annotated[int, _of_result(help="How many kits to give.")] = 5
    minimize: Minimize = "mass"
    allow_unverified: Annotated[
        bool, _of_result("--allow-unverified", help="Rank unverified kits with those that pass.")
    ] = False


@dataclass
class LoadTable:
    cases: Annotated[
        str | None,
        _of_files(metavar="separate|components|added", help="How a table's forces combine."),
    ] = None
    signs: Annotated[
        str | None,
        _of_files(
            metavar="tension-positive|compression-positive", help="Which way a positive force acts."
        ),
    ] = None
    load_columns: Annotated[
        list[str] | None,
        _of_files(
            metavar="HEADERS",
            help='Only these are forces, as in "Bump,Brake". Unknown others are notes.',
        ),
    ] = None


@dataclass
class Seller:
    """For a part that is in no table."""

    static_rating: Annotated[
        str | None, typer.Option(help="The seller's static rating, for a part in no table.")
    ] = None
    ultimate_load: Annotated[
        str | None, typer.Option(help="The seller's breaking load, for a part in no table.")
    ] = None
    dynamic_rating: Annotated[
        str | None, typer.Option(help="The seller's dynamic rating. It needs --method.")
    ] = None
    method: Annotated[
        str | None, typer.Option(metavar="ball|roller", help="The method for the seller's part.")
    ] = None
    figure: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=VALUE", help=f"Another of its figures, as in {_FIGURE}."),
    ] = None

    def arguments(self) -> dict[str, Any]:
        from recommender.files.hints import parse_pairs

        named = {name: value for name, value in vars(self).items() if name != "figure"}
        return named | {"figures": parse_pairs(self.figure or (), "figure", _FIGURE)}


@dataclass
class Title:
    project: Annotated[str, _of_result(help="For a report's title block.")] = ""
    author: Annotated[str, _of_result(help="For a report's title block.")] = ""


Output = Annotated[
    Path | None,
    _of_result("--output", "-o", metavar="FILE", help="Write here. Its ending sets the format."),
]
Shown = Annotated[
    str,
    _of_result(
        metavar="metric|inch",
        help="How to show results. Bare numbers, JSON and all sheets but a cut list stay metric.",
    ),
]
Verbose = Annotated[
    bool,
    _of_result(
        "--verbose", "-v", help="Add other makers, the unverified, the notes and every rule."
    ),
]
DutyFile = Annotated[
    Path | None, typer.Argument(help="A TOML or JSON file of duty fields. Flags override it.")
]
Part = Annotated[str, typer.Argument(help='An order code, such as "SMC 12".')]


def command(
    formats: str = "", loads: bool = True, links: bool = False
) -> Callable[[Command], Command]:
    """Spells a command's grouped parameters out as flags, for typer to read.

    A parameter whose type is a dataclass above gets a flag for each of its fields. A `Destination`
    gets `--format`, `--output` and `--units`.
    `**fields` gets each duty field, less the loads if not `loads`, and any of the command's own.
    With `links` it also gets a link's.
    """

    def destination(
        format: Annotated[
            str | None, _of_result("--format", metavar="NAME", help=f"One of: {formats}.")
        ] = None,
        output: Output = None,
        units: Shown = "metric",
    ) -> Destination:
        return Destination(format, output, formats, units)

    def decorate(run: Command) -> Command:
        own = inspect.signature(run).parameters.values()
        makers: dict[str, Any] = {p.name: p.annotation for p in own if is_dataclass(p.annotation)}
        makers |= {p.name: destination for p in own if p.annotation is Destination}
        groups = {name: inspect.signature(make).parameters for name, make in makers.items()}

        @wraps(run)
        def with_groups(**given: Any) -> int:
            for name, make in makers.items():
                given[name] = make(**{flag: given.pop(flag) for flag in groups[name]})
            return run(**given)

        parameters: list[inspect.Parameter] = []
        for p in sorted(own, key=lambda p: (p.kind is p.KEYWORD_ONLY, p.kind)):
            if p.kind is p.VAR_KEYWORD:
                taken = {one.name for one in own}
                parameters += (f for f in _duty_flags(loads, links) if f.name not in taken)
            else:
                parameters += groups[p.name].values() if p.name in groups else [p]
        keywords = [
            p if p.kind is p.KEYWORD_ONLY else p.replace(kind=p.KEYWORD_ONLY) for p in parameters
        ]
        with_groups.__signature__ = inspect.Signature(keywords)  # type: ignore[attr-defined]
        with_groups.__annotations__ = {p.name: p.annotation for p in keywords}
        return with_groups

    return decorate


@cache
def _duty_flags(loads: bool, links: bool) -> list[inspect.Parameter]:
    flags = {
        name: _flag(name, field)
        for name, field in (ALL_FIELDS if links else DUTY_FIELDS).items()
        if loads or name not in LOAD_FIELDS
    }
    flags |= {end: _end_flag(end) for end in ENDS if links}
    return [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=flag)
        for name, flag in flags.items()
    ]


def _end_flag(end: str) -> Any:
    help = f"A field for end {end[-1]} alone, as in speed=140. May be repeated."
    option = typer.Option(
        f"--{end.replace('_', '-')}", metavar="FIELD=VALUE", help=help, rich_help_panel=LINK
    )
    return Annotated[list[str] | None, option]


@cache
def _flag(name: str, field: DutyField) -> Any:
    flag = name.replace("_", "-")
    option = partial(typer.Option, rich_help_panel=heading_for(name))
    if field.type == "flag":
        return Annotated[bool | None, option(f"--{flag}/--no-{flag}", help=f"{field.help}.")]
    help = f"{field.help}: {', '.join(field.choices)}." if field.choices else f"{field.help}."
    help += f' Such as "{field.example}".' if field.example else ""
    # A list, so that a flag given twice is refused and not silently halved.
    metavar = field.unit.replace("°", "deg").replace("µ", "u") or "VALUE"
    return Annotated[list[str] | None, option(f"--{flag}", metavar=metavar, help=help)]
