"""`--help`, with a command's many flags in groups."""

from typing import Any

from typer.core import TyperCommand

from recommender.model.inputs.fields import ALL_FIELDS, GRADES, LINK_FIELDS, OLD_SIZES, PRACTICE

OWN = "Options"
RESULT, FILES = "The result", "Your files"
_LOADS, _MATING, _MOTION = "Loads", "The pin and the rod", "Motion, life, heat and tilt"
_PART, _SIZES, _OLD, LINK = "The part", "Size limits", "Replacing a part", "A whole link"
_FIRST = "Most people need only these"
_MOST_NEEDED = (
    *("application", "radial_load", "length", "load_type", "swing_angle", "frequency", "life"),
    *("thread", "safety_factor", "units", "output"),
)
_MOST_FIRST = 10
_OF_A_DUTY = ("recommend", "link", "check", "explain")  # the commands whose help starts with those
_ORDER = (
    *("Arguments", _FIRST, OWN, _LOADS, LINK, _MOTION),
    *(_PART, _MATING, _SIZES, _OLD, RESULT, FILES),
)
_BY_GROUP = {
    OWN: PRACTICE,
    _LOADS: (
        "load",
        "cylinder_rod",
        "axial_load",
        "side_load",
        "exposed_thread",
        "load_type",
        "safety_factor",
    ),
    _MATING: ("load_cycles", "pin_support", "clevis_width", *GRADES),
    _MOTION: ("motion", "life", "relubrication", "temperature", "tilt"),
    _OLD: ("replaces", "drop_in", "old_bore", *OLD_SIZES),
    LINK: tuple(LINK_FIELDS),
}


def heading_for(field: str) -> str:
    """The heading under which a duty field's flag stands."""
    for heading, groups in _BY_GROUP.items():
        if field in groups or ALL_FIELDS[field].group in groups:
            return heading
    return _SIZES if field.startswith(("max_", "bore_")) else _PART


class GroupedCommand(TyperCommand):
    """Typer groups flags only when it draws its help with rich, which is slow to start."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Typer builds a validator for each flag, so the duty flags that are not given go first."""
        given = {argument.partition("=")[0] for argument in args if argument.startswith("--")}
        given |= {"-h"} & set(args)
        flags = {one: {*one.opts, *one.secondary_opts} for one in self.params}
        if given <= set().union(*flags.values()):  # help and "did you mean" need them all
            self.params = [one for one in flags if one.name not in ALL_FIELDS or flags[one] & given]
        return super().parse_args(ctx, args)

    def format_options(self, ctx: Any, formatter: Any) -> None:
        groups: dict[str, list[tuple[str, str]]] = {heading: [] for heading in _ORDER}
        parameters = {parameter.name: parameter for parameter in self.get_params(ctx)}
        first = [name for name in _MOST_NEEDED if name in parameters][:_MOST_FIRST]
        if self.name in _OF_A_DUTY:
            records = (parameters[name].get_help_record(ctx) for name in first)
            groups[_FIRST] = list(filter(None, records))
        for parameter in parameters.values():
            if record := parameter.get_help_record(ctx):
                plain = "Arguments" if parameter.param_type_name == "argument" else OWN
                groups[getattr(parameter, "rich_help_panel", None) or plain].append(record)
        for heading, rows in groups.items():
            if rows:
                with formatter.section(heading):
                    formatter.write_dl(rows)
