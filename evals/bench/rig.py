"""What every benchmark works with: the command under test, a scratch folder and the size of the run."""

import os
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import mkdtemp
from typing import TypeVar

Item = TypeVar("Item")


class BenchmarkError(Exception):
    """A benchmark cannot run, or what it timed was not the work it meant to time."""


@dataclass(frozen=True)
class Size:
    """The defaults are the full run."""

    questions: int = 400
    repeats: int = 9
    last_turn: int = 200
    notes: int | None = None  # how many stand for the corpus where a benchmark embeds it; None is all
    copies: tuple[int, int] = (10, 100)
    users: int = 100
    workers: tuple[int, ...] = (1, 2)
    llm_seconds: float = 1.0
    turns: int = 10_000


QUICK = Size(questions=60, repeats=3, last_turn=50, copies=(2, 5), users=20, workers=(1,), turns=1000)


@dataclass(frozen=True)
class Rig:
    command: Sequence[str]  # runs `acopla`
    folder: Path
    size: Size

    def new_folder(self) -> Path:
        return Path(mkdtemp(dir=self.folder))


def environment(data_dir: Path, **variables: str) -> dict[str, str]:
    """Without the operator's settings, so that no benchmark reaches their data or their LLM."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("ACOPLA_")}
    return inherited | variables | {"ACOPLA_DATA_DIR": str(data_dir)}


def milliseconds(action: Callable[[Item], object], item: Item) -> float:
    start = time.perf_counter()
    action(item)
    return 1000 * (time.perf_counter() - start)


def medians(actions: Sequence[Callable[[Item], object]], items: Iterable[Item]) -> list[float]:
    """Each action's median time over `items`. They take turns, so that a busy machine slows them alike."""
    rounds = [[milliseconds(action, item) for action in actions] for item in items]
    return [median(times) for times in zip(*rounds, strict=True)]
