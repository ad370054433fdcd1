"""The server's resident memory over many turns."""

import random
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from evals.bench import questions
from evals.bench.figures import Figure
from evals.bench.rig import BenchmarkError, Rig
from evals.bench.server import Client, Server, serving

CONVERSATION_TURNS = 20


def memory(rig: Rig) -> Iterator[Figure]:
    """Resident memory once warm, and after many turns of every kind."""
    if not Path("/proc/self/status").exists():
        raise BenchmarkError("Memory is read from /proc, which this system lacks.")
    messages, total = questions.dialogue(random.Random(5)), rig.size.turns
    warm_up = total // 10
    with serving(rig) as server, server.client() as client:
        _converse(client, islice(messages, warm_up))
        warm = _megabytes(server, "VmRSS")
        _converse(client, islice(messages, total - warm_up))
        end, peak = _megabytes(server, "VmRSS"), _megabytes(server, "VmHWM")
    yield Figure(name="highest since the start", value=peak, unit="MB", limit=700)
    yield Figure(
        name=f"after {total} turns / after {warm_up}", value=end, unit="MB", baseline=warm, limit=1.05
    )


def _converse(client: Client, messages: Iterator[str]) -> None:
    conversation_id = None
    for number, message in enumerate(messages):
        reply = client.ask(message, conversation_id if number % CONVERSATION_TURNS else None)
        conversation_id = reply["conversation_id"]


def _megabytes(server: Server, field: str) -> float:
    (kibibytes,) = re.findall(rf"{field}:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text())
    return int(kibibytes) * 1024 / 1e6
