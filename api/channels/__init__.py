"""The Slack and Teams bots: thin adapters over one durable delivery."""

import os
import warnings
from collections.abc import Iterator
from contextlib import AbstractAsyncContextManager, contextmanager, nullcontext

from fastapi import FastAPI

from api.channels.delivery import Delivery
from api.channels.messages import Channel
from api.channels.settings import SlackSettings, TeamsSettings
from assistant.assistant import Assistant
from assistant.settings import ConfigurationError


def mount_channels(app: FastAPI, assistant: Assistant) -> AbstractAsyncContextManager[None]:
    """Add each configured bot's route to `app`. Answers go out while the returned context is open."""
    slack, teams = SlackSettings.if_configured(), TeamsSettings.if_configured()
    delivery = Delivery(assistant)
    channels: list[Channel] = []
    if slack:
        with _needs_extra("slack"):
            from api.channels.slack.channel import SlackChannel
        channels.append(SlackChannel(slack, app, delivery))
    if teams:
        # Otherwise importing the SDK loads whatever .env file it finds into our environment.
        os.environ["PYTHON_DOTENV_DISABLED"] = "1"
        # The SDK warns of its own use of its own previews as it is imported.
        with _needs_extra("teams"), warnings.catch_warnings(action="ignore"):
            from api.channels.teams.channel import TeamsChannel
        channels.append(TeamsChannel(teams, app, delivery))
    return delivery.running(channels) if channels else nullcontext()


@contextmanager
def _needs_extra(extra: str) -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise ConfigurationError(
            f'ACOPLA_{extra.upper()}_* needs {error.name}: in the clone, run pip install ".[{extra}]"'
        ) from error
