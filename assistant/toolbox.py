"""The tools as the agent sees them: run one, word its result, and hand both back."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from langchain_core.tools import BaseTool, StructuredTool, ToolException
from langgraph.runtime import get_runtime
from pydantic import ValidationError

from assistant import search
from assistant.guard.planted import split_planted
from assistant.reply import Card, Progress, Reply, ToolCall
from assistant.wording.cards import problem_card
from assistant.wording.markdown import card_text, footer
from assistant.wording.render import render
from assistant.wording.speaker import Speaker
from corpus.search.library import Library
from corpus.text import Language
from tools.errors import InvalidInput, ToolError
from tools.registry import TOOLS, Tool
from tools.results import Result


@dataclass(frozen=True)
class Outcome:
    """One finished tool call. It rides on the tool's message as its artifact."""

    call: ToolCall
    card: Card
    step: int = 0  # calls that a model made together share one

    def text(self, language: Language) -> str:
        """What a model reads of it."""
        notes = footer(self.card.assumptions, self.card.warnings, Speaker(language))
        return "\n\n".join([card_text(self.card), *notes])


def outcomes_of(reply: Reply) -> list[Outcome]:
    return [Outcome(call, card) for call, card in zip(reply.tool_calls, reply.cards, strict=True)]


@dataclass
class TurnContext:
    """What the tools and the middleware know of the turn under way."""

    language: Language
    on_progress: Callable[[Progress], None] | None = None
    outcomes: list[Outcome] = field(default_factory=list)
    step: int = 0

    def report(self, tool: str, outcome: Outcome | None = None) -> None:
        if self.on_progress:
            text = Speaker(self.language)(f"progress.{tool}")
            call, card = (outcome.call, outcome.card) if outcome else (None, None)
            self.on_progress(Progress(tool=tool, text=text, call=call, card=card))


def run_tool(tool: Tool, arguments: dict[str, Any], language: Language, *extra: object) -> Outcome:
    """Call `tool`. A refusal is an outcome too: its result holds the `problem`."""
    try:
        result = tool.function(_validated(tool, arguments), *extra)
    except ToolError as error:
        card = problem_card(error, Speaker(language))
        stored = {**tool.empty_result, "problem": error.notice.model_dump(mode="json")}
    else:
        card, stored = render(tool.name, _without_planted(result), language), result.model_dump(mode="json")
    card.tool = tool.name
    return Outcome(ToolCall(name=tool.name, arguments=arguments, result=stored), card)


def _without_planted(result: Result) -> Result:
    """For the card, which models and users read. The stored result keeps all, for the guard to compare."""
    if not isinstance(result, search.SearchResult):
        return result
    passages = [
        passage.model_copy(update={"text": split_planted(passage.text)[0]})
        if passage.kind == "quotation"
        else passage
        for passage in result.passages
    ]
    return result.model_copy(update={"passages": [passage for passage in passages if passage.text]})


def _validated(tool: Tool, arguments: dict[str, Any]) -> Any:
    try:
        return tool.arguments.model_validate(
            {name: value for name, value in arguments.items() if value is not None}
        )
    except ValidationError as error:
        faults = error.errors()
        if all(fault["type"].startswith(("less_than", "greater_than", "too_long")) for fault in faults):
            raise InvalidInput("out_of_bounds", value=str(faults[0]["input"])[:60]) from error
        described = [f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in faults]
        raise ToolException(f"Invalid arguments. {'; '.join(described)}") from error


def all_tools() -> list[Tool]:
    return [*TOOLS.values(), Tool.of(search.search_documents)]


def agent_tools(library: Library) -> list[BaseTool]:
    return [_agent_tool(tool, library if tool.name == search.NAME else None) for tool in all_tools()]


def _agent_tool(tool: Tool, library: Library | None = None) -> BaseTool:
    async def call(**arguments: Any) -> tuple[str, Outcome]:
        turn = get_runtime(TurnContext).context
        turn.report(tool.name)
        if library:
            outcome = await asyncio.to_thread(
                run_tool, tool, arguments, turn.language, library, turn.language
            )
        else:  # a calculation takes less time than a hop to a thread
            outcome = run_tool(tool, arguments, turn.language)
        turn.outcomes.append(replace(outcome, step=turn.step))
        turn.report(tool.name, outcome)
        return outcome.text(turn.language), outcome

    return StructuredTool(
        name=tool.name,
        description=tool.description,
        args_schema=tool.arguments.model_json_schema(),
        coroutine=call,
        response_format="content_and_artifact",
        handle_tool_error=True,
    )
