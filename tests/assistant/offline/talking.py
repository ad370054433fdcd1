"""Holding a conversation with the offline model, with real tools and a stand-in for the search."""

from assistant.offline.context import SEARCH, Context, Exchange
from assistant.offline.turn import take_turn
from assistant.reading.language import detect_language
from assistant.reply import Card, ToolCall
from assistant.toolbox import Outcome, run_tool
from tools.registry import TOOLS


def converse(*messages):
    """The last turn's calls and its answer."""
    context, language = Context(), None
    for text in messages:
        language = detect_language(text, language)
        turn, outcome = take_turn(text, language, context), None
        try:
            while True:
                outcome = _run(turn.send(outcome), language)
        except StopIteration as end:
            answer = end.value
        calls = [outcome.call for outcome in answer.outcomes]
        context = context.after(Exchange(text, calls, answer.status))
    return calls, answer


def _run(call, language):
    if call.tool != SEARCH:
        return run_tool(TOOLS[call.tool], call.arguments, language)
    card = Card(headline="Prose.", status="not_covered" if "own_files_only" in call.arguments else "answered")
    return Outcome(ToolCall(name=SEARCH, arguments=call.arguments, result={}), card)


def understood(*messages):
    """The last call's arguments, with quantities and couplings as short texts, and its `tool`."""
    calls, _ = converse(*messages)
    return {"tool": calls[-1].name, **{name: _short(value) for name, value in calls[-1].arguments.items()}}


def _short(value):
    if isinstance(value, list):
        return [_short(item) for item in value]
    if isinstance(value, dict) and "value" in value:
        return f"{value['value']:g} {value['unit']}"
    if isinstance(value, dict) and "family" in value:
        return " ".join(value.values())
    return value
