"""The agent loop that every model runs in, and the offline model's use of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from langchain.agents import create_agent
from langchain_core.messages import AnyMessage
from langgraph.graph.state import CompiledStateGraph
from langsmith import tracing_context

from assistant.compose import compose
from assistant.offline.model import OfflineModel
from assistant.reply import Progress, Reply, Status, ToolCall, Turn
from assistant.toolbox import Outcome, TurnContext, agent_tools
from assistant.transcript import transcript
from assistant.wording.speaker import Speaker
from corpus.search.library import Library
from corpus.text import Language

RECURSION_LIMIT = 30


@dataclass(frozen=True)
class Question:
    message: str
    history: Sequence[Turn]
    language: Language
    on_progress: Callable[[Progress], None] | None

    @cached_property
    def messages(self) -> list[AnyMessage]:
        return transcript(self.history, self.message, self.language)


@dataclass(frozen=True)
class Draft:
    """A model's last word, before the assumptions, warnings and sources are attached."""

    text: str
    status: Status
    outcomes: Sequence[Outcome]
    warnings: Sequence[str] = ()

    def reply(
        self, language: Language, fallback: Literal["outage", "rejected", "paused"] | None = None
    ) -> Reply:
        """`fallback` is why an LLM that is set did not write it."""
        warnings = [*self.warnings, Speaker(language)(f"fallback.{fallback}")] if fallback else self.warnings
        reply = compose(self.text, self.status, self.outcomes, language, warnings)
        reply.fell_back = fallback is not None
        return reply


async def run_loop(
    graph: CompiledStateGraph[Any, Any, Any, Any], question: Question, turn: TurnContext
) -> Draft:
    # LangChain would send every conversation to LangSmith if the environment had LANGSMITH_TRACING.
    with tracing_context(enabled=False):
        state = await graph.ainvoke(
            {"messages": list(question.messages)}, {"recursion_limit": RECURSION_LIMIT}, context=turn
        )
    final = state["messages"][-1]
    notes = final.response_metadata
    return Draft(final.text, notes["status"], notes.get("outcomes", turn.outcomes), notes.get("warnings", ()))


class OfflineLoop:
    def __init__(self, library: Library) -> None:
        self._model = OfflineModel()
        self._graph = create_agent(self._model, agent_tools(library), context_schema=TurnContext)

    async def draft(self, question: Question, turn: TurnContext) -> Draft:
        return await run_loop(self._graph, question, turn)

    def plan(self, question: Question) -> list[ToolCall]:
        """The call that the offline model would begin with, if any."""
        first = self._model.next_message(question.messages)
        return [ToolCall(name=call["name"], arguments=call["args"], result={}) for call in first.tool_calls]
