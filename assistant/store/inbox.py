"""A durable inbox for events that must each be answered once. Each query runs inside `Database.run`.

A worker claims an event by moving its `due_at` forward, which is its lease, and by counting the attempt,
which shuts out the previous holder. A finished event keeps only its key, so that a repeat is recognised.
Times are Unix seconds.
"""

import hashlib
import json
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from sqlalchemy import (
    Column,
    Connection,
    Double,
    Integer,
    Row,
    String,
    Table,
    Text,
    delete,
    exists,
    select,
    update,
)
from sqlalchemy.dialects import postgresql, sqlite

from assistant.store.database import metadata

inbox = Table(
    "inbox",
    metadata,
    Column("position", Integer, primary_key=True),  # in order of arrival
    Column("key", String, nullable=False, unique=True, index=True),
    Column("channel", String, nullable=False),
    Column("queue", String, index=True),  # events that share one are handled one at a time, in order
    Column("received_at", Double, nullable=False, index=True),
    Column("due_at", Double, index=True),
    Column("attempt", Integer, nullable=False),
    Column("event", Text),
    Column("unsent", Text),  # the answer's remaining parts as JSON; null until it has been written
)


@dataclass(frozen=True)
class Job:
    """An event in one worker's hands."""

    key: str
    channel: str
    received_at: float
    attempt: int
    event: str
    unsent: list[dict[str, Any]] | None


class LeaseLost(Exception):
    """The lease ran out and another worker has the event."""


def add(connection: Connection, channel: str, event_id: str, queue: str, event: str, now: float) -> None:
    """Does nothing if the channel has sent `event_id` before."""
    insert = sqlite.insert if connection.engine.name == "sqlite" else postgresql.insert
    row = {"key": _digest(channel, event_id), "channel": channel, "queue": _digest(channel, queue)}
    query = insert(inbox).values(**row, event=event, received_at=now, due_at=now, attempt=0)
    connection.execute(query.on_conflict_do_nothing(index_elements=["key"]))


def claim(
    connection: Connection, channels: Collection[str], at_most: int, now: float, lease: float
) -> list[Job]:
    """The oldest events that are due and first in their queue, each held for `lease` seconds."""
    earlier = inbox.alias()
    waits = exists().where(earlier.c.queue == inbox.c.queue, earlier.c.position < inbox.c.position)
    ready = (
        select(inbox.c.position)
        .where(inbox.c.due_at <= now, inbox.c.channel.in_(channels), ~waits)
        .order_by(inbox.c.due_at)
        .limit(at_most)
        .with_for_update(skip_locked=True)
    )
    # Reading first keeps an idle worker off SQLite's write lock. SQLite locks no rows, so the update
    # checks again that each is still due.
    if not (positions := connection.scalars(ready).all()):
        return []
    claimed = connection.execute(
        update(inbox)
        .where(inbox.c.position.in_(positions), inbox.c.due_at <= now)
        .values(due_at=now + lease, attempt=inbox.c.attempt + 1)
        .returning(inbox)
    )
    return [_job(row) for row in claimed]


def postpone(connection: Connection, job: Job, until: float) -> None:
    """Keep every other worker off the event until then: a longer lease, or the wait before a retry."""
    _change(connection, job, due_at=until)


def remember(connection: Connection, job: Job, unsent: list[dict[str, Any]]) -> None:
    """Record what is left to send. With nothing left the event is finished, and its text is erased."""
    if unsent:
        _change(connection, job, unsent=json.dumps(unsent))
    else:
        _change(connection, job, queue=None, due_at=None, event=None, unsent=None)


def sweep(connection: Connection, before: float) -> None:
    connection.execute(delete(inbox).where(inbox.c.received_at < before))


def _job(row: Row[Any]) -> Job:
    unsent = row.unsent and json.loads(row.unsent)
    return Job(row.key, row.channel, row.received_at, row.attempt, row.event, unsent)


def _change(connection: Connection, job: Job, **values: object) -> None:
    held = (inbox.c.key == job.key) & (inbox.c.attempt == job.attempt) & inbox.c.due_at.is_not(None)
    if not connection.execute(update(inbox).where(held).values(values)).rowcount:
        raise LeaseLost


def _digest(*names: str) -> str:
    """32 hex digits, like a reply's id, whatever a platform uses for its own."""
    return hashlib.sha256(json.dumps(names).encode()).hexdigest()[:32]
