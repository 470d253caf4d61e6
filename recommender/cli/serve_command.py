"""`serve`."""

import ipaddress
import socket
from importlib.util import find_spec
from typing import Annotated

import typer

from recommender.cli import flags
from recommender.cli.outputs import tell
from recommender.model.messages.errors import InputError


@flags.command()
def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, help="Processes to run.")] = 1,
    allow_origin: Annotated[
        list[str] | None,
        typer.Option(metavar="URL", help="A site whose pages may call it. May be repeated."),
    ] = None,
    max_time_limit: Annotated[
        float, typer.Option(min=1, help="Seconds that one solve may ask for.")
    ] = 60,
    max_solves: Annotated[int, typer.Option(min=1, help="Solves at once, in each worker.")] = 1,
    watch: Annotated[
        bool, typer.Option("--watch", help="Take up changed catalogues, prices and rules.")
    ] = False,
    log_requests: Annotated[
        bool, typer.Option("--log-requests", help="Write a line of JSON for each request.")
    ] = False,
    *,
    files: flags.Files,
) -> int:
    """Run the HTTP service and its web page.

    Each flag can also come from the environment, as in RODEND_PORT=8080 or RODEND_WATCH=1.
    """
    if not all(map(find_spec, ("fastapi", "prometheus_client", "uvicorn"))):
        raise InputError(
            'serve needs the web extra. In the checkout, run: pip install ".[web]"', code="missing"
        )
    from recommender.web.running.server import run
    from recommender.web.running.settings import Settings

    recommender = files.recommender()
    if not _is_loopback(host):
        tell(
            f"Warning: {host} is open to other machines."
            " There is no log-in, and prices may be confidential."
        )
    _require_free(host, port)
    tell(f"Serving on http://{f'[{host}]' if ':' in host else host}:{port}/ (Ctrl-C stops it)")
    settings = Settings(
        files.arguments(), allow_origin or [], max_time_limit, max_solves, watch, log_requests
    )
    run(recommender, settings, host, port, workers)
    return 0


def _is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def _require_free(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (")[0].lower()
        raise InputError(
            f"can't listen on {host}:{port} ({cause}). Choose another --host or --port."
        ) from None
