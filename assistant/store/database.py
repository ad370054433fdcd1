"""The connection to the database, used without blocking the event loop."""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar, TypeVarTuple

from sqlalchemy import URL, Connection, Engine, MetaData, create_engine, event, exc, make_url

from assistant.errors import StoreUnavailable
from assistant.settings import ConfigurationError, Settings
from assistant.store.schema import bring_up_to_date

Arguments = TypeVarTuple("Arguments")
Outcome = TypeVar("Outcome")

PATIENCE_SECONDS = 5.0
POSTGRES_CONNECTIONS = 8

logger = logging.getLogger(__name__)
metadata = MetaData()


class Database:
    """Opens the database and migrates it."""

    def __init__(self, settings: Settings) -> None:
        try:
            self.engine = _engine(_url(settings))
            bring_up_to_date(self.engine)
        except (exc.DBAPIError, OSError) as error:
            variable = "ACOPLA_DATABASE_URL" if settings.database_url else "ACOPLA_DATA_DIR"
            raise ConfigurationError(f"{variable}: cannot open the database: {_cause(error)}") from error
        # SQLite has one writer at a time, and a queue is quicker than its retries.
        threads = 1 if self.engine.name == "sqlite" else POSTGRES_CONNECTIONS
        self._threads = ThreadPoolExecutor(threads, thread_name_prefix="database")

    async def run(
        self,
        work: Callable[[Connection, *Arguments], Outcome],
        *arguments: *Arguments,
        patience: float = PATIENCE_SECONDS,
    ) -> Outcome:
        """Call `work(connection, *arguments)` in one transaction, committed before this returns."""

        def transact() -> Outcome:
            with self.engine.begin() as connection:
                return work(connection, *arguments)

        try:
            async with asyncio.timeout(patience):
                return await asyncio.wrap_future(self._threads.submit(transact))
        except (exc.OperationalError, exc.InterfaceError, exc.TimeoutError, TimeoutError) as error:
            logger.warning("database unavailable: %s", _cause(error))
            raise StoreUnavailable from error

    def close(self) -> None:
        self._threads.shutdown()
        self.engine.dispose()


def _url(settings: Settings) -> URL:
    if settings.database_url is None:
        settings.data_dir.mkdir(parents=True, exist_ok=True, mode=0o700)
        return URL.create("sqlite", database=str(settings.data_dir / "acopla.sqlite3"))
    expected = "ACOPLA_DATABASE_URL must be postgresql://user:password@host/name or sqlite:///file"
    try:
        url = make_url(settings.database_url.get_secret_value())
    except (exc.ArgumentError, ValueError):
        raise ConfigurationError(expected) from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.drivername == "sqlite" and url.database not in (None, "", ":memory:"):
        return url
    raise ConfigurationError(expected)


def _engine(url: URL) -> Engine:
    # Parameters are hidden so that no message's text reaches a log inside an error.
    if url.drivername == "sqlite":
        engine = create_engine(url, hide_parameters=True, connect_args={"timeout": PATIENCE_SECONDS})
        event.listen(engine, "connect", _configure_sqlite)
        return engine
    timeouts = {"connect_timeout": "2", "tcp_user_timeout": "5000", "keepalives_idle": "5"}
    url = url.set(query={**timeouts, **url.query})
    try:
        return create_engine(url, hide_parameters=True, pool_size=POSTGRES_CONNECTIONS, pool_pre_ping=True)
    except ImportError as error:
        raise ConfigurationError(
            'ACOPLA_DATABASE_URL needs psycopg: in the clone, run pip install ".[cluster]"'
        ) from error


def _configure_sqlite(connection: Any, _: object) -> None:
    # With a write-ahead log, NORMAL keeps every commit through a crash of the process.
    connection.executescript("PRAGMA synchronous=NORMAL; PRAGMA foreign_keys=ON; PRAGMA secure_delete=ON")


def _cause(error: Exception) -> str:
    return str(getattr(error, "orig", error)).partition("\n")[0] or type(error).__name__
