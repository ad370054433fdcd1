"""Who is calling: a server with a secret key, a widget's visitor, or someone on this machine."""

import hashlib
import hmac
import re
from dataclasses import dataclass
from ipaddress import IPv6Address, ip_address, ip_network

from fastapi import Request

from api.http.errors import ApiError
from api.http.settings import HttpSettings, is_loopback
from assistant.assistant import LOCAL_OWNER

VISITOR_HEADER = "X-Acopla-Visitor"
VISITOR_TOKEN = re.compile(r"[A-Za-z0-9_-]{22,128}")
KEY_OWNER = "key:"


@dataclass(frozen=True)
class Caller:
    owner: str  # of the conversations it begins; never the secret itself
    counted_as: str  # by the rate limit
    trusted: bool

    def may_export(self, owner: str) -> bool:
        """One key's questions are hidden from another."""
        return owner == self.owner or not owner.startswith(KEY_OWNER)


class Gate:
    def __init__(self, settings: HttpSettings) -> None:
        self._settings = settings
        self._digests = [_digest(key.get_secret_value().encode()) for key in settings.api_keys]

    def identify(self, request: Request, key: str | None, token: str | None) -> Caller:
        if self._settings.local_only:
            return _local_caller(request, token)
        if key is not None:
            return self._key_holder(key)
        if token is None or not self._settings.allowed_origins:
            raise _unauthorized(
                "Send a key as Authorization: Bearer KEY, or use the widget on an allowed site."
            )
        self._check_origin(request)
        # Anyone can make up a token, so visitors are counted by address.
        return Caller(_visitor(token), _network(request), trusted=False)

    def _key_holder(self, key: str) -> Caller:
        # Digests have one length, and all are compared, so the time taken tells nothing about any key.
        given = _digest(key.encode("latin-1"))
        if not sum(hmac.compare_digest(given, digest) for digest in self._digests):
            raise _unauthorized("The key is not valid.")
        return Caller(KEY_OWNER + given, KEY_OWNER + given, trusted=True)

    def _check_origin(self, request: Request) -> None:
        origin = request.headers.get("origin")
        if origin is None and request.method == "GET":
            return  # a page's GET to its own origin does not name it
        if origin in self._settings.allowed_origins:
            return
        # The chat page, opened by address. A name must be listed, since anyone can point one here.
        host = _host_name(request)
        if not (_from_own_page(request) and (host == "localhost" or _is_address(host))):
            raise ApiError(403, "origin_not_allowed", "This page's origin is not in ACOPLA_ALLOWED_ORIGINS.")


def _local_caller(request: Request, token: str | None) -> Caller:
    """Any web page can make a browser call loopback, so Host and Origin must both be our own."""
    if not is_loopback(_host_name(request)) or ("origin" in request.headers and not _from_own_page(request)):
        message = "Only this machine is served until ACOPLA_API_KEYS or ACOPLA_ALLOWED_ORIGINS is set."
        raise ApiError(403, "origin_not_allowed", message)
    return Caller(LOCAL_OWNER if token is None else _visitor(token), LOCAL_OWNER, trusted=True)


def _visitor(token: str) -> str:
    if not VISITOR_TOKEN.fullmatch(token):
        raise _unauthorized(f"{VISITOR_HEADER} must be 22 to 128 random letters, digits, - or _.")
    return f"visitor:{_digest(token.encode())}"


def _from_own_page(request: Request) -> bool:
    host = request.headers.get("host")
    return request.headers.get("origin") in (f"http://{host}", f"https://{host}")


def _host_name(request: Request) -> str:
    return re.sub(r":\d+$", "", request.headers.get("host", "").lower()).strip("[]")


def _is_address(host: str) -> bool:
    try:
        ip_address(host)
    except ValueError:
        return False
    return True


def _network(request: Request) -> str:
    """The caller's IPv4 address, or its IPv6 /64, since one subscriber holds all of that."""
    if request.client is None or not _is_address(request.client.host):
        return "unknown"
    address = ip_address(request.client.host)
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or ip_network((address.packed, 64), strict=False))
    return str(address)


def _digest(secret: bytes) -> str:
    return hashlib.sha256(secret).hexdigest()


def _unauthorized(message: str) -> ApiError:
    return ApiError(401, "unauthorized", message, headers={"WWW-Authenticate": "Bearer"})
