"""Queries on conversations. Each runs inside `Database.run`, and finds only what its owner may see."""

import re
import secrets
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal

from pydantic import BaseModel
from sqlalchemy import ColumnElement, Connection, bindparam, delete, exists, insert, select, update

from assistant.errors import NotFound
from assistant.reply import Reply, Turn
from assistant.store.tables import conversations, turns

Vote = Literal["up", "down"]

# The queries of every turn are built once: building one takes longer than running it.
_OWNED = (conversations.c.id == bindparam("key")) & (conversations.c.owner == bindparam("caller"))
_LENGTH = select(conversations.c.length).where(_OWNED)
_WINDOW = (
    select(turns.c.message, turns.c.reply)
    .where(turns.c.conversation_id == bindparam("key"))
    .where(turns.c.position > bindparam("after"), turns.c.position <= bindparam("last"))
    .order_by(turns.c.position)
)
_LENGTHEN = (
    update(conversations)
    .where(_OWNED)
    .values(length=conversations.c.length + 1, updated_at=bindparam("now"))
    .returning(conversations.c.length)
)


class StoredTurn(Turn):
    vote: Vote | None = None
    comment: str | None = None


class Conversation(BaseModel):
    id: str
    turns: list[StoredTurn]


@dataclass(frozen=True)
class History:
    """The last turns of a conversation, and how many it has in all."""

    turns: list[Turn]
    length: int


class Overtaken(Exception):
    """Another process added a turn since the history was read."""


def new_id() -> str:
    return secrets.token_hex(16)


def begin(connection: Connection, owner: str, turn: Turn) -> None:
    row = {"id": turn.reply.conversation_id, "owner": owner, "length": 1, "updated_at": datetime.now(UTC)}
    connection.execute(insert(conversations), row)
    _insert_turn(connection, turn, 1)


def append(connection: Connection, owner: str, turn: Turn, after: int | None) -> None:
    """Add `turn` as the one that follows turn number `after`, or wherever the end is now if that is None."""
    values = {"key": turn.reply.conversation_id, "caller": owner, "now": datetime.now(UTC)}
    position = connection.scalar(_LENGTHEN, values)
    if position is None:
        raise NotFound("conversation")
    if after is not None and position != after + 1:
        raise Overtaken
    _insert_turn(connection, turn, position)


def history(connection: Connection, owner: str, conversation_id: str, size: int) -> History:
    length = _length(connection, owner, conversation_id)
    rows = connection.execute(_WINDOW, {"key": conversation_id, "after": length - size, "last": length})
    return History([Turn(message=row.message, reply=_reply(row.reply)) for row in rows], length)


def read(connection: Connection, owner: str, conversation_id: str) -> Conversation:
    _length(connection, owner, conversation_id)
    query = select(turns).where(turns.c.conversation_id == conversation_id).order_by(turns.c.position)
    stored = [
        StoredTurn(message=row.message, reply=_reply(row.reply), vote=row.vote, comment=row.comment)
        for row in connection.execute(query)
    ]
    return Conversation(id=conversation_id, turns=stored)


def read_turn(connection: Connection, owner: str, reply_id: str) -> Turn:
    row = connection.execute(select(turns).where(_owned_reply(owner, reply_id))).first()
    if row is None:
        raise NotFound("reply")
    return Turn(message=row.message, reply=_reply(row.reply))


def remove(connection: Connection, owner: str, conversation_id: str) -> None:
    _length(connection, owner, conversation_id)
    connection.execute(delete(conversations).where(conversations.c.id == conversation_id))


def remove_idle(connection: Connection, since: datetime, at_most: int) -> int:
    idle = select(conversations.c.id).where(conversations.c.updated_at < since).limit(at_most)
    return connection.execute(delete(conversations).where(conversations.c.id.in_(idle))).rowcount


def rate(connection: Connection, owner: str, reply_id: str, vote: Vote, comment: str | None) -> None:
    query = update(turns).where(_owned_reply(owner, reply_id)).values(vote=vote, comment=comment)
    if not connection.execute(query).rowcount:
        raise NotFound("reply")


def for_thread(connection: Connection, owner: str, thread: str) -> str:
    """The id of `owner`'s conversation for `thread`, begun if need be."""
    from sqlalchemy.dialects import postgresql, sqlite

    upsert = sqlite.insert if connection.engine.name == "sqlite" else postgresql.insert
    now = datetime.now(UTC)
    query = (
        upsert(conversations)
        .values(id=new_id(), owner=owner, thread=thread, length=0, updated_at=now)
        .on_conflict_do_update(index_elements=["owner", "thread"], set_={"updated_at": now})
        .returning(conversations.c.id)
    )
    return str(connection.scalar(query))


def end_thread(connection: Connection, owner: str, thread: str) -> None:
    named = (conversations.c.owner == owner) & (conversations.c.thread == thread)
    connection.execute(update(conversations).where(named).values(thread=None))


def _length(connection: Connection, owner: str, conversation_id: str) -> int:
    length = connection.scalar(_LENGTH, {"key": _checked(conversation_id, "conversation"), "caller": owner})
    if length is None:
        raise NotFound("conversation")
    return int(length)


def _owned_reply(owner: str, reply_id: str) -> ColumnElement[bool]:
    owned = exists().where(conversations.c.id == turns.c.conversation_id, conversations.c.owner == owner)
    return (turns.c.id == _checked(reply_id, "reply")) & owned


def _checked(given: str, what: str) -> str:
    """An id that `new_id` could have made. Other text may hold characters that a driver refuses."""
    if not re.fullmatch("[0-9a-f]{32}", given):
        raise NotFound(what)
    return given


def _insert_turn(connection: Connection, turn: Turn, position: int) -> None:
    row = {
        "conversation_id": turn.reply.conversation_id,
        "position": position,
        "id": turn.reply.id,
        "created_at": datetime.now(UTC),
        "status": turn.reply.status,
        "message": turn.message,
        "reply": turn.reply.model_dump_json(exclude={"body"}),
    }
    connection.execute(insert(turns), row)


def _reply(stored: str) -> Reply:
    return Reply.model_validate_json(stored)
