"""`forces`."""

from pathlib import Path
from typing import Annotated

import typer

from recommender.cli import flags
from recommender.cli.outputs import Destination


@flags.command(flags.PAGES)
def forces(
    geometry_file: Annotated[
        Path, typer.Argument(help="TOML or JSON, with a body's points, links and loads.")
    ],
    *,
    destination: Destination,
) -> int:
    """Find each link's force, swing and tilt from where the pivots are.

    `optimize` takes the same file, and chooses the parts.
    """
    from recommender.files.geometry.reading import forces_in
    from recommender.report.terminal.forces import write_forces

    found = forces_in(geometry_file)

    def page() -> str:
        from recommender.report.html.pages import forces_page

        return forces_page(found, destination.units)

    destination.send(found, write_forces, html=page)
    return 0
