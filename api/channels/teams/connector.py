"""Sending to Teams, with the bot's own access token."""

import asyncio
import time

import httpx
from microsoft_teams.api import ActivityParams
from microsoft_teams.api.auth.cloud_environment import PUBLIC
from microsoft_teams.api.clients.conversation import ConversationClient
from microsoft_teams.common import Client, ClientOptions

from api.channels.failures import SendFailed, check_status
from api.channels.messages import Address
from api.channels.settings import TeamsSettings

TIMEOUT_SECONDS = 10
RENEW_EARLY_SECONDS = 300


class Connector:
    """Fetches the token itself. The SDK's way blocks the event loop with no timeout, takes credentials from
    variables that are not ours, and turns to the cloud's metadata service when it finds none."""

    def __init__(self, settings: TeamsSettings) -> None:
        self._settings = settings
        self._client = Client(ClientOptions(timeout=TIMEOUT_SECONDS, token=self._access_token))
        self._token = ""
        self._renew_at = 0.0
        self._renewing = asyncio.Lock()

    async def send(self, address: Address, activity: ActivityParams) -> None:
        conversations = ConversationClient(address["service_url"], self._client)
        try:
            await conversations.create_activity(address["conversation"], activity)
        except httpx.HTTPStatusError as error:
            if error.response.status_code == httpx.codes.UNAUTHORIZED:
                self._renew_at = 0
            check_status(error.response.status_code, error.response.headers)
            raise

    async def close(self) -> None:
        await self._client.http.aclose()

    async def _access_token(self) -> str:
        async with self._renewing:
            if time.time() >= self._renew_at:
                await self._sign_in()
        return self._token

    async def _sign_in(self) -> None:
        settings = self._settings
        url = f"{str(settings.teams_login_url).rstrip('/')}/{settings.teams_tenant_id}/oauth2/v2.0/token"
        form = {
            "grant_type": "client_credentials",
            "client_id": str(settings.teams_client_id),
            "client_secret": settings.teams_client_secret.get_secret_value(),
            "scope": PUBLIC.bot_scope,
        }
        try:
            granted = (await self._client.http.post(url, data=form)).raise_for_status().json()
        except httpx.HTTPStatusError as error:
            # Never final: the answers wait while an expired secret is replaced.
            status = error.response.status_code
            raise SendFailed(f"sign-in gave status {status}: check ACOPLA_TEAMS_CLIENT_SECRET") from None
        self._token = granted["access_token"]
        self._renew_at = time.time() + int(granted["expires_in"]) - RENEW_EARLY_SECONDS
