import asyncio
import os
import socket
import threading
from contextlib import ExitStack, asynccontextmanager, contextmanager

import pytest
from fastapi import FastAPI
from fastapi.testclient import TestClient
from sqlalchemy import func, select

from api.channels import delivery, mount_channels
from assistant.assistant import Assistant
from assistant.reply import Citation
from assistant.settings import Settings
from assistant.store.inbox import inbox
from tests.api.channels.loopback import eventually
from tests.api.channels.mock_slack import MockSlack
from tests.api.channels.mock_teams import MockTeams
from tests.assistant.fake_agent import FakeAgent


class HeldAgent(FakeAgent):
    """Notes each question, answers only while `free` is set, and gives `markdown` with a source if set."""

    def __init__(self):
        super().__init__()
        self.asked = []
        self.markdown = None
        self.free = threading.Event()
        self.free.set()

    async def answer(self, message, history, **options):
        self.asked.append(message)
        while not self.free.is_set():  # noqa: ASYNC110
            await asyncio.sleep(0.01)
        reply = await super().answer(message, history, **options)
        if self.markdown:
            reply.answer = f"{self.markdown}\n\nSource: Catalog (Table 2)"
            reply.citations = [Citation(source="c", title="Catalog", section="Table 2", excerpt="")]
        return reply


class Worker:
    def __init__(self, client, assistant):
        self.post = client.post
        self.assistant = assistant

    def query(self, statement):
        with self.assistant.database.engine.connect() as connection:
            return connection.scalars(statement).all()

    def settle(self):
        """Wait until nothing more will be sent."""
        eventually(lambda: self.query(select(func.count(inbox.c.due_at))) == [0])


@pytest.fixture(autouse=True)
def loopback_only(monkeypatch):
    """Should an address be left at its default, the test fails before even the name is looked up."""
    resolve, strays = socket.getaddrinfo, []

    def guarded(host, *arguments, **options):
        if host not in ("127.0.0.1", b"127.0.0.1"):
            strays.append(host)
            raise socket.gaierror(f"{host} is not loopback")
        return resolve(host, *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", guarded)
    for name in os.environ:
        if name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    yield
    assert not strays


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    for name in ("POLL_SECONDS", "FIRST_RETRY_SECONDS", "SHUTDOWN_SECONDS"):
        monkeypatch.setattr(delivery, name, 0.02)


@pytest.fixture
def agent():
    return HeldAgent()


@contextmanager
def configured(mock, monkeypatch):
    with mock:
        for name, value in mock.environment.items():
            monkeypatch.setenv(name, value)
        yield mock


@pytest.fixture
def slack(monkeypatch):
    with configured(MockSlack(), monkeypatch) as mock:
        yield mock


@pytest.fixture
def teams(monkeypatch):
    with configured(MockTeams(), monkeypatch) as mock:
        yield mock


@pytest.fixture
def start(agent):
    """`with start() as worker` runs one worker. All of a test's workers share a database."""

    @contextmanager
    def running():
        @asynccontextmanager
        async def lifespan(_):
            async with channels:
                yield

        with ExitStack() as stack:
            assistant = Assistant(Settings(), agent)
            stack.callback(assistant.close)
            app = FastAPI(lifespan=lifespan)
            channels = mount_channels(app, assistant)
            yield Worker(stack.enter_context(TestClient(app)), assistant)

    return running
