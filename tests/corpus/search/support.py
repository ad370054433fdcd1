"""Two notes in place of the whole corpus, and real processes to run beside a test."""

import socket
import subprocess
import sys
import time
from pathlib import Path

import httpx

from corpus.notes import Note

GREASE_QUESTION = "Qual graxa usar no AEE?"
STOCK = "O elemento da bomba P-101 tem o código de estoque ZK-7731."
PAINT = "As proteções dos acoplamentos são pintadas de amarelo, com duas demãos de epóxi."


def note(id, product, pt, en):
    return Note(
        id=id,
        source="acionac-aee",
        section="1",
        products=(product,),
        title={"pt": pt[0], "en": en[0]},
        text={"pt": pt[1], "en": en[1]},
    )


def use_few_notes(patch=setattr):
    from corpus.search import index

    few = {
        "grease": note(
            "grease",
            "aee",
            (GREASE_QUESTION, "O AEE usa graxa de extrema pressão."),
            ("Which grease for the AEE?", "The AEE takes an extreme-pressure grease."),
        ),
        "belts": note(
            "belts",
            "ac",
            ("Como trocar as correias?", "Solte os parafusos e troque as correias."),
            ("How are the belts changed?", "Loosen the bolts and change the belts."),
        ),
    }
    patch(index, "notes", lambda: few)
    return few


def texts(library, query, language="pt", **options):
    found = library.search(query, language, **options)
    assert found.degraded is None
    return [passage.text for passage in found.passages]


def start_ingest(data_dir, *paths, chroma_url=None, before=""):
    """Ingests in a process of its own, after running the code in `before`."""
    code = f"""
from pathlib import Path
from corpus.search.library import Library
from tests.corpus.search.support import use_few_notes
use_few_notes()
{before}
outcomes = Library(Path({str(data_dir)!r}), {chroma_url!r}).ingest({list(map(str, paths))!r})
assert all(outcome.passages for outcome in outcomes), outcomes
"""
    return subprocess.Popen([sys.executable, "-c", code], cwd=Path(__file__).parents[3])


def eventually(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class ChromaProcess:
    def __init__(self, folder):
        self.folder = folder
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"

    def start(self):
        command = [Path(sys.executable).with_name("chroma"), "run", "--host", "127.0.0.1"]
        options = ["--port", str(self.port), "--path", self.folder]
        self.process = subprocess.Popen([*command, *options], stdout=subprocess.DEVNULL)
        eventually(self._answers)

    def stop(self):
        self.process.kill()
        self.process.wait()

    def _answers(self):
        try:
            return httpx.get(f"{self.url}/api/v2/heartbeat").is_success
        except httpx.TransportError:
            return False
