"""A stand-in for Microsoft: its key, sign-in and connector services, and the activities it signs."""

import asyncio
import itertools
import threading
import time
from functools import cache

import jwt
from aiohttp import web
from cryptography.hazmat.primitives.asymmetric import rsa

from tests.api.channels.loopback import LoopbackServer

CLIENT_ID = "00000000-0000-4000-8000-00000000000a"
CLIENT_SECRET = "test-client-secret"
TENANT = "00000000-0000-4000-8000-00000000000b"
OTHER_TENANT = "00000000-0000-4000-8000-00000000000c"
BOT = {"id": f"28:{CLIENT_ID}", "name": "Acopla"}

_numbers = itertools.count(1)


@cache
def private_key(name):
    return rsa.generate_private_key(65537, 2048)


class MockTeams(LoopbackServer):
    def __init__(self):
        routes = [
            web.get("/keys", self._keys),
            web.post(f"/{TENANT}/oauth2/v2.0/token", self._sign_in),
            web.post("/teams/v3/conversations/{conversation}/activities", self._activity),
        ]
        super().__init__(routes)
        self.typing = []
        self.sign_ins = 0
        self.keys_asked, self.keys_ready = threading.Event(), threading.Event()
        self.keys_ready.set()

    @property
    def environment(self):
        return {
            "ACOPLA_TEAMS_CLIENT_ID": CLIENT_ID,
            "ACOPLA_TEAMS_CLIENT_SECRET": CLIENT_SECRET,
            "ACOPLA_TEAMS_TENANT_ID": TENANT,
            "ACOPLA_TEAMS_LOGIN_URL": self.url,
            "ACOPLA_TEAMS_KEYS_URL": f"{self.url}/keys",
        }

    def personal(self, text, conversation="a:1", tenant=TENANT, **fields):
        return {
            "type": "message",
            "id": str(next(_numbers)),
            "channelId": "msteams",
            "serviceUrl": f"{self.url}/teams/",
            "from": {"id": "29:user"},
            "recipient": BOT,
            "conversation": {"id": conversation, "conversationType": "personal", "tenantId": tenant},
            "channelData": {"tenant": {"id": tenant}},
            "text": text,
        } | fields

    def mention(self, text, thread="1"):
        entity = {"type": "mention", "text": "<at>Acopla</at>", "mentioned": BOT}
        conversation = {"id": f"19:c@thread.tacv2;messageid={thread}", "conversationType": "channel"}
        return self.personal(f"<at>Acopla</at> {text}", entities=[entity]) | {"conversation": conversation}

    def click(self, action, tenant=TENANT):
        value = {"action": action, "trigger": "manual"}
        return self.personal(None, tenant=tenant, type="invoke", name="adaptiveCard/action", value=value)

    def signed(self, activity, key="microsoft", key_id="key-1", age=0, **claims):
        """The `json` and `headers` of a POST."""
        issued = int(time.time()) - age
        usual = {"iss": "https://api.botframework.com", "aud": CLIENT_ID, "serviceurl": f"{self.url}/teams/"}
        claims = usual | {"nbf": issued, "exp": issued + 3600} | claims
        token = jwt.encode(claims, private_key(key), "RS256", {"kid": key_id})
        return {"json": activity, "headers": {"authorization": f"Bearer {token}"}}

    async def _keys(self, request):
        self.keys_asked.set()
        while not self.keys_ready.is_set():  # noqa: ASYNC110
            await asyncio.sleep(0.01)
        key = jwt.algorithms.RSAAlgorithm.to_jwk(private_key("microsoft").public_key(), as_dict=True)
        return web.json_response({"keys": [key | {"kid": "key-1", "use": "sig"}]})

    async def _sign_in(self, request):
        expected = {
            "grant_type": "client_credentials",
            "client_id": CLIENT_ID,
            "client_secret": CLIENT_SECRET,
            "scope": "https://api.botframework.com/.default",
        }
        if dict(await request.post()) != expected:
            return web.json_response({"error": "invalid_client"}, status=401)
        self.sign_ins += 1
        return web.json_response({"access_token": f"token-{self.sign_ins}", "expires_in": 3599})

    async def _activity(self, request):
        if request.headers.get("Authorization") != f"Bearer token-{self.sign_ins}":
            return web.Response(status=401)
        activity, conversation = await request.json(), request.match_info["conversation"]
        if activity["type"] == "typing":
            self.typing.append(conversation)
            return web.Response()
        return self.take(activity | {"to": conversation}, {"id": str(next(_numbers))})
