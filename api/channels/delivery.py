"""From an acknowledged event to its answer, through the inbox that every worker shares."""

import asyncio
import logging
import time
from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, suppress

from api import metrics
from api.channels.background import in_background, surviving
from api.channels.failures import Refused, SendFailed
from api.channels.messages import VOTES, Channel, Incoming, Outgoing, Part
from assistant.assistant import Assistant
from assistant.errors import NotFound, StoreUnavailable
from assistant.store import inbox
from assistant.store.inbox import Job, LeaseLost

JOBS_AT_ONCE = 100
POLL_SECONDS = 0.5
LEASE_SECONDS = 15.0
FIRST_RETRY_SECONDS = 1.0
LONGEST_RETRY_SECONDS = 300.0
# An event is dropped only past both: a rate limit uses up attempts quickly, and a long stop uses up time.
LEAST_ATTEMPTS = 30
LEAST_PATIENCE_SECONDS = 2 * 3600
SHUTDOWN_SECONDS = 5.0
SWEEP_SECONDS = 3600
KEEP_SECONDS = 7 * 24 * 3600

logger = logging.getLogger(__name__)


class Delivery:
    def __init__(self, assistant: Assistant) -> None:
        self._assistant = assistant
        self._database = assistant.database
        self._jobs: set[asyncio.Task[None]] = set()
        self._changed = asyncio.Event()

    async def accept(self, channel: str, event_id: str, event: Incoming) -> None:
        """Store `event`, unless it is a repeat. Acknowledge it only once this has returned."""
        queue = f"{event.owner} {event.thread}"
        await self._database.run(inbox.add, channel, event_id, queue, event.model_dump_json(), time.time())
        self._changed.set()

    async def rate(self, reply_id: str, button: str, owner: str) -> None:
        # A button outlives its conversation, and the user can do nothing about that.
        with suppress(NotFound):
            await self._assistant.feedback(reply_id, VOTES[button], owner=owner)
            metrics.VOTES.labels(VOTES[button]).inc()

    @asynccontextmanager
    async def running(self, channels: Sequence[Channel]) -> AsyncIterator[None]:
        async with AsyncExitStack() as stack:
            for channel in channels:
                await stack.enter_async_context(channel.running())
            stack.push_async_callback(self._drain)
            await stack.enter_async_context(in_background(self._sweep()))
            await stack.enter_async_context(in_background(self._claim(channels)))
            yield

    async def _claim(self, channels: Sequence[Channel]) -> None:
        named = {channel.name: channel for channel in channels}
        while True:
            self._changed.clear()
            room = JOBS_AT_ONCE - len(self._jobs)
            with surviving("read the inbox"):
                jobs = await self._database.run(inbox.claim, list(named), room, time.time(), LEASE_SECONDS)
                for job in jobs:
                    task = asyncio.create_task(self._attempt(named[job.channel], job))
                    self._jobs.add(task)
                    task.add_done_callback(self._forget)
            # Polling finds retries that have come due, and what a dead worker left.
            with suppress(TimeoutError):
                async with asyncio.timeout(POLL_SECONDS):
                    await self._changed.wait()

    def _forget(self, task: asyncio.Task[None]) -> None:
        self._jobs.discard(task)
        self._changed.set()

    async def _sweep(self) -> None:
        while True:
            with surviving("sweep the inbox"):
                await self._database.run(inbox.sweep, time.time() - KEEP_SECONDS)
            await asyncio.sleep(SWEEP_SECONDS)

    async def _drain(self) -> None:
        if self._jobs:
            _, unfinished = await asyncio.wait(self._jobs, timeout=SHUTDOWN_SECONDS)
            for task in unfinished:
                task.cancel()
            await asyncio.gather(*unfinished, return_exceptions=True)

    async def _attempt(self, channel: Channel, job: Job) -> None:
        try:
            async with in_background(self._keep_lease(job)):
                await self._deliver(channel, job)
        except LeaseLost:
            logger.warning("%s event %s passed to another worker", channel.name, job.key)
        except asyncio.CancelledError:
            await self._postpone(job, 0)
            raise
        except Exception as error:
            doublings = min(job.attempt - 1, LEAST_ATTEMPTS)
            backoff = min(FIRST_RETRY_SECONDS * 2**doublings, LONGEST_RETRY_SECONDS)
            wait = (isinstance(error, SendFailed) and error.retry_after) or backoff
            logger.warning("%s event %s failed (%r); retrying in %g s", channel.name, job.key, error, wait)
            await self._postpone(job, wait)

    async def _postpone(self, job: Job, wait: float) -> None:
        # If this fails, the lease runs out by itself.
        with suppress(StoreUnavailable, LeaseLost):
            await self._database.run(inbox.postpone, job, time.time() + wait)

    async def _keep_lease(self, job: Job) -> None:
        while True:
            await asyncio.sleep(LEASE_SECONDS / 3)
            await self._postpone(job, LEASE_SECONDS)

    async def _deliver(self, channel: Channel, job: Job) -> None:
        if job.attempt > LEAST_ATTEMPTS and time.time() - job.received_at > LEAST_PATIENCE_SECONDS:
            logger.error("%s event %s is dropped after %d attempts", channel.name, job.key, job.attempt - 1)
            await self._remember(job, [])
            return
        event = Incoming.model_validate_json(job.event)
        apology = channel.render(Outgoing.of_notice("apology"))
        if not (unsent := job.unsent):
            unsent = await self._answer(channel, job, event) or apology
            await self._remember(job, unsent)
        while unsent:
            try:
                await channel.send(event.address, unsent[0])
                unsent = unsent[1:]
            except Refused as error:
                logger.error("%s refused the answer to event %s: %s", channel.name, job.key, error)
                unsent = [] if unsent == apology else apology
            await self._remember(job, unsent)

    async def _answer(self, channel: Channel, job: Job, event: Incoming) -> list[Part] | None:
        if event.notice == "afresh":
            await self._assistant.end_thread(event.thread, owner=event.owner)
        if event.notice:
            return channel.render(Outgoing.of_notice(event.notice))
        try:
            async with channel.typing(event.address):
                conversation = await self._assistant.conversation_for(event.thread, owner=event.owner)
                # With the event's key as its id, a reply that was stored before a crash is not asked again.
                reply = await self._assistant.reply(
                    event.text, conversation, owner=event.owner, reply_id=job.key
                )
            metrics.count_turn(reply)
            return channel.render(Outgoing.of_reply(reply, event.heard_by))
        except StoreUnavailable:
            raise
        except Exception:
            logger.exception("could not answer %s event %s", channel.name, job.key)
            return None

    async def _remember(self, job: Job, unsent: list[Part]) -> None:
        """Outlasts an outage of the database: giving up after a send would have it sent again."""
        while True:
            with suppress(StoreUnavailable):
                return await self._database.run(inbox.remember, job, unsent)
            await asyncio.sleep(POLL_SECONDS)
