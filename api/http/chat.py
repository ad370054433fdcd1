"""Asking a question, for one reply or as a stream of events."""

import asyncio
import logging
from collections.abc import AsyncIterator, Callable

from fastapi import APIRouter
from fastapi.responses import StreamingResponse
from fastapi.sse import KEEPALIVE_COMMENT, format_sse_event
from pydantic import BaseModel, ConfigDict, Field

from api import metrics
from api.http.access import Caller
from api.http.dependencies import Admitted, Service, TheService
from api.http.errors import as_api_error, documented
from api.http.examples import STREAM_EXAMPLE
from assistant.errors import AssistantError
from assistant.reply import MAX_MESSAGE_LENGTH, Progress, Reply

KEEPALIVE_SECONDS = 10
EVENT_SCHEMA = {
    "type": "object",
    "properties": {
        "event": {"enum": ["progress", "tool", "reply", "error"]},
        "data": {"type": "string", "contentMediaType": "application/json"},
    },
}

logger = logging.getLogger(__name__)
router = APIRouter(prefix="/v1/chat", tags=["chat"], responses=documented(401, 403, 404, 413, 422, 429, 503))
# The event loop holds tasks weakly, and a turn is finished and stored even if its listener has left.
_turns_under_way: set[asyncio.Task[Reply]] = set()


class Question(BaseModel):
    model_config = ConfigDict(
        json_schema_extra={"examples": [{"message": "Qual a chaveta para um eixo de 60 mm?"}]}
    )

    message: str = Field(min_length=1, max_length=MAX_MESSAGE_LENGTH, description="In Portuguese or English.")
    conversation_id: str | None = Field(default=None, description="Left out, a conversation begins.")


@router.post("", response_description="The reply, which is already stored.")
async def chat(question: Question, caller: Admitted, service: TheService) -> Reply:
    """Answer one message."""
    return await _answer(question, caller, service)


@router.post(
    "/stream",
    response_class=StreamingResponse,
    response_description="Server-sent events.",
    responses={200: {"content": {"text/event-stream": {"schema": EVENT_SCHEMA, "example": STREAM_EXAMPLE}}}},
)
async def chat_stream(question: Question, caller: Admitted, service: TheService) -> StreamingResponse:
    """Answer one message as events: `progress` and `tool` for each tool, then one `reply` or `error`.

    The answer comes whole, because no word of it may leave before it is checked.
    """
    loop = asyncio.get_running_loop()
    events: asyncio.Queue[bytes | None] = asyncio.Queue()

    def report(progress: Progress) -> None:
        event = _event("tool" if progress.card else "progress", progress.model_dump_json())
        loop.call_soon_threadsafe(events.put_nowait, event)

    def finish(turn: asyncio.Task[Reply]) -> None:
        _turns_under_way.discard(turn)
        events.put_nowait(None)

    turn = asyncio.create_task(_answer(question, caller, service, report))
    _turns_under_way.add(turn)
    turn.add_done_callback(finish)

    first = await _next(events)
    if first is None:
        turn.result()  # nothing is sent yet, so a failure can still have its own HTTP status

    async def stream(event: bytes | None) -> AsyncIterator[bytes]:
        while event is not None:
            yield event
            event = await _next(events)
        yield _outcome(turn)

    return StreamingResponse(
        stream(first), headers={"X-Accel-Buffering": "no"}, media_type="text/event-stream"
    )


async def _answer(
    question: Question,
    caller: Caller,
    service: Service,
    on_progress: Callable[[Progress], None] | None = None,
) -> Reply:
    capped = service.assistant.agent.uses_llm and not caller.trusted
    reply = await service.assistant.reply(
        question.message,
        question.conversation_id or None,
        owner=caller.owner,
        use_llm=not capped or await service.quotas.take_llm_turn(),
        on_progress=on_progress,
    )
    metrics.count_turn(reply)
    return reply


async def _next(events: asyncio.Queue[bytes | None]) -> bytes | None:
    try:
        async with asyncio.timeout(KEEPALIVE_SECONDS):
            return await events.get()
    except TimeoutError:
        return KEEPALIVE_COMMENT


def _outcome(turn: asyncio.Task[Reply]) -> bytes:
    error = turn.exception()
    if error is None:
        return _event("reply", turn.result().model_dump_json())
    if not isinstance(error, AssistantError):
        logger.error("turn failed", exc_info=error)
    return _event("error", as_api_error(error).body())


def _event(name: str, data: str) -> bytes:
    return format_sse_event(event=name, data_str=data)
