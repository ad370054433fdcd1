"""A stand-in for Slack: its Web API, response links and socket, and the requests it signs."""

import hashlib
import hmac
import itertools
import json
import time
from urllib.parse import urlencode

from aiohttp import web

from tests.api.channels.loopback import LoopbackServer, eventually

BOT_TOKEN = "xoxb-test"
APP_TOKEN = "xapp-test"
SIGNING_SECRET = "test-signing-secret"

_numbers = itertools.count(1)


class MockSlack(LoopbackServer):
    def __init__(self):
        routes = [
            web.post("/api/chat.postMessage", self._post_message),
            web.post("/api/apps.connections.open", self._open),
            web.post("/respond/{id}", self._respond),
            web.get("/socket", self._socket),
        ]
        super().__init__(routes)
        self.sockets = []
        self.acknowledged = []

    @property
    def environment(self):
        return {
            "ACOPLA_SLACK_BOT_TOKEN": BOT_TOKEN,
            "ACOPLA_SLACK_SIGNING_SECRET": SIGNING_SECRET,
            "ACOPLA_SLACK_API_URL": f"{self.url}/api",
        }

    def command(self, text, user="U1"):
        number = next(_numbers)
        fields = {"command": "/acopla", "text": text, "team_id": "T1", "channel_id": "C1", "user_id": user}
        return urlencode(fields | {"trigger_id": number, "response_url": f"{self.url}/respond/{number}"})

    def click(self, button, team="T1"):
        payload = {
            "type": "block_actions",
            "team": {"id": team},
            "user": {"id": "U1", "team_id": team},
            "message": {"ts": "2.0", "thread_ts": "1.0"},
            "response_url": f"{self.url}/respond/{next(_numbers)}",
            "actions": [button],
        }
        return urlencode({"payload": json.dumps(payload)})

    def push(self, envelope_id, payload):
        """Send an event down the socket, and wait for it to be acknowledged."""
        socket, before = eventually(lambda: self.sockets)[-1], len(self.acknowledged)
        self.call(socket.send_json({"type": "events_api", "envelope_id": envelope_id, "payload": payload}))
        eventually(lambda: len(self.acknowledged) > before)

    async def _post_message(self, request):
        if request.headers.get("Authorization") != f"Bearer {BOT_TOKEN}":
            return slack_error("invalid_auth")
        return self.take(await request.json(), {"ok": True, "ts": f"{next(_numbers)}.0"})

    async def _respond(self, request):
        return self.take(await request.json(), {"ok": True})

    async def _open(self, request):
        if request.headers.get("Authorization") != f"Bearer {APP_TOKEN}":
            return slack_error("invalid_auth")
        return web.json_response({"ok": True, "url": f"{self.url.replace('http', 'ws')}/socket"})

    async def _socket(self, request):
        socket = web.WebSocketResponse()
        await socket.prepare(request)
        await socket.send_json({"type": "hello"})
        self.sockets.append(socket)
        async for message in socket:
            self.acknowledged.append(message.json()["envelope_id"])
        return socket


def slack_error(code, **response):
    return web.json_response({"ok": False, "error": code}, **response)


def event(team="T1", **fields):
    number = next(_numbers)
    inner = {"user": "U1", "ts": f"1700000000.{number:06}"} | fields
    return {"type": "event_callback", "team_id": team, "event_id": f"Ev{number}", "event": inner}


def mention(text, **fields):
    return event(**{"type": "app_mention", "channel": "C1", "text": f"<@UBOT> {text}"} | fields)


def direct(text, **fields):
    return event(**{"type": "message", "channel": "D1", "channel_type": "im", "text": text} | fields)


def signed(payload, secret=SIGNING_SECRET, age=0):
    """The `content` and `headers` of a POST: JSON for a dict, and a form for a string."""
    is_form = isinstance(payload, str)
    body = payload if is_form else json.dumps(payload)
    timestamp = str(int(time.time()) - age)
    digest = hmac.new(secret.encode(), f"v0:{timestamp}:{body}".encode(), hashlib.sha256).hexdigest()
    headers = {
        "content-type": "application/x-www-form-urlencoded" if is_form else "application/json",
        "x-slack-request-timestamp": timestamp,
        "x-slack-signature": f"v0={digest}",
    }
    return {"content": body, "headers": headers}
