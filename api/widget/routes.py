"""Serving the widget's script and the chat page. They hold no secret, so they are open to anyone."""

import gzip
import hashlib
import json
from functools import cache
from pathlib import Path

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

FOLDER = Path(__file__).parent
# The parts share one scope. Each uses only those before it.
SCRIPT = (
    "dom",
    "phrases",
    "storage",
    "service",
    "markdown",
    "keyway",
    "card",
    "feedback",
    "reply",
    "chat",
    "panel",
    "main",
)
STYLES = ("panel", "messages", "card")
PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self'; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'self'; require-trusted-types-for 'script'"
)

router = APIRouter(include_in_schema=False)


@router.api_route("/", methods=["GET", "HEAD"])
async def chat_page() -> HTMLResponse:
    return HTMLResponse(_text("page.html"), headers={"Content-Security-Policy": PAGE_POLICY})


@router.get("/icon.svg")
async def icon() -> Response:
    return Response(_text("icon.svg"), media_type="image/svg+xml", headers={"Cache-Control": "max-age=86400"})


@router.api_route("/widget.js", methods=["GET", "HEAD"])
async def widget_script(request: Request) -> Response:
    body, zipped, tag = _script()
    headers = {
        "ETag": tag,
        "Cache-Control": "public, max-age=300",
        "Vary": "Accept-Encoding",
        "Cross-Origin-Resource-Policy": "cross-origin",
    }
    if tag in request.headers.get("if-none-match", ""):
        return Response(status_code=304, headers=headers)
    if "gzip" in request.headers.get("accept-encoding", ""):
        body, headers["Content-Encoding"] = zipped, "gzip"
    return Response(body, media_type="text/javascript", headers=headers)


@cache
def _script() -> tuple[bytes, bytes, str]:
    """The parts and the styles joined as they are written, the same gzipped, and their ETag."""
    styles = json.dumps("".join(_text(f"styles/{name}.css") for name in STYLES))
    parts = "\n".join(_text(f"script/{name}.js") for name in SCRIPT)
    body = f'(() => {{\n"use strict";\nconst STYLES = {styles};\n\n{parts}}})();\n'.encode()
    return body, gzip.compress(body, mtime=0), f'W/"{hashlib.sha256(body).hexdigest()[:16]}"'


@cache
def _text(name: str) -> str:
    return (FOLDER / name).read_text(encoding="utf-8")
