"""Opening what the commands work on, with progress bars for the slow first run."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

from api.cli.terminal import ProgressBars
from assistant.settings import Settings

if TYPE_CHECKING:
    from assistant.assistant import Assistant
    from assistant.reply import Reply
    from corpus.search.library import Library


@contextmanager
def open_assistant(bars: ProgressBars) -> Iterator["Assistant"]:
    settings = Settings()

    from assistant.agent import Agent
    from assistant.assistant import Assistant

    with closing(bars), closing(Assistant(settings, Agent(settings, bars))) as assistant:
        yield assistant


async def reply_shown_working(
    assistant: "Assistant", bars: ProgressBars, message: str, conversation_id: str | None
) -> "Reply":
    with closing(bars):
        bars.spin()
        return await assistant.reply(message, conversation_id, on_progress=lambda step: bars.spin(step.text))


@contextmanager
def open_library() -> Iterator["Library"]:
    settings = Settings()

    from corpus.search.library import Library

    with (
        closing(ProgressBars()) as bars,
        closing(Library(settings.data_dir, settings.chroma_url, bars)) as library,
    ):
        yield library
