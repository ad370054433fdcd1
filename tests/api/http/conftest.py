from contextlib import ExitStack

import pytest
from fastapi.testclient import TestClient

from api.http.app import create_app
from api.http.settings import HttpSettings
from assistant.assistant import Assistant
from assistant.settings import Settings
from tests.assistant.fake_agent import FakeAgent


@pytest.fixture
def serve():
    """Starts the service around a fake agent, with the given settings, and returns its client."""
    with ExitStack() as stack:

        def start(agent=None, address="203.0.113.1", **settings):
            app = create_app(Assistant(Settings(), agent or FakeAgent()), HttpSettings(**settings))
            return stack.enter_context(TestClient(app, "http://127.0.0.1:8000", client=(address, 1)))

        yield start


@pytest.fixture
def client(serve):
    return serve()
