"""The bots' settings. A bot is on when any of its variables is set, and then must have all it needs."""

import os
from typing import Annotated, Self
from uuid import UUID

from pydantic import BeforeValidator, Field, HttpUrl, SecretStr, ValidationError, model_validator
from pydantic_settings import NoDecode

from assistant.settings import ConfigurationError, EnvironmentSettings

SLACK_PATH = "/slack/events"
TEAMS_PATH = "/api/messages"


def _listed(text: object) -> object:
    return text.replace(",", " ").split() if isinstance(text, str) else text


def _trimmed(text: object) -> object:
    """A secret read from a file often ends in a line break."""
    return text.strip() if isinstance(text, str) else text


Secret = Annotated[SecretStr, Field(min_length=1), BeforeValidator(_trimmed)]


class ChannelSettings(EnvironmentSettings):
    @classmethod
    def if_configured(cls) -> Self | None:
        variables = {f"acopla_{field}" for field in cls.model_fields}
        if not any(value and name.lower() in variables for name, value in os.environ.items()):
            return None
        try:
            return cls()
        except ValidationError as error:
            problems = [
                f"ACOPLA_{str(problem['loc'][0]).upper()}"
                + (" is missing" if problem["type"] == "missing" else f": {problem['msg']}")
                for problem in error.errors()
            ]
            raise ConfigurationError("; ".join(problems)) from None


class SlackSettings(ChannelSettings):
    slack_bot_token: Secret
    slack_signing_secret: Secret | None = None
    slack_app_token: Secret | None = None
    slack_api_url: HttpUrl = HttpUrl("https://slack.com/api/")

    @model_validator(mode="after")
    def _can_receive(self) -> Self:
        if not (self.slack_signing_secret or self.slack_app_token):
            raise ConfigurationError(
                "ACOPLA_SLACK_SIGNING_SECRET is missing (or ACOPLA_SLACK_APP_TOKEN, for Socket Mode)"
            )
        return self


class TeamsSettings(ChannelSettings):
    teams_client_id: UUID
    teams_client_secret: Secret
    teams_tenant_id: UUID
    teams_allowed_tenants: Annotated[tuple[UUID, ...], NoDecode, BeforeValidator(_listed)] = ()
    teams_login_url: HttpUrl = HttpUrl("https://login.microsoftonline.com")
    teams_keys_url: HttpUrl = HttpUrl("https://login.botframework.com/v1/.well-known/keys")

    def allows(self, tenant_id: str) -> bool:
        return tenant_id.lower() in map(str, [self.teams_tenant_id, *self.teams_allowed_tenants])
