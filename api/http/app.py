"""The FastAPI application."""

import asyncio
import gc
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from importlib.metadata import version

from fastapi import FastAPI
from starlette.middleware.cors import CORSMiddleware
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from api.channels import mount_channels
from api.http import chat, conversations, operations, tools
from api.http.access import VISITOR_HEADER, Gate
from api.http.dependencies import Service
from api.http.errors import handle_errors
from api.http.logs import ProgressLog
from api.http.middleware import BodyLimit, Observed
from api.http.quotas import Quotas
from api.http.settings import HttpSettings
from api.report import routes as report
from api.widget import routes as widget
from assistant.agent import Agent
from assistant.assistant import Assistant
from assistant.settings import Settings

SWEEP_SECONDS = 3600

logger = logging.getLogger(__name__)


def create_app(assistant: Assistant, settings: HttpSettings) -> FastAPI:
    """The service around `assistant`, which it warms up at start and closes at the end."""

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        with closing(assistant):
            await asyncio.to_thread(assistant.agent.warm_up)
            gc.freeze()  # a full collection over all that is loaded would stall every request for 0.2 s
            sweeper = asyncio.create_task(_sweep_regularly(assistant))
            async with channels:
                yield
            sweeper.cancel()

    app = FastAPI(
        title="Acopla",
        summary="Selects and checks shaft couplings, and answers questions about them.",
        version=version("acopla"),
        lifespan=lifespan,
        generate_unique_id_function=lambda route: route.name,
        # FastAPI's documentation pages load their scripts from third-party hosts.
        docs_url=None,
        redoc_url=None,
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
    )
    app.state.service = Service(assistant, Gate(settings), Quotas(settings))
    app.include_router(chat.router)
    app.include_router(conversations.router)
    app.include_router(tools.router)
    app.include_router(report.router)
    app.include_router(operations.router)
    app.include_router(widget.router)
    channels = mount_channels(app, assistant)
    handle_errors(app)
    _add_middleware(app, settings)
    return app


def app_from_environment() -> FastAPI:
    settings = Settings()
    return create_app(Assistant(settings, Agent(settings, ProgressLog())), HttpSettings())


def _add_middleware(app: FastAPI, settings: HttpSettings) -> None:
    """Innermost first. CORS stands outside the rest, so that a page can read their errors."""
    app.add_middleware(BodyLimit)
    app.add_middleware(Observed)
    if settings.allowed_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.allowed_origins,
            allow_methods=["GET", "POST", "DELETE"],
            allow_headers=[VISITOR_HEADER],
            expose_headers=["Retry-After", "X-Request-ID"],
        )
    if settings.trusted_proxies:
        app.add_middleware(ProxyHeadersMiddleware, trusted_hosts=list(map(str, settings.trusted_proxies)))


async def _sweep_regularly(assistant: Assistant) -> None:
    while True:
        try:
            if deleted := await assistant.sweep():
                logger.info("deleted %d conversations past their retention", deleted)
        except Exception:
            logger.exception("the retention sweep failed")
        await asyncio.sleep(SWEEP_SECONDS)
