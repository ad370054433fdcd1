"""The offline model as a LangChain chat model."""

from collections.abc import Sequence
from typing import Any, Self

from langchain_core.language_models import BaseChatModel
from langchain_core.messages import AIMessage, BaseMessage, HumanMessage, ToolMessage
from langchain_core.outputs import ChatGeneration, ChatResult

from assistant.offline.context import Context, Exchange
from assistant.offline.turn import Answer, take_turn
from assistant.reply import OFFLINE_MODEL


class OfflineModel(BaseChatModel):
    """It keeps no state: each call replays the turn up to the first tool call that has no result yet."""

    @property
    def _llm_type(self) -> str:
        return OFFLINE_MODEL

    def bind_tools(self, tools: Sequence[Any], **options: Any) -> Self:
        return self

    def next_message(self, messages: Sequence[BaseMessage]) -> AIMessage:
        *earlier, current = _by_turn(messages)
        context = Context(tuple(map(_exchange, earlier)))
        turn = take_turn(current[0].text, current[0].response_metadata["language"], context)
        results = [message.artifact for message in current if isinstance(message, ToolMessage)]
        try:
            call = next(turn)
            for result in results:
                call = turn.send(result)
        except StopIteration as end:
            answer: Answer = end.value
            notes = {"status": answer.status, "warnings": answer.warnings, "outcomes": answer.outcomes}
            return AIMessage(answer.text, response_metadata=notes)
        return AIMessage(
            "", tool_calls=[{"id": f"offline{len(results):02}", "name": call.tool, "args": call.arguments}]
        )

    def _generate(self, messages: list[BaseMessage], *_: Any, **__: Any) -> ChatResult:
        return ChatResult(generations=[ChatGeneration(message=self.next_message(messages))])

    async def _agenerate(self, messages: list[BaseMessage], *_: Any, **__: Any) -> ChatResult:
        return self._generate(messages)  # quicker than the default's hop to a thread


def _by_turn(messages: Sequence[BaseMessage]) -> list[list[BaseMessage]]:
    turns: list[list[BaseMessage]] = []
    for message in messages:
        if isinstance(message, HumanMessage):
            turns.append([message])
        elif turns:
            turns[-1].append(message)
    return turns


def _exchange(turn: list[BaseMessage]) -> Exchange:
    calls = [
        message.artifact.call for message in turn if isinstance(message, ToolMessage) and message.artifact
    ]
    return Exchange(turn[0].text, calls, turn[-1].response_metadata.get("status", "answered"))
