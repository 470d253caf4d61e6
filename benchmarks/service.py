"""The service under load on loopback, against two processes that call the library directly."""

import asyncio
import json
import re
import socket
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import cycle
from pathlib import Path

import psutil

from benchmarks import synthetic
from benchmarks.common import outcome, show
from recommender import Recommender

HOST, WORKERS, CLIENTS, SECONDS, WARM_UP = "127.0.0.1", 2, 32, 30, 5
DUTIES = synthetic.duties(500)


def direct_rate(_: int) -> float:
    recommender, done = Recommender(), 0
    recommender.recommend(DUTIES[0])
    end = time.monotonic() + SECONDS / 2
    while time.monotonic() < end:
        recommender.recommend(DUTIES[done % len(DUTIES)])
        done += 1
    return done / (SECONDS / 2)


async def client(port: int, first: int, end: float, statuses: Counter[bytes]) -> None:
    """Plain sockets, since the clients share the two cores with the workers."""
    reader, writer = await asyncio.open_connection(HOST, port)
    bodies = cycle(json.dumps({"duty": duty}) for duty in DUTIES[first:] + DUTIES[:first])
    while time.monotonic() < end:
        body = next(bodies)
        head = f"Host: {HOST}\r\nContent-Type: application/json\r\nContent-Length: {len(body)}"
        writer.write(f"POST /v1/recommend HTTP/1.1\r\n{head}\r\n\r\n{body}".encode())
        reply = await asyncio.wait_for(reader.readuntil(b"\r\n\r\n"), SECONDS)
        await reader.readexactly(int(re.findall(rb"content-length: (\d+)", reply)[0]))
        statuses[reply.split()[1]] += 1
    writer.close()


async def load(port: int, seconds: float) -> Counter[bytes]:
    statuses, end = Counter[bytes](), time.monotonic() + seconds
    async with asyncio.TaskGroup() as clients:
        for number in range(CLIENTS):
            clients.create_task(client(port, 15 * number, end, statuses))
            await asyncio.sleep(0.01)  # all at once, one worker would accept every connection
    return statuses


def megabytes(pid: int) -> float:
    return sum(child.memory_info().rss for child in psutil.Process(pid).children()) / 1e6


def main() -> None:
    with ProcessPoolExecutor(WORKERS) as pool:
        direct = sum(pool.map(direct_rate, range(WORKERS)))
    with socket.create_server((HOST, 0)) as probe:
        port = probe.getsockname()[1]
    rodend = Path(sys.executable).with_name("rodend")
    server = subprocess.Popen([rodend, "serve", "--port", str(port), "--workers", str(WORKERS)])
    try:
        time.sleep(10)
        asyncio.run(load(port, WARM_UP))
        before = megabytes(server.pid)
        statuses = asyncio.run(load(port, SECONDS))
        after = megabytes(server.pid)
    finally:
        server.terminate()
        server.wait()
    rate, errors = statuses[b"200"] / SECONDS, statuses.total() - statuses[b"200"]
    show(
        f"The service: {WORKERS} workers, {CLIENTS} clients, {SECONDS} s",
        ["Measure", "Measured", "Target", ""],
        (
            ("Errors", errors, 0, outcome(not errors)),
            (
                "Workers' memory, MB",
                f"{before:.0f} to {after:.0f}",
                "flat",
                outcome(after < 1.05 * before),
            ),
            (
                f"Rate ({rate:.0f}/s), against direct calls",
                f"{rate / direct:.0%}",
                "≥ 60%",
                outcome(rate >= 0.6 * direct),
            ),
        ),
    )
