"""Stored turns as the messages that a model sees."""

from collections.abc import Sequence

from langchain_core.messages import AIMessage, AnyMessage, HumanMessage, ToolMessage

from assistant.reply import Turn
from assistant.toolbox import outcomes_of
from corpus.text import Language


def transcript(history: Sequence[Turn], message: str, language: Language) -> list[AnyMessage]:
    """The earlier turns, then the new message. `response_metadata` is never sent to a provider."""
    messages: list[AnyMessage] = []
    for number, turn in enumerate(history):
        reply = turn.reply
        messages.append(_question(turn.message, reply.language))
        # Some OpenAI-compatible servers take only ids of nine letters and digits.
        outcomes = {f"call{number:02}{index:03}": outcome for index, outcome in enumerate(outcomes_of(reply))}
        if outcomes:
            calls = [
                {"id": key, "name": o.call.name, "args": o.call.arguments} for key, o in outcomes.items()
            ]
            messages.append(AIMessage("", tool_calls=calls))
        messages += [
            ToolMessage(outcome.text(reply.language), tool_call_id=key, artifact=outcome)
            for key, outcome in outcomes.items()
        ]
        messages.append(AIMessage(reply.body, response_metadata={"status": reply.status}))
    return [*messages, _question(message, language)]


def _question(text: str, language: Language) -> HumanMessage:
    return HumanMessage(text, response_metadata={"language": language})
