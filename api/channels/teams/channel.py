"""Teams through its SDK's token validator, activity models and connector client."""

import asyncio
import html
import json
import logging
import re
from collections.abc import AsyncIterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, suppress
from dataclasses import replace
from typing import Any

import httpx
import jwt
from fastapi import FastAPI, HTTPException, Request, Response
from fastapi.responses import JSONResponse
from microsoft_teams.api.activities.invoke import AdaptiveCardInvokeActivity
from microsoft_teams.api.activities.message import MessageActivity, MessageActivityInput
from microsoft_teams.api.activities.typing import TypingActivityInput
from microsoft_teams.api.auth.cloud_environment import PUBLIC
from microsoft_teams.api.models import ActivityBase
from microsoft_teams.api.models.adaptive_card import AdaptiveCardActionMessageResponse
from microsoft_teams.apps.auth import TokenValidator
from pydantic import ValidationError

from api.channels.background import in_background
from api.channels.delivery import Delivery
from api.channels.failures import Refused, SendFailed
from api.channels.messages import VOTES, Address, Incoming, Outgoing, Part, notice_text
from api.channels.settings import TEAMS_PATH, TeamsSettings
from api.channels.teams.cards import teams_messages
from api.channels.teams.connector import Connector

TYPING_SECONDS = 3

logger = logging.getLogger(__name__)


class TeamsChannel:
    name = "teams"

    def __init__(self, settings: TeamsSettings, app: FastAPI, delivery: Delivery) -> None:
        self._settings = settings
        self._delivery = delivery
        self._connector = Connector(settings)
        cloud = replace(PUBLIC, openid_metadata_url=str(settings.teams_keys_url))
        self._validator = TokenValidator.for_service(str(settings.teams_client_id), cloud=cloud)
        # The validator blocks while it fetches Microsoft's keys.
        self._validating = ThreadPoolExecutor(1, thread_name_prefix="teams-tokens")
        app.post(TEAMS_PATH, include_in_schema=False)(self._receive)

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        try:
            yield
        finally:
            self._validating.shutdown(wait=False, cancel_futures=True)
            await self._connector.close()

    def render(self, message: Outgoing) -> list[Part]:
        return teams_messages(message)

    async def send(self, address: Address, part: Part) -> None:
        await self._connector.send(address, MessageActivityInput.model_validate(part))

    @asynccontextmanager
    async def typing(self, address: Address) -> AsyncIterator[None]:
        async def show() -> None:
            with suppress(Refused, SendFailed, httpx.HTTPError):  # the answer's own send will report it
                await self._connector.send(address, TypingActivityInput())

        async def keep_showing() -> None:
            while True:
                await asyncio.sleep(TYPING_SECONDS)
                await show()

        # The first is waited for, or it could arrive after a quick answer and promise another.
        await show()
        async with in_background(keep_showing()):
            yield

    async def _receive(self, request: Request) -> Response:
        body = await self._authenticated(request)
        try:
            if body.get("type") == "message":
                await self._on_message(MessageActivity.model_validate(body))
            elif body.get("name") == "adaptiveCard/action":
                return await self._on_feedback(AdaptiveCardInvokeActivity.model_validate(body))
        except ValidationError:
            raise HTTPException(400, "The body is not one of Teams' activities.") from None
        return Response()

    async def _authenticated(self, request: Request) -> dict[str, Any]:
        scheme, _, token = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            raise HTTPException(401, "A token is needed.")
        try:
            body = json.loads(await request.body())
        except (ValueError, RecursionError):
            body = None
        # Answers go to this address with our token, and the validator checks it only if there is one.
        if not (isinstance(body, dict) and isinstance(url := body.get("serviceUrl"), str) and url):
            raise HTTPException(400, "The body is not one of Teams' activities.")
        try:
            checking = self._validating.submit(
                lambda: asyncio.run(self._validator.validate_token(token, url))
            )
            await asyncio.wrap_future(checking)
        except jwt.PyJWKClientConnectionError as error:
            logger.warning("could not fetch Microsoft's keys: %s", error)
            raise HTTPException(503, "The token cannot be checked now.") from None
        except jwt.PyJWTError:
            raise HTTPException(401, "The token is not valid.") from None
        return body

    def _owner(self, activity: ActivityBase) -> str:
        tenant = activity.channel_data.tenant if activity.channel_data else None
        tenant_id = activity.conversation.tenant_id or (tenant.id if tenant else None) or ""
        # A token proves that Microsoft sent the activity, not for whom. On the Bot Framework's other
        # channels, the client can write any tenant it likes.
        if activity.channel_id != "msteams" or not self._settings.allows(tenant_id):
            logger.warning("refused tenant %r: see ACOPLA_TEAMS_ALLOWED_TENANTS", tenant_id)
            raise HTTPException(403, "This organisation may not use the bot.")
        return f"teams:{tenant_id.lower()}"

    async def _on_message(self, activity: MessageActivity) -> None:
        owner = self._owner(activity)
        conversation = activity.conversation
        from_a_bot = activity.from_.role == "bot" or activity.from_.id.startswith("28:")
        shared = conversation.is_group or conversation.conversation_type not in (None, "personal")
        if from_a_bot or (shared and not activity.is_recipient_mentioned()):
            return
        # In a channel, the conversation's id names the thread.
        address = {"service_url": str(activity.service_url), "conversation": conversation.id}
        question = Incoming.question(
            _as_typed(activity.text or ""),
            owner=owner,
            thread=conversation.id,
            address=address,
            heard_by="mention" if shared else None,
        )
        await self._delivery.accept(self.name, f"{owner} {conversation.id} {activity.id}", question)

    async def _on_feedback(self, activity: AdaptiveCardInvokeActivity) -> Response:
        owner, action = self._owner(activity), activity.value.action
        if action.verb not in VOTES:
            raise HTTPException(400, "The card has no such action.")
        await self._delivery.rate(str(action.data.get("reply")), action.verb, owner)
        return JSONResponse(AdaptiveCardActionMessageResponse(value=notice_text("thanks")).model_dump())


def _as_typed(text: str) -> str:
    """Without mentions: a colleague's name is no part of the question."""
    return html.unescape(re.sub(r"<at\b[^<>]*>[^<>]*</at>[,:]? ?", "", text)).replace("\xa0", " ")
