"""Real servers on free loopback ports, which a test can stop and start again."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import httpx
import pytest

START_SECONDS = 300
ACOPLA = [sys.executable, "-m", "api.cli"]


class Server:
    """Use in a `with` block. "{port}" in the command stands for its port."""

    def __init__(self, command, log, is_ready, stop_signal=signal.SIGTERM, **options):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = log
        self._command = [str(part).replace("{port}", str(self.port)) for part in command]
        self._is_ready = is_ready
        self._stop_signal = stop_signal
        self._options = options

    def __enter__(self):
        self.launch()
        return self

    def __exit__(self, *_):
        self.stop()

    def launch(self):
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(self._command, stdout=log, stderr=log, **self._options)

    def wait_until_ready(self):
        deadline = time.monotonic() + START_SECONDS
        while self.process.poll() is None and time.monotonic() < deadline:
            with suppress(OSError, httpx.TransportError):
                if self._is_ready(self):
                    return
            time.sleep(0.1)
        pytest.fail(f"{self._command[0]} did not start:\n{self.log.read_text()}")

    def stop(self):
        self.process.send_signal(self._stop_signal)
        try:
            self.process.wait(30)
        finally:
            self.process.kill()

    def revive(self):
        if self.process.poll() is not None:
            self.launch()
        self.wait_until_ready()


def postgres(folder):
    installed = sorted(Path("/usr/lib/postgresql").glob("*/bin"))
    binaries = Path(program("initdb", installed)).resolve().parent
    user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
    if user:
        shutil.chown(folder, user)
    initdb = [binaries / "initdb", "-D", "data", "-U", "acopla", "-A", "trust", "-E", "UTF8", "--no-sync"]
    subprocess.run(initdb, check=True, capture_output=True, user=user, cwd=folder)

    def is_ready(server):
        check = [binaries / "pg_isready", "-q", "-h", "127.0.0.1", "-p", str(server.port)]
        return subprocess.run(check).returncode == 0

    command = [binaries / "postgres", "-D", "data", "-h", "127.0.0.1", "-p", "{port}", "-k", ""]
    return Server(command, folder / "postgres.log", is_ready, signal.SIGINT, user=user, cwd=folder)


def redis(folder):
    def is_ready(server):
        socket.create_connection(("127.0.0.1", server.port)).close()
        return True

    command = [program("redis-server"), "--bind", "127.0.0.1", "--port", "{port}", "--save", ""]
    return Server(command, folder / "redis.log", is_ready, cwd=folder)


def chroma(folder):
    command = [program("chroma", [Path(sys.executable).parent]), "run", "--path", folder / "chroma"]
    command += ["--host", "127.0.0.1", "--port", "{port}"]
    return Server(command, folder / "chroma.log", answers("/api/v2/heartbeat"))


def replica(folder, settings, *arguments):
    folder.mkdir()
    command = [*ACOPLA, "serve", "--port", "{port}", *arguments]
    return Server(command, folder / "acopla.log", answers("/health"), env=environment(folder, settings))


def environment(folder, settings):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("ACOPLA_")}
    return inherited | settings | {"ACOPLA_DATA_DIR": str(folder)}


def answers(path):
    return lambda server: httpx.get(server.url + path).is_success


def program(name, also_in=()):
    """Its path. Without it the test is skipped, except in CI, where it fails."""
    found = shutil.which(name, path=os.pathsep.join([*map(str, also_in), os.environ["PATH"]]))
    if not found:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up(f"this test needs {name}, which is not installed")
    return found
