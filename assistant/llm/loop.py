"""A turn with an LLM, and what the user gets instead when it fails."""

import asyncio
import logging
from collections.abc import Sequence

from langchain.agents import create_agent

from assistant.compose import rendered_text
from assistant.guard.answer import READING_TOOLS
from assistant.guard.evidence import Evidence
from assistant.llm.middleware import Guard
from assistant.llm.providers import open_model
from assistant.llm.turn import LlmTurn, Outage, Rejected, settled
from assistant.loop import Draft, OfflineLoop, Question, run_loop
from assistant.reply import Reply, Status
from assistant.settings import Settings
from assistant.toolbox import Outcome, TurnContext, agent_tools, all_tools
from assistant.wording.speaker import Speaker
from corpus.search.library import Library

TIMEOUTS_IN_A_TURN = 2
HINTS = {
    401: "check ACOPLA_MODEL_API_KEY",
    403: "check that the key may use this model",
    404: "check the model's name in ACOPLA_MODEL, and ACOPLA_MODEL_BASE_URL",
}

logger = logging.getLogger(__name__)


class LlmLoop:
    def __init__(self, settings: Settings, library: Library, offline: OfflineLoop) -> None:
        model, provider = open_model(settings)
        guard = Guard(all_tools(), provider, settings.model_timeout)
        self._graph = create_agent(model, agent_tools(library), middleware=[guard], context_schema=LlmTurn)
        self._name = settings.model
        self._seconds = TIMEOUTS_IN_A_TURN * settings.model_timeout
        self._offline = offline

    async def answer(self, question: Question) -> Reply:
        drafts: list[Draft] = []

        async def offline() -> Draft:
            """At most once, and unseen: it may only be wanted as a second opinion."""
            if not drafts:
                drafts.append(await self._offline.draft(question, TurnContext(question.language)))
            return drafts[0]

        expected = self._offline.plan(question)
        known = Evidence(question.message, question.language, question.history, (), expected)
        turn = LlmTurn(question.language, question.on_progress, known=known, offline=offline)
        try:
            async with asyncio.timeout(self._seconds):
                draft = await run_loop(self._graph, question, turn)
        except Exception as error:  # whatever a provider's client raises, the user gets an answer
            logger.warning("%s did not answer: %s", self._name, _cause(error))
            reply = _fallback(turn, await offline(), error)
        else:
            reply = _draft(draft.text, draft.status, turn).reply(turn.language)
            reply.model = str(self._name)
        reply.usage = turn.usage
        return reply


def _draft(text: str, status: Status, turn: LlmTurn) -> Draft:
    warnings = [Speaker(turn.language)("guard.other_reading")] if turn.overruled else []
    return Draft(text, status, settled(turn.outcomes), warnings)


def _fallback(turn: LlmTurn, offline: Draft, error: Exception) -> Reply:
    outcomes, is_rejected = settled(turn.outcomes), isinstance(error, Rejected)
    if _results_answer(outcomes, offline, is_rejected):
        draft = _draft(rendered_text([outcome.card for outcome in outcomes]), "answered", turn)
    else:
        draft = offline
        for outcome in offline.outcomes:
            turn.report(outcome.call.name, outcome)
    return draft.reply(turn.language, fallback="rejected" if is_rejected else "outage")


def _results_answer(outcomes: Sequence[Outcome], offline: Draft, is_rejected: bool) -> bool:
    """Whether the calls of a model that has just failed are a better answer than the offline model's."""
    names = {outcome.call.name for outcome in outcomes}
    if not names or any(outcome.card.status != "answered" for outcome in outcomes):
        return False
    if names.intersection(READING_TOOLS):  # these return something for nearly any argument
        return offline.status == "needs_input"
    return offline.status != "answered" or (is_rejected and names == {o.call.name for o in offline.outcomes})


def _cause(error: Exception) -> str:
    """Never a provider's own message, which may repeat the user's words or part of the key."""
    if isinstance(error, Outage | Rejected):
        return str(error)
    status = getattr(error, "status_code", None)
    if status is None:
        return type(error).__name__
    return f"HTTP {status}; {HINTS[status]}" if status in HINTS else f"HTTP {status}"
