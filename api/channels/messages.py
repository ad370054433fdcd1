"""What passes between a chat platform and the shared delivery."""

from contextlib import AbstractAsyncContextManager
from dataclasses import dataclass
from typing import Any, Literal, Protocol

from pydantic import BaseModel

from assistant.assistant import checked_message
from assistant.errors import InvalidMessage
from assistant.reply import MAX_MESSAGE_LENGTH, Reply, starts_afresh
from assistant.store.conversations import Vote
from assistant.wording.markdown import sources_line
from assistant.wording.speaker import Speaker
from corpus.text import Language

Address = dict[str, str]
"""Where an answer goes, in the platform's own terms."""
Part = dict[str, Any]
"""One message as the platform's API takes it."""
Notice = Literal["empty", "too_long", "apology", "thanks", "afresh"]
HeardBy = Literal["mention", "command"]
"""What a message needs to reach the bot, where it does not hear them all."""

# A personal chat has no threads, so it needs a way to leave the last drive behind.

VOTES: dict[str, Vote] = {"helpful": "up", "unhelpful": "down"}
"""The vote of each feedback button, by its id."""


class Incoming(BaseModel):
    """An event that is owed a message: a question's answer, or a fixed notice."""

    owner: str
    thread: str
    address: Address
    text: str = ""
    notice: Notice | None = None
    heard_by: HeardBy | None = None

    @classmethod
    def question(
        cls, text: str, *, owner: str, thread: str, address: Address, heard_by: HeardBy | None
    ) -> "Incoming":
        event = cls(owner=owner, thread=thread, address=address, heard_by=heard_by)
        try:
            event.text = checked_message(text.strip())
        except InvalidMessage:
            event.notice = "too_long" if len(text.strip()) > MAX_MESSAGE_LENGTH else "empty"
        if starts_afresh(event.text):
            event.notice = "afresh"
        return event


@dataclass(frozen=True)
class Outgoing:
    """`body` and `sources` are Markdown. Only the assistant's replies have an id, and so can be rated."""

    body: str
    sources: str = ""
    reply_id: str = ""
    language: Language = "pt"

    @classmethod
    def of_reply(cls, reply: Reply, heard_by: HeardBy | None = None) -> "Outgoing":
        say = Speaker(reply.language)
        body = reply.body or reply.answer
        if heard_by and reply.status == "needs_input":
            body += f"\n\n*{say(f'channel.answer_by_{heard_by}')}*"
        sources = sources_line(reply.citations, say) if reply.citations else ""
        return cls(body, sources, reply.id, reply.language)

    @classmethod
    def of_notice(cls, notice: Notice) -> "Outgoing":
        return cls(notice_text(notice))

    def buttons(self) -> dict[str, str]:
        """The label of each feedback button, by its id."""
        say = Speaker(self.language)
        return {button: say(f"channel.{button}") for button in VOTES} if self.reply_id else {}


def notice_text(notice: Notice) -> str:
    """In both languages, because there is no reply to tell which one the user speaks."""
    speakers = Speaker("pt"), Speaker("en")
    return "\n".join(say(f"channel.{notice}", limit=MAX_MESSAGE_LENGTH) for say in speakers)


class Channel(Protocol):
    name: str

    def running(self) -> AbstractAsyncContextManager[None]:
        """Holds the channel's connections open."""

    def render(self, message: Outgoing) -> list[Part]:
        """`message` in parts that each fit the platform's limits."""

    async def send(self, address: Address, part: Part) -> None:
        """Raises `Refused` where trying again is pointless. Any other error brings a retry."""

    def typing(self, address: Address) -> AbstractAsyncContextManager[None]:
        """Open while an answer is being written."""
