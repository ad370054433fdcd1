"""Vectors on disk, keyed by their text's hash, so that no text is embedded twice."""

import hashlib
import logging
import sqlite3
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import numpy as np
from filelock import FileLock

from corpus.search.embedding import EMBEDDING, THREADS, Encoder, Vectors

BATCH = 8

logger = logging.getLogger(__name__)


def text_key(text: str) -> str:
    return hashlib.blake2b(text.encode(), digest_size=12).hexdigest()


class VectorCache:
    """Safe to share between processes, and to delete."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / f"vectors-{EMBEDDING}.sqlite3"
        self._checked = False

    def vectors(self, texts: Sequence[str], encoder: Encoder, advance: Callable[[int], None]) -> Vectors:
        """Embeds the texts that are new. `advance` is told how many more are done."""
        found = self._read(texts)
        advance(len(found))
        if missing := set(texts) - found.keys():
            # Workers that start together would otherwise each embed the same texts.
            with FileLock(self._path.with_suffix(".lock")):
                meanwhile = self._read(missing)
                advance(len(meanwhile))
                found |= meanwhile | self._embed(missing - meanwhile.keys(), encoder, advance)
        return np.stack([found[text] for text in texts])

    def store(self, vectors: Mapping[str, Vectors]) -> None:
        with self._opened() as database:
            rows = ((text_key(text), vector.tobytes()) for text, vector in vectors.items())
            database.executemany("INSERT OR REPLACE INTO vectors VALUES (?, ?)", rows)

    def forget(self, texts: Iterable[str]) -> None:
        with self._opened() as database:
            database.executemany("DELETE FROM vectors WHERE key = ?", ((text_key(text),) for text in texts))

    def _read(self, texts: Iterable[str]) -> dict[str, Vectors]:
        with self._opened() as database:
            return {
                text: np.frombuffer(vector, np.float32)
                for text in texts
                for (vector,) in database.execute(
                    "SELECT vector FROM vectors WHERE key = ?", [text_key(text)]
                )
            }

    def _embed(self, texts: set[str], encoder: Encoder, advance: Callable[[int], None]) -> dict[str, Vectors]:
        by_length = sorted(texts, key=lambda text: (len(text), text))  # so that a batch needs little padding
        batches = [by_length[start : start + BATCH] for start in range(0, len(texts), BATCH)]
        made: dict[str, Vectors] = {}
        with ThreadPoolExecutor(THREADS) as threads:
            for batch, vectors in zip(batches, threads.map(encoder.encode, batches), strict=True):
                made.update(zip(batch, vectors, strict=True))
                advance(len(batch))
        self.store(made)
        return made

    @contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        if not self._checked:
            self._discard_if_damaged()
            self._checked = True
        try:
            with closing(sqlite3.connect(self._path, timeout=30)) as database, database:
                database.execute("CREATE TABLE IF NOT EXISTS vectors (key TEXT PRIMARY KEY, vector BLOB)")
                yield database
        except sqlite3.DatabaseError:
            self._checked = False
            raise

    def _discard_if_damaged(self) -> None:
        with suppress(sqlite3.DatabaseError), closing(sqlite3.connect(self._path, timeout=30)) as database:
            if database.execute("PRAGMA quick_check").fetchone() == ("ok",):
                return
        logger.warning("%s is damaged and will be filled again", self._path)
        self._path.unlink(missing_ok=True)
