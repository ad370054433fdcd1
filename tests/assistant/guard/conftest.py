import pytest

from tests.assistant.llm.chat import open_chat


@pytest.fixture(scope="module")
def module_chat():
    with open_chat() as chat:
        yield chat


@pytest.fixture
def chat(module_chat):
    return module_chat.afresh()
