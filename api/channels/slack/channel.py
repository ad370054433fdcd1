"""Slack through Bolt: the Events API over HTTP, Socket Mode, and the Web API for answers."""

import re
from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, AsyncExitStack, asynccontextmanager, nullcontext
from typing import Any

from fastapi import FastAPI, HTTPException, Request, Response
from slack_bolt.adapter.socket_mode.aiohttp import AsyncSocketModeHandler
from slack_bolt.adapter.starlette.async_handler import to_async_bolt_request, to_starlette_response
from slack_bolt.async_app import AsyncAck, AsyncApp, AsyncBoltContext
from slack_bolt.authorization import AuthorizeResult
from slack_sdk.errors import SlackApiError
from slack_sdk.signature import SignatureVerifier
from slack_sdk.web.async_client import AsyncWebClient
from slack_sdk.web.async_slack_response import AsyncSlackResponse
from slack_sdk.webhook.async_client import AsyncWebhookClient

from api.channels.background import in_background
from api.channels.delivery import Delivery
from api.channels.failures import Refused, SendFailed, check_status, retry_after
from api.channels.messages import VOTES, Address, Incoming, Outgoing, Part
from api.channels.settings import SLACK_PATH, SlackSettings
from api.channels.slack import events
from api.channels.slack.blocks import escape, slack_messages

TIMEOUT_SECONDS = 10
ECHO_LIMIT = 500
ANYTHING = re.compile("")
# Slack reports these with status 200. Any other error, a revoked token included, may be put right in time.
FINAL_ERRORS = re.compile(
    "channel_not_found|not_in_channel|is_archived|cannot_reply|restricted_action|invalid_blocks|.*_too_long"
)
AS_WRITTEN: Part = {"unfurl_links": False, "unfurl_media": False}
PRIVATE: Part = {"response_type": "ephemeral", "replace_original": False}


class SlackChannel:
    name = "slack"

    def __init__(self, settings: SlackSettings, app: FastAPI, delivery: Delivery) -> None:
        self._settings = settings
        self._delivery = delivery
        self._web = self._client(settings.slack_bot_token.get_secret_value())
        # Listeners run before the acknowledgement, and all they do is store the event. If that fails,
        # Slack gets no acknowledgement and sends the event again.
        self._bolt = AsyncApp(
            name="acopla",
            client=self._client(None),
            authorize=_authorize,
            process_before_response=True,
            request_verification_enabled=False,  # `_receive` does it, before anything parses the body
            ignoring_self_events_enabled=False,  # `events` ignores every bot
        )
        self._bolt.event(re.compile("^(app_mention|message)$"))(self._on_message)
        self._bolt.event(ANYTHING)(_acknowledge)
        self._bolt.command(ANYTHING)(self._on_command)
        for button in VOTES:
            self._bolt.action(button)(self._on_feedback)
        if settings.slack_signing_secret:
            self._verifier = SignatureVerifier(settings.slack_signing_secret.get_secret_value())
            app.post(SLACK_PATH, include_in_schema=False)(self._receive)

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        async with AsyncExitStack() as stack:
            if token := self._settings.slack_app_token:
                socket = AsyncSocketModeHandler(self._bolt, token.get_secret_value())
                stack.push_async_callback(socket.close_async)
                # Connecting goes on until it succeeds, and the rest of the service need not wait for Slack.
                await stack.enter_async_context(in_background(socket.connect_async()))  # type: ignore[no-untyped-call]
            yield

    def render(self, message: Outgoing) -> list[Part]:
        return slack_messages(message)

    async def send(self, address: Address, part: Part) -> None:
        message = part | AS_WRITTEN | address
        if url := message.pop("response_url", None):
            hook = AsyncWebhookClient(url, TIMEOUT_SECONDS, retry_handlers=[])
            response = await hook.send_dict(message | PRIVATE)
            check_status(response.status_code, response.headers)
        else:
            await self._post(message)

    def typing(self, address: Address) -> AbstractAsyncContextManager[None]:
        return nullcontext()  # Slack has no typing indicator for bots.

    async def _post(self, message: Part) -> None:
        try:
            await self._web.chat_postMessage(**message)
        except SlackApiError as error:
            # The SDK attaches aiohttp's own response where the body was not JSON.
            response = error.response
            if not isinstance(response, AsyncSlackResponse):
                raise
            code = str(response.get("error"))
            if FINAL_ERRORS.match(code):
                raise Refused(code) from None
            raise SendFailed(code, retry_after(response.headers)) from None

    def _client(self, token: str | None) -> AsyncWebClient:
        # The SDK's own retries could post twice, and would not outlast a restart.
        url = f"{str(self._settings.slack_api_url).rstrip('/')}/"
        return AsyncWebClient(token, url, TIMEOUT_SECONDS, retry_handlers=[])

    async def _receive(self, request: Request) -> Response:
        body = await request.body()
        if not self._is_signed(body, request):
            raise HTTPException(401, "The signature is wrong or too old.")
        try:
            parsed = to_async_bolt_request(request, body)
        except (ValueError, TypeError, AttributeError):
            raise HTTPException(400, "The body is not one of Slack's payloads.") from None
        return to_starlette_response(await self._bolt.async_dispatch(parsed))

    def _is_signed(self, body: bytes, request: Request) -> bool:
        try:
            return self._verifier.is_valid_request(body, dict(request.headers))
        except (ValueError, TypeError, OverflowError):  # a header or body that Slack would never send
            return False

    async def _on_message(self, body: dict[str, Any], context: AsyncBoltContext) -> None:
        if question := events.from_event(body["event"], context.team_id):
            await self._delivery.accept(self.name, body["event_id"], question)

    async def _on_command(self, body: dict[str, Any], context: AsyncBoltContext, ack: AsyncAck) -> None:
        question = events.from_command(body, context.team_id)
        await self._delivery.accept(self.name, body["trigger_id"], question)
        # Slack does not show the command, so the user would see an answer with no question.
        echo = escape(" ".join(question.text.split())[:ECHO_LIMIT])
        await ack(echo and f"> {echo}")

    async def _on_feedback(
        self, body: dict[str, Any], action: dict[str, Any], context: AsyncBoltContext, ack: AsyncAck
    ) -> None:
        owner = events.owner(context.team_id)
        await self._delivery.rate(action["value"], action["action_id"], owner)
        if url := body.get("response_url"):
            thread_ts = body.get("message", {}).get("thread_ts")
            address = {"response_url": url} | ({"thread_ts": thread_ts} if thread_ts else {})
            thanks = Incoming(owner=owner, thread=url, address=address, notice="thanks")
            await self._delivery.accept(self.name, url, thanks)
        await ack()


async def _authorize(enterprise_id: str | None, team_id: str | None) -> AuthorizeResult:
    """Bolt's default calls Slack before acknowledging, and drops the event if that call fails."""
    return AuthorizeResult(enterprise_id=enterprise_id, team_id=team_id)


async def _acknowledge() -> None:
    """An event with no listener would get a 404, which Slack counts against the app."""
