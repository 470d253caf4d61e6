"""`show`, `parts`, `equivalents`, `rules`, `validate`, `template` and `examples`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from recommender.cli import flags
from recommender.cli.inputs import duty_from, stated
from recommender.cli.outputs import Destination, tell, tell_of_a_file
from recommender.files.output import write_whole
from recommender.model.bundled import bundled
from recommender.model.messages.errors import InputError, did_you_mean, quoted

_MOST_ON_SCREEN = 2_000


@flags.command(f"{flags.TABLES}, step")
def show(
    part: flags.Part,
    *,
    files: flags.Files,
    destination: Destination,
) -> int:
    """Show a part's sizes, ratings, fits and accessories."""
    from recommender.report.terminal.lookups import write_sheet

    recommender = files.recommender()
    destination.send(recommender.show(part), write_sheet, cad=lambda: recommender.step(part))
    return 0


@flags.command(flags.TABLES, loads=False)
def parts(
    *,
    search: Annotated[str, typer.Option(help="Only order codes that hold this text.")] = "",
    all_options: Annotated[
        bool, typer.Option("--all-options", help="Also list options not asked for.")
    ] = False,
    files: flags.Files,
    destination: Destination,
    **fields: Any,
) -> int:
    """List the parts that fit. As CSV, it is a blank price list."""
    from recommender.report.terminal.lookups import write_parts

    limit = _MOST_ON_SCREEN if destination.format == "table" else None
    found = files.recommender().parts(stated(fields), search, all_options, limit=limit)
    destination.send(found, write_parts)
    return int(not found.total)


@flags.command(flags.TABLES)
def equivalents(
    part: Annotated[
        str, typer.Argument(help="The code on the old part, or a table of installed parts.")
    ] = "",
    duty_file: flags.DutyFile = None,
    *,
    files: flags.Files,
    destination: Destination,
    **fields: Any,
) -> int:
    """List a part's replacements, and how each differs."""
    from recommender.model.inputs.duty import PartialDuty
    from recommender.report.terminal.replacements import write_equivalents, write_replacement_list

    duty, recommender = duty_from(duty_file, fields, PartialDuty), files.recommender()
    if part.lower().endswith((".csv", ".tsv", ".txt", ".md", ".xlsx")):
        listed = recommender.replacement_list(part, duty.stated())
        for text in listed.warnings:
            tell_of_a_file(text)
        destination.send(listed, write_replacement_list)
        return int(not all(line.buy for line in listed.lines))
    found = recommender.equivalents(part, duty)
    destination.send(found, write_equivalents)
    return int(not any(one.kit is None or one.kit.verdict == "pass" for one in found.equivalents))


@flags.command(flags.TABLES)
def rules(
    action: Annotated[
        str | None, typer.Argument(metavar="[test]", help="Run the worked examples.")
    ] = None,
    method: Annotated[str | None, typer.Option(help="List only this method's rules.")] = None,
    *,
    files: flags.RuleFiles,
    destination: Destination,
) -> int:
    """List every rule with its formula and source, or test them."""
    from recommender.report.terminal.lookups import write_examples, write_rules

    if action not in (None, "test"):
        raise InputError(
            f"{quoted(action)} is not test. Give a rule file with --rules FILE.",
            code="unknown_name",
        )
    recommender = files.recommender()
    if action:
        results = recommender.test_rules()
        destination.send(results, write_examples)
        return int(not all(result.passed for result in results))
    found = recommender.rules()
    methods = sorted({rule.method for rule in found if rule.method})
    if method and method not in methods:
        hint = did_you_mean(method, methods, f"Use one of {', '.join(methods)}.")
        raise InputError(
            f"{quoted(method)} is not a method.{hint}", field="method", code="unknown_name"
        )
    destination.send([rule for rule in found if method in (None, rule.method)], write_rules)
    return 0


@flags.command(flags.TABLES)
def validate(
    file: Annotated[
        Path,
        typer.Argument(help="A catalogue, price list, joint list, duty, machine or rule file."),
    ],
    kind: Annotated[
        str | None, typer.Option("--as", help="Its kind, if the guess is wrong.")
    ] = None,
    *,
    load_table: flags.LoadTable,
    files: flags.TableFiles,
    destination: Destination,
) -> int:
    """Show how a file is understood, or all of its faults."""
    from recommender.report.terminal.lookups import write_readings

    destination.send(files.recommender().validate(file, kind, **vars(load_table)), write_readings)
    return 0


def template(
    table: Annotated[
        str,
        typer.Argument(
            metavar="loads|parts|prices|worn|points",
            help="A machine's joints, a catalogue, a price list, worn parts, or a corner's points.",
        ),
    ],
    output: flags.Output = None,
) -> int:
    """Write a workbook or CSV to fill in."""
    from recommender.report.sheets.blank_tables import blank_table

    destination = Destination(None if output else "csv", output, "csv, xlsx", "metric")
    content = blank_table(table, destination.format)
    # The advice names one file each time, which by now may have been filled in.
    if output and output.is_file() and output.stat().st_size:
        message = "is there already. Delete it, or choose another name."
        raise InputError(message, place=str(output), code="unwritable_file")
    destination.write(content)
    return 0


def examples(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put them.")],
) -> int:
    """Copy the example files into a folder."""
    examples = bundled("examples")
    files = {
        path.relative_to(examples).as_posix(): path.read_bytes()
        for path in sorted(examples.rglob("*"))
        if path.is_file() and path.suffix not in (".db", ".pyc")
    }
    try:
        edited = [
            n
            for n, data in files.items()
            if (folder / n).exists() and (folder / n).read_bytes() != data
        ]
        for name in files:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = (error.strerror or "refused").lower()
        raise InputError(
            f"can't be used ({cause}). Choose another folder.",
            place=str(folder),
            code="unwritable_file",
        ) from None
    if edited:
        message = f"already has a different {', '.join(edited)}. Choose another folder."
        raise InputError(message, place=str(folder), code="unwritable_file")
    for name, data in files.items():
        write_whole(folder / name, data)
    tell(
        f"Wrote to {folder}: {', '.join(files)}\n"
        "The prices, and the parts in catalogue.csv, are made up."
    )
    return 0
