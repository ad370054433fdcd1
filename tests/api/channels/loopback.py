"""A web server on loopback, in a thread of its own, that records the messages it is sent."""

import asyncio
import threading
import time

from aiohttp import web


def eventually(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "the awaited state never came"
        time.sleep(0.01)
    return result


class LoopbackServer:
    """Use in a `with` block. `messages` holds what was taken, and `attempts` the time of every try."""

    def __init__(self, routes):
        self.messages = []
        self.attempts = []
        self.script = []  # what the next tries get: an aiohttp response, or None to be taken
        application = web.Application()
        application.add_routes(routes)
        self._runner = web.AppRunner(application, shutdown_timeout=0.1)
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)

    def __enter__(self):
        self._thread.start()
        self.call(self._runner.setup())
        self.call(web.TCPSite(self._runner, "127.0.0.1", 0).start())
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        return self

    def __exit__(self, *_):
        self.call(self._runner.cleanup())
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    def call(self, coroutine):
        return asyncio.run_coroutine_threadsafe(coroutine, self._loop).result(30)

    def take(self, message, success):
        self.attempts.append(time.time())
        if self.script and (failure := self.script.pop(0)) is not None:
            return failure
        self.messages.append(message)
        return web.json_response(success)

    def wait_for(self, count, seconds=30):
        eventually(lambda: len(self.messages) >= count, seconds)
        return self.messages
