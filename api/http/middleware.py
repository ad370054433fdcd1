"""What surrounds every request. Plain ASGI, because it is on every turn's path."""

import logging
import re
import secrets
import time

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from api import metrics
from api.http.errors import ApiError, as_api_error
from api.http.logs import request_id

MAX_BODY_BYTES = 256 * 1024
POLLED_ROUTES = ("/health", "/metrics")

logger = logging.getLogger(__name__)


class Observed:
    """Gives a request an id, a log line and its metrics, and a crash the usual error shape."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        given = Headers(scope=scope).get("x-request-id", "")
        token = request_id.set(
            given if re.fullmatch(r"[\w-]{1,64}", given, re.ASCII) else secrets.token_hex(8)
        )
        started = time.perf_counter()
        status = 0

        async def send_with_headers(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                headers = MutableHeaders(scope=message)
                headers["X-Request-ID"] = request_id.get()
                headers["X-Content-Type-Options"] = "nosniff"
                headers.setdefault("Cache-Control", "no-store")
            await send(message)

        try:
            await self.app(scope, receive, send_with_headers)
        except Exception as error:
            logger.exception("request failed")
            if not status:
                await as_api_error(error).response()(scope, receive, send_with_headers)
        finally:
            _record(scope, status, time.perf_counter() - started)
            request_id.reset(token)


def _record(scope: Scope, status: int, seconds: float) -> None:
    # The route's template stands for the path, which holds ids and whatever a caller typed.
    route = getattr(scope.get("route"), "path", "other")
    metrics.REQUESTS.labels(route, status).inc()
    metrics.DURATION.labels(route).observe(seconds)
    fields = {"method": scope["method"], "route": route, "status": status, "ms": round(seconds * 1000, 1)}
    logger.log(logging.DEBUG if route in POLLED_ROUTES else logging.INFO, "request", extra={"fields": fields})


class BodyLimit:
    """Refuses a body that is declared too large unread, and a chunked one as soon as it passes the limit.

    Starlette's own limiter answers in plain text, where our errors have one shape.
    """

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        if int(Headers(scope=scope).get("content-length", 0)) > MAX_BODY_BYTES:
            return await _too_large().response()(scope, receive, send)
        received = 0

        async def receive_counted() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > MAX_BODY_BYTES:
                raise _too_large()
            return message

        return await self.app(scope, receive_counted, send)


def _too_large() -> ApiError:
    return ApiError(413, "too_large", f"The body is larger than {MAX_BODY_BYTES} bytes.")
