import asyncio
from contextlib import closing

from assistant.agent import Agent
from assistant.reply import Turn
from assistant.settings import Settings


def test_nothing_is_inherited_once_the_user_starts_afresh():
    history = []
    with closing(Agent(Settings())) as agent:
        for message in ("MX pra bomba de 20 cv a 1750 rpm", "Nova conversa!", "30 cv"):
            history.append(Turn(message=message, reply=asyncio.run(agent.answer(message, history))))
    assert [turn.reply.status for turn in history] == ["answered", "answered", "needs_input"]
