import subprocess
import sys

import pytest

from api.cli import main
from assistant.llm import providers
from tests.assistant.llm.wire import ModelServer


@pytest.fixture
def complaint(monkeypatch, capsys):
    def complaint(**settings):
        for name in ("OPENAI_API_KEY", "ANTHROPIC_API_KEY"):
            monkeypatch.delenv(name, raising=False)
        for name, value in settings.items():
            monkeypatch.setenv(f"ACOPLA_{name.upper()}", value)
        assert main(["ask", "oi"]) == 1
        (line,) = capsys.readouterr().err.splitlines()
        return line

    return complaint


@pytest.mark.parametrize(
    ("settings", "fix"),
    [
        ({"model": "gpt-5"}, "provider:model"),
        ({"model": "openai:"}, "provider:model"),
        ({"model": "groq:llama"}, "openai:MODEL and ACOPLA_MODEL_BASE_URL"),
        ({"model": "openai:some"}, "OPENAI_API_KEY"),
        ({"model": "anthropic:some"}, "ANTHROPIC_API_KEY"),
        ({"model": "openai:some", "model_base_url": "localhost:8001"}, "http://localhost:8001/v1"),
    ],
)
def test_a_bad_setting_gets_its_fix_in_one_line(complaint, settings, fix):
    assert fix in complaint(**settings)


def test_a_missing_package_is_named(complaint, monkeypatch):
    monkeypatch.setattr(providers, "find_spec", lambda name: None)
    assert "pip install langchain-anthropic" in complaint(model="anthropic:some")


def test_a_model_that_ollama_lacks_is_named(complaint):
    with ModelServer() as server:
        assert "ollama pull other:8b" in complaint(model="ollama:other:8b", model_base_url=server.url)


def test_a_calculation_loads_no_provider_index_or_embedding():
    code = """
import asyncio, sys
from assistant.agent import Agent
from assistant.settings import Settings
assert asyncio.run(Agent(Settings()).answer("torque de 40 cv a 1770 rpm")).tool_calls
print(*sys.modules)
"""
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    heavy = {"openai", "anthropic", "ollama", "chromadb", "ctranslate2", "assistant.llm"}
    assert heavy.isdisjoint(loaded.split())
