"""Rate limits and the daily cap on visitors' LLM turns, counted in memory or in Redis."""

import logging
import math
import time

from limits import RateLimitItem, RateLimitItemPerDay, parse
from limits.aio.storage import MemoryStorage, RedisStorage
from limits.aio.strategies import FixedWindowRateLimiter
from limits.errors import ConfigurationError as LimitsConfigurationError
from limits.errors import StorageError

from api.http.errors import ApiError
from api.http.settings import HttpSettings
from assistant.settings import ConfigurationError

VISITORS_DEFAULT_RATE = parse("60/minute")
REDIS_TIMEOUT_SECONDS = 0.5
REDIS_RETRY_SECONDS = 5

logger = logging.getLogger(__name__)


class Quotas:
    """While Redis is away, each process counts for itself."""

    def __init__(self, settings: HttpSettings) -> None:
        self._rate = parse(settings.rate_limit) if settings.rate_limit else None
        self._daily_cap = RateLimitItemPerDay(settings.daily_llm_turns)
        self._own = FixedWindowRateLimiter(MemoryStorage())
        self._shared = _redis_limiter(settings.redis_url.get_secret_value()) if settings.redis_url else None
        self._retry_redis_at = 0.0

    async def admit(self, counted_as: str, *, trusted: bool) -> None:
        """Count one request, or refuse it. Trusted callers are limited only by a rate the operator set."""
        rate = self._rate or (None if trusted else VISITORS_DEFAULT_RATE)
        if rate and (wait := await self._spend(rate, counted_as)):
            message = f"Too many requests: the limit is {rate}. Try again in {wait} s."
            raise ApiError(429, "rate_limited", message, headers={"Retry-After": str(wait)})

    async def take_llm_turn(self) -> bool:
        """Whether visitors, all together, still have an LLM turn left today."""
        return not await self._spend(self._daily_cap, "llm-turns")

    async def _spend(self, rate: RateLimitItem, name: str) -> int:
        if self._shared and time.monotonic() >= self._retry_redis_at:
            try:
                return await _seconds_to_wait(self._shared, rate, name)
            except StorageError as error:
                self._retry_redis_at = time.monotonic() + REDIS_RETRY_SECONDS
                logger.warning("Redis unavailable (%s): counting here", type(error.storage_error).__name__)
        return await _seconds_to_wait(self._own, rate, name)


async def _seconds_to_wait(limiter: FixedWindowRateLimiter, rate: RateLimitItem, name: str) -> int:
    if await limiter.hit(rate, "acopla", name):
        return 0
    window = await limiter.get_window_stats(rate, "acopla", name)
    return max(math.ceil(window.reset_time - time.time()), 1)


def _redis_limiter(url: str) -> FixedWindowRateLimiter:
    try:
        storage = RedisStorage(
            f"async+{url}",
            implementation="redispy",
            wrap_exceptions=True,
            socket_timeout=REDIS_TIMEOUT_SECONDS,
            socket_connect_timeout=REDIS_TIMEOUT_SECONDS,
        )
    except LimitsConfigurationError as error:
        raise ConfigurationError(
            'ACOPLA_REDIS_URL needs the redis package: in the clone, run pip install ".[cluster]"'
        ) from error
    except ValueError:
        raise ConfigurationError("ACOPLA_REDIS_URL must be redis://host:port or rediss://host:port") from None
    return FixedWindowRateLimiter(storage)
