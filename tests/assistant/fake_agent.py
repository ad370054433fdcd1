"""A stand-in for the agent, for tests of what surrounds it."""

import asyncio

from assistant.reply import Card, Progress, Reply, ToolCall

STATUSES = {"unknown": "not_covered", "vague": "needs_input"}  # by a message's first word


class FakeAgent:
    """Answers "<message> after <the earlier messages>". "crash" raises, and STATUSES gives the rest."""

    def __init__(self, uses_llm=False, delay=0.0):
        self.uses_llm = uses_llm
        self.delay = delay

    async def answer(self, message, history, *, use_llm=True, on_progress=None):
        if on_progress:
            call = ToolCall(name="look_up", arguments={}, result={})
            on_progress(Progress(tool="look_up", text="Looking"))
            on_progress(Progress(tool="look_up", text="Found", call=call, card=Card(headline="Found")))
        await asyncio.sleep(self.delay)
        if message.startswith("crash"):
            raise RuntimeError(message)
        return Reply(
            answer=f"{message} after {[turn.message for turn in history]}",
            language="en",
            status=STATUSES.get(message.partition(" ")[0], "answered"),
            model="llm" if self.uses_llm and use_llm else "offline",
        )

    def warm_up(self):
        pass

    def close(self):
        pass
