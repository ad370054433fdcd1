"""A conversation with the real agent and a provider's real client, against a scripted server."""

import asyncio
import os
from contextlib import contextmanager
from tempfile import TemporaryDirectory
from unittest.mock import patch

from assistant.agent import Agent
from assistant.reply import Turn
from assistant.settings import Settings
from corpus.notes import notes
from corpus.search.passages import Found, Passage
from tests.assistant.llm.wire import ModelServer


class Chat:
    """A search finds `passages`, whatever it asks for."""

    def __init__(self, server, agent, runner):
        self.server, self.agent, self.runner = server, agent, runner
        self.history, self.passages, self.progress = [], [], []
        agent.library.search = lambda *_: Found(passages=self.passages)

    def afresh(self):
        self.history, self.passages = [], []
        return self

    def ask(self, message, *script, **options):
        self.server.play(*script)
        self.progress = []
        answer = self.agent.answer(message, self.history, on_progress=self.progress.append, **options)
        reply = self.runner.run(answer)
        self.history = [*self.history, Turn(message=message, reply=reply)]
        return reply

    def told(self):
        """The last thing that the model was told."""
        return str(self.server.requests[-1]["messages"][-1]["content"])


@contextmanager
def open_chat(provider="openai", **settings):
    """A module's chat is opened before any test's own isolation, so it needs its own."""
    with ModelServer() as server, asyncio.Runner() as runner, TemporaryDirectory() as folder:
        usual = {"model": f"{provider}:some", "model_base_url": server.url, "model_api_key": "test-key"}
        others = {name: value for name, value in os.environ.items() if not name.startswith("ACOPLA_")}
        with patch.dict(os.environ, others, clear=True):
            agent = Agent(Settings(data_dir=folder, **usual | settings))
        yield Chat(server, agent, runner)


def note(name, language):
    found = notes()[name]
    texts = {"title": found.title[language], "text": found.text[language]}
    return Passage(
        id=name, source=found.source, section=found.section, kind="summary", gap=found.gap, score=1, **texts
    )


def quotation(text, source="manual.md"):
    return Passage(id=source, source=source, section="", title="", text=text, kind="quotation", score=1)
