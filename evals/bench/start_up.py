"""The command, from the start of its process to the exit."""

import random
import subprocess
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path

from evals.bench import questions
from evals.bench.figures import Figure
from evals.bench.rig import BenchmarkError, Rig, environment, medians

SEARCH_PACKAGES = {"chromadb", "ctranslate2", "tokenizers"}
AGENT_PACKAGES = {"langchain", "langchain_core", "langgraph"}
IMPORT_ALONE = [sys.executable, "-c", "import langchain.agents"]


def start_up(rig: Rig) -> Iterator[Figure]:
    """`acopla ask` against importing langchain.agents, and what it and `--help` import."""
    run = partial(_run, rig.new_folder())
    texts = (each.text for each in questions.selections(random.Random(3)))
    # This first run also creates the database, which a user's later ones find there.
    asking = _packages(run([*rig.command, "ask", next(texts)], PYTHONPROFILEIMPORTTIME="1"))
    helping = _packages(run([*rig.command, "--help"], PYTHONPROFILEIMPORTTIME="1"))
    if not asking >= AGENT_PACKAGES:
        raise BenchmarkError("Python did not list the command's imports.")
    ours, theirs = medians(
        [lambda text: run([*rig.command, "ask", text]), lambda text: run(IMPORT_ALONE)],
        islice(texts, rig.size.repeats),
    )
    yield Figure(name="ask for a selection", value=ours, unit="ms", baseline=theirs, limit=1.5)
    yield Figure(name="search packages that it imports", value=len(asking & SEARCH_PACKAGES), limit=0)
    heavy = helping & (SEARCH_PACKAGES | AGENT_PACKAGES)
    yield Figure(name="search and agent packages that --help imports", value=len(heavy), limit=0)


def _run(data_dir: Path, command: Sequence[str], **variables: str) -> str:
    """Its standard error."""
    done = subprocess.run(command, env=environment(data_dir, **variables), capture_output=True, text=True)
    if done.returncode:
        raise BenchmarkError(f"The command failed: {done.stderr[-300:]}")
    return done.stderr


def _packages(import_times: str) -> set[str]:
    return {line.rpartition("|")[2].strip().partition(".")[0] for line in import_times.splitlines()}
