"""The assistant's settings, from `ACOPLA_*` environment variables."""

from pathlib import Path
from typing import Annotated

from platformdirs import user_data_path
from pydantic import AfterValidator, Field, HttpUrl, SecretStr
from pydantic_settings import BaseSettings, SettingsConfigDict


class ConfigurationError(Exception):
    """A setting is missing or wrong. The message is one line and says how to fix it."""


def _web_address(text: str) -> str:
    try:
        HttpUrl(text if "://" in text else f"http://{text}")
    except ValueError:
        raise ValueError("must be an address such as http://host:8000") from None
    return text


class EnvironmentSettings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="ACOPLA_", env_ignore_empty=True, protected_namespaces=())


class Settings(EnvironmentSettings):
    data_dir: Path = Field(default_factory=lambda: user_data_path("acopla"))
    database_url: SecretStr | None = None
    chroma_url: Annotated[str, AfterValidator(_web_address)] | None = None
    retention_days: int = Field(default=90, ge=0)
    model: str | None = None
    model_base_url: str | None = None
    model_api_key: SecretStr | None = None
    model_timeout: float = Field(default=30, gt=0)
