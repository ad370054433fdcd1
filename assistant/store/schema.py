"""Migrating the database at start-up, while other processes may be doing the same."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Connection, Engine, inspect, text

from assistant.settings import ConfigurationError

MIGRATIONS = Path(__file__).parent / "migrations"
POSTGRES_LOCK = int.from_bytes(b"acopla")


def latest_revision() -> str:
    """Migration files are numbered, so this is known without importing Alembic, which is slow."""
    return max(path.name.partition("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))


def bring_up_to_date(engine: Engine) -> None:
    try:
        revision = _stored_revision(engine)
        if revision > latest_revision():
            raise ConfigurationError(
                "The database was written by a newer Acopla: upgrade, "
                "or point ACOPLA_DATA_DIR or ACOPLA_DATABASE_URL at another"
            )
        if revision != latest_revision():
            _upgrade(engine)
    except Exception:
        engine.dispose()
        raise


def _stored_revision(engine: Engine) -> str:
    with engine.connect() as connection:
        if not inspect(connection).has_table("alembic_version"):
            return ""
        return connection.scalar(text("SELECT version_num FROM alembic_version")) or ""


def _upgrade(engine: Engine) -> None:
    from alembic import command, config

    with _exclusive_transaction(engine) as connection:
        alembic = config.Config(attributes={"connection": connection})
        alembic.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
        command.upgrade(alembic, "head")


@contextmanager
def _exclusive_transaction(engine: Engine) -> Iterator[Connection]:
    if engine.name == "postgresql":
        with engine.begin() as connection:
            connection.execute(text("SELECT pg_advisory_xact_lock(:key)"), {"key": POSTGRES_LOCK})
            yield connection
        return

    from filelock import FileLock

    # SQLite's own locking would not do: two changes of journal mode fail rather than queue.
    with FileLock(f"{engine.url.database}.lock"), engine.begin() as connection:
        connection.exec_driver_sql("PRAGMA journal_mode=WAL")
        connection.exec_driver_sql("BEGIN IMMEDIATE")
        yield connection
