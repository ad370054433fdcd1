"""The chat model that `ACOPLA_MODEL` names, from its provider's LangChain package."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec
from urllib.parse import urlsplit

from langchain_core.language_models import BaseChatModel
from pydantic import SecretStr

from assistant.settings import ConfigurationError, Settings

LONGEST_REPLY_TOKENS = 2048
# Ollama's default window is smaller than our prompt and tools, and it drops the excess without a word.
OLLAMA_CONTEXT_TOKENS = 16384
OLLAMA_START_UP_SECONDS = 3


@dataclass(frozen=True)
class Provider:
    connect: Callable[[str, SecretStr | None, Settings], BaseChatModel]
    key_variable: str | None = None
    marks_cache: bool = False  # caches a prefix only where the request marks it
    nested_schemas: bool = True  # whether its client sends the fields of an argument that is an object


def open_model(settings: Settings) -> tuple[BaseChatModel, Provider]:
    """No client retries: in an outage, the offline model's answer now beats waiting."""
    name, _, model = (part.strip() for part in (settings.model or "").partition(":"))
    provider = PROVIDERS.get(name := name.lower())
    if provider is None or not model:
        raise ConfigurationError(
            f"ACOPLA_MODEL is {settings.model!r}: write it as provider:model, with one of "
            f"{', '.join(PROVIDERS)} (for a compatible endpoint, openai:MODEL and ACOPLA_MODEL_BASE_URL)."
        )
    if find_spec(f"langchain_{name}") is None:
        raise ConfigurationError(f"{settings.model} needs another package: pip install langchain-{name}")
    if settings.model_base_url and not _is_web_address(settings.model_base_url):
        raise ConfigurationError("ACOPLA_MODEL_BASE_URL must be an address such as http://localhost:8001/v1.")
    return provider.connect(model, _key(provider, settings), settings), provider


def _is_web_address(text: str) -> bool:
    try:
        address = urlsplit(text)
        return address.scheme in ("http", "https") and bool(address.hostname) and address.port != 0
    except ValueError:
        return False


def _key(provider: Provider, settings: Settings) -> SecretStr | None:
    if settings.model_api_key or not provider.key_variable:
        return settings.model_api_key
    if key := os.environ.get(provider.key_variable):
        return SecretStr(key)
    if settings.model_base_url:
        return SecretStr("none")  # the clients insist on one, though a self-hosted endpoint may not
    raise ConfigurationError(
        f"{settings.model} needs a key: set ACOPLA_MODEL_API_KEY or {provider.key_variable}."
    )


def _openai(model: str, key: SecretStr | None, settings: Settings) -> BaseChatModel:
    from langchain_openai import ChatOpenAI

    return ChatOpenAI(
        model=model,
        api_key=key,
        base_url=settings.model_base_url,
        timeout=settings.model_timeout,
        max_retries=0,
        # Compatible endpoints speak Chat Completions, whatever their model is called.
        use_responses_api=False if settings.model_base_url else None,
    )


def _anthropic(model: str, key: SecretStr | None, settings: Settings) -> BaseChatModel:
    from langchain_anthropic import ChatAnthropic

    options = {"model": model, "api_key": key, "max_tokens": LONGEST_REPLY_TOKENS}
    if address := _without_version(settings.model_base_url):
        options["base_url"] = address
    return ChatAnthropic.model_validate({**options, "timeout": settings.model_timeout, "max_retries": 0})


def _ollama(model: str, key: SecretStr | None, settings: Settings) -> BaseChatModel:
    from langchain_ollama import ChatOllama

    address = _without_version(settings.model_base_url)
    headers = {"Authorization": f"Bearer {key.get_secret_value()}"} if key else {}
    if _ollama_lacks(model, address, headers):
        raise ConfigurationError(f"Ollama does not have {model}: run `ollama pull {model}`.")
    return ChatOllama(
        model=model,
        base_url=address,
        temperature=0,
        num_ctx=OLLAMA_CONTEXT_TOKENS,
        num_predict=LONGEST_REPLY_TOKENS,
        client_kwargs={"timeout": settings.model_timeout, "headers": headers},
    )


def _ollama_lacks(model: str, address: str | None, headers: dict[str, str]) -> bool:
    from ollama import Client

    try:
        with Client(address, timeout=OLLAMA_START_UP_SECONDS, headers=headers) as client:
            listed = {(entry.model or "").lower() for entry in client.list().models}
    except Exception:  # a server that does not answer is an outage, which must not stop us from starting
        return False
    return listed.isdisjoint({model.lower(), f"{model.lower()}:latest"})


def _without_version(address: str | None) -> str | None:
    """Only OpenAI's client wants the /v1 that people are used to typing."""
    return address and address.rstrip("/").removesuffix("/v1")


PROVIDERS = {
    "openai": Provider(_openai, "OPENAI_API_KEY"),
    "anthropic": Provider(_anthropic, "ANTHROPIC_API_KEY", marks_cache=True),
    "ollama": Provider(_ollama, nested_schemas=False),
}
