"""A made-up shop, with its parts and prices in SQLite. Run it with: python shop.py

It writes shop.db into the current folder, if that is not there. Change a price in the database,
and the next click shows it.
"""

import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from threading import Lock

import uvicorn
from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

from recommender import InputError, Recommender, create_app

HERE = Path(__file__).parent


class ShopData:
    """Calling it gives a recommender with the database's latest prices."""

    def __init__(self, database: Path) -> None:
        self._connection = sqlite3.connect(database, check_same_thread=False)
        self._connection.row_factory = sqlite3.Row
        self._lock = Lock()
        self._seen = self._changes()
        self._recommender = Recommender(
            catalogs=self._rows("SELECT * FROM parts"),
            prices=self._rows("SELECT * FROM prices"),
            extra=["url", "shop_number"],
            builtin=False,
        )

    def __call__(self) -> Recommender:
        with self._lock:
            if (changes := self._changes()) != self._seen:
                self._seen = changes  # so that faulty prices are tried only once
                try:
                    prices = self._rows("SELECT * FROM prices")
                    self._recommender = self._recommender.extended(prices=prices)
                except InputError as error:
                    print(f"The old prices stay in service. {error}", file=sys.stderr)
            return self._recommender

    def _rows(self, query: str) -> list[sqlite3.Row]:
        return self._connection.execute(query).fetchall()

    def _changes(self) -> int:
        """SQLite counts up whenever another connection writes."""
        return int(self._rows("PRAGMA data_version")[0][0])


def shop(database: Path) -> FastAPI:
    if not database.exists():
        with closing(sqlite3.connect(database)) as connection:
            connection.executescript((HERE / "shop.sql").read_text(encoding="utf-8"))
    app = FastAPI()
    app.mount("/rod-ends", create_app(ShopData(database)))
    app.mount("/", StaticFiles(directory=HERE / "page", html=True))
    return app


if __name__ == "__main__":
    uvicorn.run(shop(Path("shop.db")), port=int(sys.argv[1]) if sys.argv[1:] else 8000)
