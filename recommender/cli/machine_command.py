"""`optimize` and `compare`."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from recommender.cli import flags
from recommender.cli.inputs import machine_from, stated
from recommender.cli.outputs import Destination

_CLEAR_LINE = "\r\x1b[K"


def _figure(help: str, *names: str) -> Any:
    return typer.Option(*names, metavar="NUMBER", help=help)


@flags.command(f"{flags.PAGES}, zip", links=True)
def optimize(
    machine_file: Annotated[
        Path, typer.Argument(help="A machine or a geometry, or a table of joints or load cases.")
    ],
    minimize: flags.MinimizeAMachine = None,
    time_limit: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="When to settle for the best so far: 30 by default."),
    ] = None,
    gap: Annotated[
        str | None,
        typer.Option(metavar="SHARE", help="Stop once the order is proven this near, as in 1%."),
    ] = None,
    pareto: Annotated[
        bool, typer.Option("--pareto", help="Add the frontier of mass against cost.")
    ] = False,
    builds: Annotated[str | None, _figure("Machines to buy for.")] = None,
    budget: Annotated[str | None, _figure("Limit on the whole order.")] = None,
    max_mass: Annotated[
        str | None, _figure('Limit on one machine, such as "3 kg".', "--max-mass", "--mass")
    ] = None,
    max_part_numbers: Annotated[
        str | None,
        _figure(
            "Limit on different parts, with accessories.", "--max-part-numbers", "--part-numbers"
        ),
    ] = None,
    max_suppliers: Annotated[
        str | None, _figure("Limit on suppliers.", "--max-suppliers", "--suppliers")
    ] = None,
    max_tube_sizes: Annotated[
        str | None,
        _figure("Limit on kinds of tube and rod.", "--max-tube-sizes", "--tube-sizes"),
    ] = None,
    max_lead_time: Annotated[
        str | None,
        typer.Option(
            "--max-lead-time",
            "--lead-time",
            metavar="DAYS|DATE",
            help='Buy only what arrives in time, as in "3 weeks" or 2026-03-31.',
        ),
    ] = None,
    keep: Annotated[
        Path | None,
        typer.Option(metavar="ORDER.json", help="An earlier order, whose parts are to be kept."),
    ] = None,
    revision: Annotated[str | None, typer.Option(help="For a report's title block.")] = None,
    verbose: Annotated[
        bool, typer.Option("--verbose", "-v", help="In a report, work out every check.")
    ] = False,
    per_part_number: Annotated[str | None, _figure("Overhead for each part number.")] = None,
    per_supplier: Annotated[str | None, _figure("Overhead for each supplier.")] = None,
    *,
    load_table: flags.LoadTable,
    files: flags.Files,
    destination: Destination,
    title: flags.Title,
    **fields: Any,
) -> int:
    """Choose kits for all of a machine's joints at once.

    A duty flag holds for each joint that does not state its own.
    """
    from recommender.files.loaders import load_machine
    from recommender.report.terminal.bill import write_bill

    machine = machine_from(
        load_machine(
            machine_file, stated(fields), files.arguments()["columns"], **vars(load_table)
        ),
        {"builds": builds, "revision": revision},
        limits={
            "budget": budget,
            "mass": max_mass,
            "part_numbers": max_part_numbers,
            "suppliers": max_suppliers,
            "tube_sizes": max_tube_sizes,
            "lead_time": max_lead_time,
        },
        overheads={"per_part_number": per_part_number, "per_supplier": per_supplier},
    )
    recommender = files.recommender()
    given = {"minimize": minimize, "time_limit": time_limit, "pareto": pareto or None, "gap": gap}
    search = machine.settings.model_dump(exclude_none=True)
    search |= {name: value for name, value in given.items() if value is not None}
    search["keep"] = keep
    on_terminal = sys.stderr.isatty()
    bill = recommender.optimize(machine, **search, progress=_show_progress if on_terminal else None)
    if on_terminal:
        sys.stderr.write(_CLEAR_LINE)
    destination.send(
        bill,
        write_bill,
        cad=lambda: recommender.step(bill),
        html=lambda: recommender.report_on(
            bill, units=destination.units, verbose=verbose, **vars(title)
        ),
    )
    if bill.status != "optimal" and destination.format in ("csv", "xlsx"):
        from recommender.report.phrases import status

        summary = bill.diagnosis.summary if bill.diagnosis else f"{status(bill)}."
        destination.explain_missing_rows(summary, [] if bill.order else bill.notices)
    return int(not bill.joints or bool(bill.unverified_joints))


@flags.command(flags.TABLES)
def compare(
    old: Annotated[Path, typer.Argument(help="An order that `optimize` saved as JSON.")],
    new: Annotated[Path, typer.Argument(help="A later one.")],
    *,
    files: flags.RuleFiles,
    destination: Destination,
) -> int:
    """List each joint whose duty, part or margin differs between two orders."""
    from recommender.report.terminal.bill import write_comparison

    destination.send(files.recommender().compare(old, new), write_comparison)
    return 0


def _show_progress(seconds: float, gap: float | None) -> None:
    proof = "searching" if gap is None else f"within {gap:.2%}"
    sys.stderr.write(f"{_CLEAR_LINE}{seconds:.0f} s, {proof}. Ctrl-C takes the best so far.")
    sys.stderr.flush()
