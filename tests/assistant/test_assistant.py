import asyncio
import json
import signal
import subprocess
import sys
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import func, select, text, update

from assistant.assistant import HISTORY_TURNS, Assistant
from assistant.errors import InvalidMessage, NotFound
from assistant.settings import ConfigurationError, Settings
from assistant.store.database import Database, metadata
from assistant.store.tables import conversations, turns
from tests.assistant.fake_agent import FakeAgent

pytestmark = pytest.mark.anyio


@pytest.fixture
def anyio_backend():
    return "asyncio"


@pytest.fixture
def assistant(tmp_path):
    with closing(Assistant(Settings(data_dir=tmp_path), FakeAgent())) as assistant:
        yield assistant


async def talk(assistant, *messages, owner="local"):
    reply = None
    for message in messages:
        reply = await assistant.reply(message, reply and reply.conversation_id, owner=owner)
    return reply


def in_new_process(code, tmp_path):
    opening = "from assistant.settings import Settings; import sys; settings = Settings(data_dir=sys.argv[1])"
    return subprocess.Popen([sys.executable, "-c", f"{opening}\n{code}", tmp_path], stdout=subprocess.PIPE)


async def test_the_agent_sees_only_the_last_turns_but_all_are_kept(assistant):
    messages = [f"m{number}" for number in range(HISTORY_TURNS + 3)]
    reply = await talk(assistant, *messages)
    assert reply.answer == f"{messages[-1]} after {messages[2:-1]}"
    stored = await assistant.conversation(reply.conversation_id)
    assert [turn.message for turn in stored.turns] == messages
    assert stored.turns[-1].reply == reply


async def test_messages_sent_at_once_are_answered_in_order(assistant):
    first = await talk(assistant, "a")
    replies = await asyncio.gather(*(assistant.reply(message, first.conversation_id) for message in "bcd"))
    assert replies[-1].answer == "d after ['a', 'b', 'c']"


async def test_a_message_overtaken_by_another_process_is_answered_in_the_light_of_it(assistant):
    first = await talk(assistant, "a")
    with closing(Assistant(assistant.settings, FakeAgent(delay=0.01))) as other:
        await asyncio.gather(*(each.reply("b", first.conversation_id) for each in (assistant, other)))
    answers = [turn.reply.answer for turn in (await assistant.conversation(first.conversation_id)).turns]
    assert answers == ["a after []", "b after ['a']", "b after ['a', 'b']"]


async def test_another_owner_reaches_nothing(assistant):
    reply = await talk(assistant, "a", owner="ana")
    for attempt in (
        assistant.reply("b", reply.conversation_id),
        assistant.conversation(reply.conversation_id),
        assistant.delete(reply.conversation_id),
        assistant.turn(reply.id),
        assistant.feedback(reply.id, "up"),
    ):
        with pytest.raises(NotFound):
            await attempt
    assert (await assistant.turn(reply.id, owner="ana")).reply == reply


async def test_a_repeated_reply_id_gives_the_stored_reply(assistant):
    first = await assistant.reply("a", reply_id="1" * 32)
    assert await assistant.reply("a", first.conversation_id, reply_id="1" * 32) == first


async def test_a_thread_is_one_conversation_for_each_owner(assistant):
    ids = [await assistant.conversation_for("thread", owner=owner) for owner in ("a", "a", "b")]
    assert ids[0] == ids[1] != ids[2]
    assert (await assistant.reply("hello", ids[0], owner="a")).answer == "hello after []"


@pytest.mark.parametrize(("message", "cause"), [("", "empty"), (" \n\0", "empty"), ("x" * 4001, "4000")])
async def test_an_empty_or_oversized_message_is_refused(assistant, message, cause):
    with pytest.raises(InvalidMessage, match=cause):
        await assistant.reply(message)


