"""The middleware around every LLM call and tool call: the limits, and the guard in both directions."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from langchain.agents.middleware import AgentMiddleware, AgentState, ModelRequest, ModelResponse
from langchain.agents.middleware.types import ToolCallRequest
from langchain_core.messages import AIMessage, HumanMessage, ToolMessage
from langgraph.runtime import get_runtime
from langgraph.types import Command

from assistant.guard.answer import Review, needs_second_opinion, review
from assistant.guard.arguments import argument_faults
from assistant.guard.evidence import Evidence
from assistant.llm.prompt import SECOND_TRY, system_message
from assistant.llm.providers import Provider
from assistant.llm.schemas import mended, tool_schema
from assistant.loop import Draft
from assistant.reply import ToolCall, Usage
from assistant.toolbox import Outcome, TurnContext
from tools.registry import Tool

MOST_MODEL_CALLS = 6
MOST_TOOL_CALLS = 12
SECOND_TRIES = 1  # for a draft, and again for arguments
CUT_SHORT = ("length", "max_tokens", "content_filter", "refusal")


class Outage(Exception):
    """The model gave nothing usable: an empty or broken reply, or no end of tool calls."""


class Rejected(Exception):
    """The guard refused the model's second try as well."""


@dataclass(kw_only=True)
class LlmTurn(TurnContext):
    known: Evidence  # before any tool has run
    offline: Callable[[], Awaitable[Draft]]
    usage: Usage = field(default_factory=Usage)
    tool_calls: int = 0
    rejected_drafts: int = 0
    refused_batches: int = 0
    refusals: dict[str | None, list[str]] = field(default_factory=dict)  # by the id of the call

    def evidence(self) -> Evidence:
        return replace(self.known, outcomes=settled(self.outcomes))


def settled(outcomes: Sequence[Outcome]) -> list[Outcome]:
    """Without repeats, and without the failed attempts that a later call made good."""
    kept: list[Outcome] = []
    for index, outcome in enumerate(outcomes):
        later = outcomes[index + 1 :]
        is_attempt = outcome.card.status != "answered" and any(
            other.step > outcome.step and (other.call.name == outcome.call.name or other.card.status == "answered")
            for other in later
        )
        if not is_attempt and all(other.call != outcome.call for other in later):
            kept.append(outcome)
    return kept


class Guard(AgentMiddleware[AgentState[Any], LlmTurn]):
    """A draft is judged and redone inside one model step, so a rejected one never enters the agent's state."""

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
            async with asyncio.timeout(self._timeout):
                message = _usable((await handler(request)).result[0], turn.usage)
            if message.tool_calls:
                return self._screened(message, turn)
            verdict = await _reviewed(message.text, turn)
            if not verdict.faults:
                return AIMessage(verdict.text, response_metadata={"status": verdict.status})
            second_try = HumanMessage(SECOND_TRY.format(reasons=" ".join(verdict.faults)))
            request = request.override(messages=[*request.messages, AIMessage(message.text), second_try])

    async def awrap_tool_call(
        self,
        request: ToolCallRequest,
        handler: Callable[[ToolCallRequest], Awaitable[ToolMessage | Command[Any]]],
    ) -> ToolMessage | Command[Any]:
        key = request.tool_call["id"]
        if faults := get_runtime(LlmTurn).context.refusals.get(key):
            return ToolMessage(f"Error, not run. {' '.join(faults)}", tool_call_id=key, status="error")
        return await handler(request)

    def _screened(self, message: AIMessage, turn: LlmTurn) -> AIMessage:
        """Judge a batch of calls together, since one may carry what another leaves out."""
        turn.step += 1
        turn.tool_calls += len(message.tool_calls)
        if turn.tool_calls > MOST_TOOL_CALLS:
            raise Outage(f"more than {MOST_TOOL_CALLS} tool calls")
        for index, call in enumerate(message.tool_calls):
            call["args"] = mended(call["args"], self._parameters.get(call["name"], {}))
            call["id"] = call["id"] or f"auto{turn.step:02}{index:03}"
        batch = [ToolCall(name=call["name"], arguments=call["args"], result={}) for call in message.tool_calls]
        evidence = turn.evidence()
        judged = zip(message.tool_calls, (argument_faults(call, batch, evidence) for call in batch), strict=True)
        turn.refusals = {call["id"]: faults for call, faults in judged if faults}
        if turn.refusals:
            turn.usage.guard_interventions += 1
            turn.refused_batches += 1
            if turn.refused_batches > SECOND_TRIES:
                raise Rejected("arguments refused twice")
        return message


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


async def _reviewed(draft: str, turn: LlmTurn) -> Review:
    evidence = turn.evidence()
    verdict = review(draft, evidence, await turn.offline() if needs_second_opinion(evidence) else None)
    if verdict.faults:
        turn.usage.guard_interventions += 1
        turn.rejected_drafts += 1
        if turn.rejected_drafts > SECOND_TRIES:
            raise Rejected("draft rejected twice")
    return verdict
