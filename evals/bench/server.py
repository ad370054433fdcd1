"""`acopla serve` in a process of its own, and a user who talks to it over loopback."""

import json
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from typing import Any

from evals.bench.rig import BenchmarkError, Rig, environment

HOST = "127.0.0.1"
START_SECONDS = 600  # the first start fetches the embedding model
REPLY_SECONDS = 60
WORKER_READY = "Application startup complete"


class Client:
    """One kept connection. `http.client` adds less time of its own to a figure than httpx would."""

    def __init__(self, port: int) -> None:
        self._connection = HTTPConnection(HOST, port, timeout=REPLY_SECONDS)

    def ask(self, message: str, conversation_id: str | None = None) -> dict[str, Any]:
        question = json.dumps({"message": message, "conversation_id": conversation_id})
        return self.request("/v1/chat", question.encode())

    def request(self, path: str, body: bytes | None = None) -> dict[str, Any]:
        try:
            self._connection.request(
                "POST" if body else "GET", path, body, {"Content-Type": "application/json"}
            )
            response = self._connection.getresponse()
            content = response.read()
        except (HTTPException, OSError) as error:
            raise BenchmarkError(f"The server did not answer: {error}") from error
        if response.status != 200:
            raise BenchmarkError(f"The server answered {response.status}: {content.decode()}")
        reply: dict[str, Any] = json.loads(content)
        return reply

    def close(self) -> None:
        self._connection.close()


@dataclass(frozen=True)
class Server:
    port: int
    pid: int
    data_dir: Path
    log: Path

    def client(self) -> closing[Client]:
        return closing(Client(self.port))


@contextmanager
def serving(rig: Rig, variables: dict[str, str] | None = None, workers: int = 1) -> Iterator[Server]:
    """A server that is ready to answer, with default settings but for `variables`."""
    data_dir, log = rig.new_folder(), rig.new_folder() / "serve.log"
    with socket.create_server((HOST, 0)) as probe:
        port = probe.getsockname()[1]
    command = [*rig.command, "serve", "--host", HOST, "--port", str(port), "--workers", str(workers)]
    with (
        log.open("wb") as output,
        subprocess.Popen(command, env=environment(data_dir, **(variables or {})), stderr=output) as process,
    ):
        try:
            server = Server(port, process.pid, data_dir, log)
            _wait_until_ready(server, process, workers)
            yield server
        finally:
            process.terminate()


def _wait_until_ready(server: Server, process: subprocess.Popen[bytes], workers: int) -> None:
    """By the log, since one worker answers /health while the others are still loading."""
    deadline = time.monotonic() + START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        if server.log.read_text().count(WORKER_READY) >= workers:
            with suppress(ConnectionError):
                return socket.create_connection((HOST, server.port)).close()
        time.sleep(0.1)
    raise BenchmarkError(f"The server did not start: {server.log.read_text()[-300:]}")


def tools_called(reply: dict[str, Any]) -> list[str]:
    return [call["name"] for call in reply["tool_calls"]]
