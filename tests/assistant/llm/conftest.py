import pytest

from tests.assistant.llm.chat import open_chat


@pytest.fixture(scope="module", params=["openai", "anthropic", "ollama"])
def provider_chat(request):
    with open_chat(request.param) as chat:
        yield chat


@pytest.fixture
def chat(provider_chat):
    """With each provider's real client in turn."""
    return provider_chat.afresh()
