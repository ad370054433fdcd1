"""Many users at once, with an LLM that keeps each of them waiting."""

import random
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import islice
from statistics import median, quantiles

from evals.bench import questions
from evals.bench.figures import Figure
from evals.bench.rig import BenchmarkError, Rig, milliseconds
from evals.bench.server import Server, serving
from evals.bench.stand_in import stand_in_llm

SECONDS_BETWEEN_PROBES = 0.005


def crowd(rig: Rig) -> Iterator[Figure]:
    """Users who all ask in the same instant, against one user alone, with a slow stand-in LLM."""
    for workers in rig.size.workers:
        yield from _crowd(rig, workers)


def _crowd(rig: Rig, workers: int) -> Iterator[Figure]:
    users, rounds = rig.size.users, rig.size.repeats
    selections = list(islice(questions.selections(random.Random(4)), (1 + rounds) * (1 + users)))
    texts = (each.text for each in selections)
    alone, together = [], []
    with (
        stand_in_llm(selections, rig.size.llm_seconds) as settings,
        serving(rig, settings, workers) as server,
    ):
        _at_once(server, list(islice(texts, users)))  # to warm it up
        for _ in range(rounds):
            alone += _at_once(server, [next(texts)])
            together += _at_once(server, list(islice(texts, users)))
    turns, label = rounds * (1 + users), f"--workers {workers}"
    errors = turns - len(alone) - len(together)
    yield Figure(name=f"{label}: errors and fallbacks in {turns} turns", value=errors, limit=0)
    if not alone or len(together) < 2:
        raise BenchmarkError("Too few turns were answered by the stand-in LLM to be timed.")
    slowest = quantiles(together, n=20, method="inclusive")[-1]
    name = f"{label}: p95 of {users} users / one user"
    yield Figure(name=name, value=slowest, unit="ms", baseline=median(alone), limit=1.5)


def event_loop(rig: Rig) -> Iterator[Figure]:
    """The longest wait for /health during a new server's turns, against one call to the stand-in LLM."""
    pick = random.Random(8)
    selections = list(islice(questions.selections(pick), rig.size.repeats))
    # The stand-in has no call for these others, so they go through the guard's refusal and the fallback.
    texts = [*(each.text for each in selections), *islice(questions.dialogue(pick), rig.size.repeats)]
    with (
        stand_in_llm(selections, rig.size.llm_seconds) as settings,
        serving(rig, settings) as server,
        server.client() as user,
        server.client() as monitor,
        ThreadPoolExecutor(1) as thread,
    ):
        talking = thread.submit(lambda: [user.ask(text) for text in texts])
        waits = []
        while not wait([talking], SECONDS_BETWEEN_PROBES).done:
            waits.append(milliseconds(monitor.request, "/health"))
        talking.result()
    call = 1000 * rig.size.llm_seconds
    yield Figure(name="longest wait / one LLM call", value=max(waits), unit="ms", baseline=call, limit=0.2)


def _at_once(server: Server, texts: Sequence[str]) -> list[float]:
    """The milliseconds of each turn that the LLM answered."""
    everyone = threading.Barrier(len(texts))

    def ask(text: str) -> float | None:
        with server.client() as client:
            everyone.wait()
            start = time.perf_counter()
            try:
                reply = client.ask(text)
            except BenchmarkError:
                return None
            return None if reply["fell_back"] else 1000 * (time.perf_counter() - start)

    with ThreadPoolExecutor(len(texts)) as threads:
        return [taken for taken in threads.map(ask, texts) if taken is not None]
