"""Work that runs beside the main work and must never break it."""

import asyncio
import logging
from collections.abc import AsyncIterator, Coroutine, Iterator
from contextlib import asynccontextmanager, contextmanager

from assistant.errors import StoreUnavailable

logger = logging.getLogger(__name__)


@asynccontextmanager
async def in_background(work: Coroutine[None, None, None]) -> AsyncIterator[None]:
    """Run `work` until the block ends."""
    task = asyncio.create_task(work)
    try:
        yield
    finally:
        task.cancel()
        await asyncio.gather(task, return_exceptions=True)


@contextmanager
def surviving(what: str) -> Iterator[None]:
    """Log a failure to do `what`, and go on."""
    try:
        yield
    except StoreUnavailable:
        pass  # The database has logged it.
    except Exception:
        logger.exception("could not %s", what)
