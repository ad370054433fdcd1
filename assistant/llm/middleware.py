"""The middleware around every LLM call and tool call: the limits, and the guard in both directions."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import Any

from langchain.agents.middleware import AgentMiddleware, AgentState, ModelRequest, ModelResponse
from langchain.agents.middleware.types import ToolCallRequest
from langchain_core.messages import AIMessage, HumanMessage, ToolMessage
from langgraph.runtime import get_runtime
from langgraph.types import Command

from assistant.guard.answer import needs_second_opinion, review
from assistant.guard.arguments import argument_faults
from assistant.guard.omissions import omissions
from assistant.llm.prompt import OMISSION, SECOND_TRY, system_message
from assistant.llm.providers import Provider
from assistant.llm.schemas import mended, tool_schema
from assistant.llm.turn import LlmTurn, Outage
from assistant.reply import ToolCall, Usage
from tools.registry import Tool

MOST_MODEL_CALLS = 6
MOST_TOOL_CALLS = 12
CUT_SHORT = ("length", "max_tokens", "content_filter", "refusal")


class Guard(AgentMiddleware[AgentState[Any], LlmTurn]):
    """A draft is judged and redone inside one model step, so a rejected one never enters the state."""

    def __init__(self, tools: Sequence[Tool], provider: Provider, timeout: float) -> None:
        self._schemas = [tool_schema(tool, provider.nested_schemas) for tool in tools]
        self._parameters = {tool.name: tool_schema(tool)["function"]["parameters"] for tool in tools}
        self._marks_cache = provider.marks_cache
        self._timeout = timeout

    async def awrap_model_call(
        self,
        request: ModelRequest[LlmTurn],
        handler: Callable[[ModelRequest[LlmTurn]], Awaitable[ModelResponse]],
    ) -> AIMessage:
        turn = request.runtime.context
        prompt = system_message(turn.language, self._marks_cache)
        request = request.override(system_message=prompt, tools=list(self._schemas))
        while True:
            if turn.usage.model_calls >= MOST_MODEL_CALLS:
                raise Outage(f"no answer after {MOST_MODEL_CALLS} calls")
            turn.usage.model_calls += 1
            async with asyncio.timeout(self._timeout):  # a client's own is for each read, not for them all
                message = _usable((await handler(request)).result[0], turn.usage)
            if message.tool_calls:
                return self._screened(message, turn)
            draft = message.text.rpartition("</think>")[2]  # some servers leave a model's reasoning in
            answer = await _reviewed(draft, turn)
            if isinstance(answer, AIMessage):
                return answer
            second_try = HumanMessage(SECOND_TRY.format(reasons=" ".join(answer)))
            request = request.override(messages=[*request.messages, AIMessage(draft), second_try])

    async def awrap_tool_call(
        self,
        request: ToolCallRequest,
        handler: Callable[[ToolCallRequest], Awaitable[ToolMessage | Command[Any]]],
    ) -> ToolMessage | Command[Any]:
        key = request.tool_call["id"]
        if reason := get_runtime(LlmTurn).context.refusals.get(key):
            return ToolMessage(f"Error, not run. {reason}", tool_call_id=key, status="error")
        return await handler(request)

    def _screened(self, message: AIMessage, turn: LlmTurn) -> AIMessage:
        turn.step += 1
        turn.tool_calls += len(message.tool_calls)
        if turn.tool_calls > MOST_TOOL_CALLS:
            raise Outage(f"more than {MOST_TOOL_CALLS} tool calls")
        for index, call in enumerate(message.tool_calls):
            call["args"] = mended(call["args"], self._parameters.get(call["name"], {}))
            if not call["id"] or any(call["id"] == other["id"] for other in message.tool_calls[:index]):
                call["id"] = f"auto{turn.step:02}{index:03}"
        batch = [
            ToolCall(name=call["name"], arguments=call["args"], result={}) for call in message.tool_calls
        ]
        reasons = zip(message.tool_calls, _refusals(batch, turn), strict=False)
        turn.refusals = {call["id"]: reason for call, reason in reasons if reason}
        return message


def _refusals(batch: Sequence[ToolCall], turn: LlmTurn) -> list[str]:
    """Why each call is not run, or "". A batch is judged whole: one call may carry what another omits."""
    evidence = turn.evidence()
    faults = [argument_faults(call, evidence) for call in batch]
    if any(faults):
        turn.object_to("arguments")
        return [" ".join(listed) for listed in faults]
    omitted = [omissions(call, batch, evidence) for call in batch]
    if any(omitted) and "omission" not in turn.objections:
        turn.object_to("omission")
        return [OMISSION.format(values="; ".join(listed)) if listed else "" for listed in omitted]
    turn.overruled |= any(omitted)
    return []


def _usable(message: object, usage: Usage) -> AIMessage:
    if not isinstance(message, AIMessage):
        raise Outage("not a reply")
    if message.usage_metadata:
        usage.input_tokens += message.usage_metadata["input_tokens"]
        usage.output_tokens += message.usage_metadata["output_tokens"]
    endings = (message.response_metadata.get(key) for key in ("finish_reason", "stop_reason", "done_reason"))
    if message.invalid_tool_calls or any(ending in CUT_SHORT for ending in endings):
        raise Outage("a malformed or unfinished reply")
    if not message.tool_calls and not message.text.strip():
        raise Outage("an empty reply")
    return message


async def _reviewed(draft: str, turn: LlmTurn) -> AIMessage | list[str]:
    """The answer to send, or the reasons for another try."""
    evidence = turn.evidence()
    verdict = review(draft, evidence, await turn.offline() if needs_second_opinion(evidence) else None)
    doubts = [verdict.doubt] if verdict.doubt and "skipped tool" not in turn.objections else []
    if not verdict.faults and not doubts:
        return AIMessage(verdict.text, response_metadata={"status": verdict.status})
    turn.object_to("draft" if verdict.faults else "skipped tool")
    return [*doubts, *verdict.faults]
