"""One turn, from a message and its history to a reply."""

from collections.abc import Callable, Sequence
from itertools import takewhile

from assistant.loop import OfflineLoop, Question
from assistant.reading.language import detect_language
from assistant.reply import Progress, Reply, Turn, starts_afresh
from assistant.settings import Settings
from assistant.toolbox import TurnContext
from assistant.wording.speaker import Speaker
from corpus.search.library import Library

HISTORY_TURNS = 8
WARM_UP_MESSAGE = "Qual acoplameto para uma bomba de 20 cv?"  # the typo loads the dictionary too


class Agent:
    def __init__(
        self, settings: Settings, report_progress: Callable[[str, int, int], None] | None = None
    ) -> None:
        self.library = Library(settings.data_dir, settings.chroma_url, report_progress)
        self.uses_llm = bool(settings.model)
        self._offline = OfflineLoop(self.library)
        if self.uses_llm:
            from assistant.llm.loop import LlmLoop

            self._llm = LlmLoop(settings, self.library, self._offline)

    async def answer(
        self,
        message: str,
        history: Sequence[Turn] = (),
        *,
        use_llm: bool = True,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> Reply:
        language = detect_language(message, history[-1].reply.language if history else None)
        if starts_afresh(message):
            return Reply(answer=Speaker(language)("talk.afresh"), language=language, status="answered")
        recent = list(
            takewhile(lambda turn: not starts_afresh(turn.message), history[: -HISTORY_TURNS - 1 : -1])
        )
        question = Question(message, recent[::-1], language, on_progress)
        if self.uses_llm and use_llm:
            return await self._llm.answer(question)
        draft = await self._offline.draft(question, TurnContext(language, on_progress))
        return draft.reply(language, fallback="paused" if self.uses_llm else None)

    def warm_up(self) -> None:
        """Does now what would otherwise hold up the first turn, and every other turn with it."""
        self.library.warm_up()
        self._offline.plan(Question(WARM_UP_MESSAGE, (), "pt", None))

    def close(self) -> None:
        self.library.close()
