"""One turn, from a message and its history to a reply."""

from collections.abc import Callable, Sequence

from langchain.agents import create_agent

from assistant.compose import compose
from assistant.offline.model import OfflineModel
from assistant.reading.language import detect_language
from assistant.reply import Progress, Reply, Turn
from assistant.settings import Settings
from assistant.toolbox import TurnContext, agent_tools
from assistant.transcript import transcript
from corpus.search.library import Library

HISTORY_TURNS = 8
RECURSION_LIMIT = 30


class Agent:
    def __init__(
        self, settings: Settings, report_progress: Callable[[str, int, int], None] | None = None
    ) -> None:
        self.library = Library(settings.data_dir, settings.chroma_url, report_progress)
        self.uses_llm = False
        self._offline = create_agent(OfflineModel(), agent_tools(self.library), context_schema=TurnContext)

    async def answer(
        self,
        message: str,
        history: Sequence[Turn] = (),
        *,
        use_llm: bool = True,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> Reply:
        language = detect_language(message, history[-1].reply.language if history else None)
        turn = TurnContext(language, on_progress)
        messages = transcript(history[-HISTORY_TURNS:], message, language)
        state = await self._offline.ainvoke(
            {"messages": list(messages)}, {"recursion_limit": RECURSION_LIMIT}, context=turn
        )
        final = state["messages"][-1]
        notes = final.response_metadata
        return compose(final.text, notes["status"], turn.outcomes, language, notes["warnings"])

    def warm_up(self) -> None:
        self.library.warm_up()

    def close(self) -> None:
        self.library.close()
