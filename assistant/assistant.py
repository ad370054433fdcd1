"""The assistant as every door sees it: the agent, with conversations that are stored and owned."""

import asyncio
import re
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from weakref import WeakValueDictionary

from assistant.agent import HISTORY_TURNS, Agent
from assistant.errors import InvalidMessage, NotFound
from assistant.reply import MAX_MESSAGE_LENGTH, Progress, Reply, Turn
from assistant.settings import Settings
from assistant.store import conversations, export
from assistant.store.conversations import Conversation, Overtaken, Vote
from assistant.store.database import Database

LOCAL_OWNER = "local"
FRESH_ANSWERS = 3
SWEEP_BATCH = 200
EXPORT_SECONDS = 120


class Assistant:
    """An owner is any string that names a caller. Another owner's conversation raises NotFound."""

    def __init__(self, settings: Settings, agent: Agent | None = None) -> None:
        self.settings = settings
        self.agent = agent or Agent(settings)
        self.database = Database(settings)
        self._queues: WeakValueDictionary[tuple[str, str], asyncio.Lock] = WeakValueDictionary()

    async def reply(
        self,
        message: str,
        conversation_id: str | None = None,
        *,
        owner: str = LOCAL_OWNER,
        use_llm: bool = True,
        on_progress: Callable[[Progress], None] | None = None,
        reply_id: str | None = None,
    ) -> Reply:
        """Answer `message`. The turn is stored before this returns.

        A caller that may have to repeat itself names the `reply_id` (32 hex digits), and is answered once.
        """
        message = checked_message(message)
        if reply_id:
            with suppress(NotFound):
                return (await self.turn(reply_id, owner=owner)).reply

        async def answer(conversation_id: str, history: list[Turn]) -> Turn:
            reply = await self.agent.answer(message, history, use_llm=use_llm, on_progress=on_progress)
            ids = {"id": reply_id or conversations.new_id(), "conversation_id": conversation_id}
            return Turn(message=message, reply=reply.model_copy(update=ids))

        if conversation_id is None:
            turn = await answer(conversations.new_id(), [])
            await self.database.run(conversations.begin, owner, turn)
            return turn.reply

        # Within a process, messages queue. If another process gets a turn in first, this message is
        # answered again in the light of it; after a few tries it is simply added at the end.
        async with self._queues.setdefault((owner, conversation_id), asyncio.Lock()):
            tries = 0
            while True:
                tries += 1
                past = await self.database.run(conversations.history, owner, conversation_id, HISTORY_TURNS)
                turn = await answer(conversation_id, past.turns)
                after = past.length if tries < FRESH_ANSWERS else None
                with suppress(Overtaken):
                    await self.database.run(conversations.append, owner, turn, after)
                    return turn.reply

    async def conversation_for(self, thread: str, *, owner: str) -> str:
        """The id of the conversation that a chat platform knows as `thread`, begun if need be."""
        return await self.database.run(conversations.for_thread, owner, _storable(thread))

    async def end_thread(self, thread: str, *, owner: str) -> None:
        """The next message in `thread` begins a new conversation. The old one is kept."""
        await self.database.run(conversations.end_thread, owner, _storable(thread))

    async def conversation(self, conversation_id: str, *, owner: str = LOCAL_OWNER) -> Conversation:
        return await self.database.run(conversations.read, owner, conversation_id)

    async def turn(self, reply_id: str, *, owner: str = LOCAL_OWNER) -> Turn:
        return await self.database.run(conversations.read_turn, owner, reply_id)

    async def delete(self, conversation_id: str, *, owner: str = LOCAL_OWNER) -> None:
        await self.database.run(conversations.remove, owner, conversation_id)

    async def feedback(
        self, reply_id: str, vote: Vote, comment: str | None = None, *, owner: str = LOCAL_OWNER
    ) -> None:
        """Record a vote on a reply, in place of any earlier one."""
        await self.database.run(conversations.rate, owner, reply_id, vote, comment and _storable(comment))

    async def export(self, visible: Callable[[str], bool] = lambda owner: True) -> str:
        """The questions that were voted down or not covered, as JSON lines of draft eval cases."""
        return await self.database.run(export.draft_cases, visible, patience=EXPORT_SECONDS)

    async def sweep(self) -> int:
        """Delete the conversations that have been idle past the retention period, and count them."""
        if not self.settings.retention_days:
            return 0
        now = datetime.now(UTC)
        since = now - timedelta(days=min(self.settings.retention_days, now.toordinal() - 2))
        total = 0
        while removed := await self.database.run(conversations.remove_idle, since, SWEEP_BATCH):
            total += removed
        return total

    async def check(self) -> None:
        """Raise StoreUnavailable unless the database answers."""
        await self.database.run(lambda connection: connection.exec_driver_sql("SELECT 1").close())

    def close(self) -> None:
        self.agent.close()
        self.database.close()


def checked_message(message: str) -> str:
    """`message` as it is answered and stored, or InvalidMessage."""
    if len(message) > MAX_MESSAGE_LENGTH:
        raise InvalidMessage(f"The message has {len(message)} characters; the limit is {MAX_MESSAGE_LENGTH}.")
    if not (message := _storable(message).strip()):
        raise InvalidMessage("The message is empty.")
    return message


def _storable(text: str) -> str:
    """PostgreSQL refuses NUL, and UTF-8 has no form for half of a surrogate pair."""
    return re.sub("[\ud800-\udfff]", "\ufffd", text.replace("\0", " "))
