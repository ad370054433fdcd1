import pytest

from tests.assistant.guard.situations import reviewer
from tests.assistant.llm.chat import open_chat


@pytest.fixture(scope="session")
def shared_chat():
    with open_chat() as chat:
        yield chat


@pytest.fixture
def chat(shared_chat):
    return shared_chat.afresh()


@pytest.fixture(scope="session")
def review(shared_chat):
    return reviewer(shared_chat)
