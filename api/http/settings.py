"""The HTTP service's settings, from `ACOPLA_*` environment variables."""

import re
from ipaddress import ip_address
from typing import Annotated, Literal, TypeVar

import limits
from pydantic import AfterValidator, BeforeValidator, Field, IPvAnyNetwork, SecretStr
from pydantic_settings import NoDecode

from assistant.settings import ConfigurationError, EnvironmentSettings


def _split(value: object) -> object:
    return [item.strip() for item in value.split(",") if item.strip()] if isinstance(value, str) else value


def _origin(text: str) -> str:
    """The origin as a browser writes it: lower case, with no final slash or default port."""
    match = re.fullmatch(r"(https?)://([a-z0-9._-]+|\[[0-9a-f:]+\])(:\d+)?/?", text.lower())
    if not match:
        raise ValueError(f"{text!r} is not an origin such as https://www.example.com")
    scheme, host, port = match.groups("")
    return f"{scheme}://{host}{port.removesuffix(':443' if scheme == 'https' else ':80')}"


def _rate(text: str) -> str:
    try:
        (rate,) = limits.parse_many(text)
        if rate.amount:
            return text
    except ValueError:
        pass
    raise ValueError(f"{text!r} is not a rate such as 60/minute")


Item = TypeVar("Item")
CommaSeparated = Annotated[tuple[Item, ...], NoDecode, BeforeValidator(_split)]


class HttpSettings(EnvironmentSettings):
    api_keys: CommaSeparated[SecretStr] = ()
    allowed_origins: CommaSeparated[Annotated[str, AfterValidator(_origin)]] = ()
    trusted_proxies: CommaSeparated[IPvAnyNetwork] = ()
    rate_limit: Annotated[str, AfterValidator(_rate)] | None = None
    daily_llm_turns: int = Field(default=1000, ge=0)
    redis_url: SecretStr | None = None
    log_level: Annotated[Literal["debug", "info", "warning", "error"], BeforeValidator(str.lower)] = "info"

    @property
    def local_only(self) -> bool:
        """Whether the service has no way to tell callers apart, and so serves this machine alone."""
        return not (self.api_keys or self.allowed_origins)

    def check_binding(self, host: str) -> None:
        if self.local_only and not is_loopback(host):
            raise ConfigurationError(
                f"Refusing to listen on {host or 'every address'}: anyone who reaches it could use the "
                "service. Set ACOPLA_API_KEYS (for servers) or ACOPLA_ALLOWED_ORIGINS (for the widget)."
            )


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False