async def test_characters_that_cannot_be_stored_are_replaced(assistant):
    reply = await talk(assistant, "a\0b\ud800")
    await assistant.feedback(reply.id, "up", "c\0\udfff")
    (turn,) = (await assistant.conversation(reply.conversation_id)).turns
    assert (turn.message, turn.comment) == ("a b\ufffd", "c \ufffd")
    with pytest.raises(NotFound):
        await assistant.reply("a", "\0\ud800")


async def test_export_holds_what_was_voted_down_or_not_covered(assistant):
    await assistant.feedback((await talk(assistant, "good")).id, "up")
    await assistant.feedback((await talk(assistant, "first", "bad")).id, "down", "wrong size")
    await talk(assistant, "unknown", "later")
    cases = [json.loads(line) for line in (await assistant.export()).splitlines()]
    assert [(case["turns"], case["why"]) for case in cases] == [
        (["first", "bad"], "voted down: wrong size"),
        (["unknown"], "not covered"),
    ]


@pytest.mark.parametrize(("days", "kept"), [(90, 1), (92, 3), (0, 3), (10**9, 3)])
async def test_the_sweep_deletes_idle_conversations_with_their_turns(assistant, days, kept):
    await talk(assistant, "old", "older")
    long_ago = update(conversations).values(updated_at=datetime.now(UTC) - timedelta(days=91))
    await assistant.database.run(lambda connection: connection.execute(long_ago))
    await talk(assistant, "new")
    assistant.settings.retention_days = days
    await assistant.sweep()
    count = select(func.count()).select_from(turns)
    assert await assistant.database.run(lambda connection: connection.scalar(count)) == kept


async def test_an_acknowledged_turn_survives_kill_9(assistant, tmp_path):
    code = """
import asyncio, os
from assistant.store import conversations
from assistant.store.database import Database
from assistant.reply import Reply, Turn
reply = Reply(id="1" * 32, conversation_id="2" * 32, answer="kept", language="en", status="answered")
asyncio.run(Database(settings).run(conversations.begin, "local", Turn(message="a", reply=reply)))
os.kill(os.getpid(), 9)
"""
    with in_new_process(code, tmp_path) as process:
        assert process.wait() == -signal.SIGKILL
    assert (await assistant.turn("1" * 32)).reply.answer == "kept"


def test_first_starts_at_once_all_succeed_and_later_ones_skip_alembic(tmp_path):
    code = (
        "from assistant.store.database import Database; Database(settings); print('alembic' in sys.modules)"
    )
    processes = [in_new_process(code, tmp_path) for _ in range(3)]
    assert b"True\n" in [process.communicate()[0] for process in processes]
    assert [process.returncode for process in processes] == [0, 0, 0]
    assert in_new_process(code, tmp_path).communicate()[0] == b"False\n"


def test_the_migrations_build_the_tables_that_the_code_uses(assistant):
    options = {"include_name": lambda name, kind, _: kind != "table" or name in metadata.tables}
    with assistant.database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection, opts=options), metadata) == []


def test_a_database_from_a_newer_version_is_refused(assistant):
    with assistant.database.engine.begin() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(ConfigurationError, match="newer"):
        Database(assistant.settings)


@pytest.mark.parametrize("url", ["nonsense", "mysql://user:hunter2@db/x", "sqlite://", "sqlite:///{}/no/db"])
def test_a_bad_database_url_names_the_variable_and_not_the_password(url, tmp_path):
    with pytest.raises(ConfigurationError, match="ACOPLA_DATABASE_URL") as raised:
        Database(Settings(database_url=url.format(tmp_path)))
    assert "hunter2" not in str(raised.value)


def test_a_damaged_file_is_reported_and_left_alone(tmp_path):
    (tmp_path / "acopla.sqlite3").write_text("not a database" * 100)
    with pytest.raises(ConfigurationError, match=r"ACOPLA_DATA_DIR.*not a database"):
        Database(Settings(data_dir=tmp_path))
    assert (tmp_path / "acopla.sqlite3").read_text() == "not a database" * 100
