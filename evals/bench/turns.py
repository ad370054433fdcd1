"""Whole turns over HTTP, stored, with the offline model."""

import random
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from itertools import cycle, islice
from statistics import median

from evals.bench import questions
from evals.bench.baselines import bare_turn, stock_search
from evals.bench.figures import Figure
from evals.bench.rig import BenchmarkError, Rig, medians, milliseconds
from evals.bench.server import Client, Server, serving, tools_called

WARM_UP_TURNS = 20
EARLY_TURN = 10


def selection(rig: Rig) -> Iterator[Figure]:
    """A selection turn, against a bare create_agent turn."""
    pick = random.Random(1)
    kinds = {"one family": questions.FAMILIES, "all six families compared": (None,)}
    with serving(rig) as server, server.client() as client, bare_turn() as bare:

        def select(text: str) -> None:
            reply = client.ask(text)
            if reply["status"] != "answered" or tools_called(reply) != ["select_coupling"]:
                raise BenchmarkError(f"No selection was made for: {text}")

        for name, families in kinds.items():
            texts = (questions.selection(pick, family).text for family in cycle(families))
            medians([select, bare], islice(texts, WARM_UP_TURNS))
            ours, theirs = medians([select, bare], islice(texts, rig.size.questions))
            yield Figure(name=name, value=ours, unit="ms", baseline=theirs, limit=4)


def prose(rig: Rig) -> Iterator[Figure]:
    """A prose turn, against twice a stock similarity search plus a bare turn."""
    search = stock_search(rig)
    rounds = []
    with serving(rig) as server, server.client() as client, bare_turn() as bare:
        called: dict[str, list[str]] = {}

        def ask(text: str) -> None:
            called[text] = tools_called(client.ask(text))

        for each in questions.prose(random.Random(2)):
            times = [milliseconds(action, each.question) for action in (ask, search, bare)]
            if called[each.question] == ["search_documents"]:  # a table answers some, and sooner
                rounds.append(times)
            if len(rounds) == WARM_UP_TURNS + rig.size.questions:
                break
    ours, searching, turning = map(median, zip(*rounds[WARM_UP_TURNS:], strict=True))
    yield Figure(name="stock search", value=searching, unit="ms")
    yield Figure(name="bare turn", value=turning, unit="ms")
    yield Figure(name="prose turn", value=ours, unit="ms", baseline=2 * searching + turning, limit=1)


class Conversation:
    def __init__(self, client: Client, seed: int) -> None:
        self._client = client
        self._messages = questions.dialogue(random.Random(seed))
        self._id: str | None = None

    def talk(self, turns: int) -> None:
        for message in islice(self._messages, turns):
            self._id = self._client.ask(message, self._id)["conversation_id"]


def conversation(rig: Rig) -> Iterator[Figure]:
    """A late turn of a conversation against turn 10, and its second half's storage against its first."""
    last, early_times, late_times, halves = rig.size.last_turn, [], [], [0.0, 0.0]
    with serving(rig) as server, server.client() as client:
        for repeat in range(rig.size.repeats):
            young, old = Conversation(client, 2 * repeat), Conversation(client, 2 * repeat + 1)
            for half in (0, 1):
                before = _stored_kilobytes(server)
                old.talk((last - 1) // 2 + half)
                halves[half] += (_stored_kilobytes(server) - before) / ((last - 1) // 2 + half)
            young.talk(EARLY_TURN - 1)
            for _ in range(questions.SCRIPT_TURNS):  # one of each kind, from those turns on
                early_times.append(milliseconds(young.talk, 1))
                late_times.append(milliseconds(old.talk, 1))
    late, early = median(late_times), median(early_times)
    yield Figure(name=f"turn {last} / turn {EARLY_TURN}", value=late, unit="ms", baseline=early, limit=1.5)
    first, second = (total / rig.size.repeats for total in halves)
    yield Figure(
        name="stored a turn, second half / first", value=second, unit="kB", baseline=first, limit=1.1
    )


def _stored_kilobytes(server: Server) -> float:
    """By the database's own count, since the file's size lags behind its write-ahead log."""
    (file,) = server.data_dir.glob("*.sqlite3")
    with closing(sqlite3.connect(file)) as database:
        query = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
        return float(database.execute(query).fetchone()[0] / 1000)
