"""Keeps Chroma's collections in step with the notes and the documents, and queries them."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from corpus.search.chroma import Chroma
from corpus.search.embedding import EMBEDDING, Encoder, Vectors
from corpus.search.passages import ReportProgress
from corpus.search.pool import Pool
from corpus.search.vector_cache import VectorCache, text_key

BATCH = 256

Nearest = dict[str, float]  # similarities by key, best first


class VectorSet:
    """One collection. A record is a text's key and its vector, so writing it twice does no harm."""

    def __init__(
        self, chroma: Chroma, name: str, cache_dir: Path, activity: str, report: ReportProgress
    ) -> None:
        self.name = f"acopla-{name}-{EMBEDDING}"
        self._cache = VectorCache(cache_dir)
        self.held: Pool | None = None  # what the collection is known to hold
        self._chroma = chroma
        self._activity = activity
        self._report = report

    def hold(self, pool: Pool, encoder: Encoder) -> None:
        """Adds what the collection lacks of `pool`."""
        present = set(self._keys())
        # On a server, a key that we do not know may belong to an ingest that is under way.
        if self._chroma.private:
            self._delete(sorted(present - pool.texts.keys()))
        missing = {key: text for key, text in pool.texts.items() if key not in present}
        for keys, vectors in self.embed(missing, encoder, self._activity):
            self.add(keys, vectors)
        self.held = pool

    def add(self, keys: list[str], vectors: Vectors) -> None:
        self._chroma.collection(self.name).upsert(keys, vectors)

    def drop(self, texts: Mapping[str, str]) -> None:
        """Deletes the vectors that `hold` leaves behind."""
        self._cache.forget(texts.values())
        if not self._chroma.private:
            self._delete(list(texts))

    def embed(
        self, texts: Mapping[str, str], encoder: Encoder, activity: str
    ) -> Iterator[tuple[list[str], Vectors]]:
        done = 0

        def advance(count: int) -> None:
            nonlocal done
            done += count
            self._report(activity, done, len(texts))

        for keys in _batches(list(texts)):
            yield keys, self._cache.vectors([texts[key] for key in keys], encoder, advance)

    def nearest(self, vector: Vectors, count: int) -> Nearest:
        if not self.held or not self.held.texts:
            return {}
        found = self._chroma.collection(self.name).query(vector, n_results=count, include=["distances"])
        assert found["distances"] is not None
        return {
            key: 1 - distance for key, distance in zip(found["ids"][0], found["distances"][0], strict=True)
        }

    def _delete(self, keys: list[str]) -> None:
        for batch in _batches(keys):
            self._chroma.collection(self.name).delete(batch)

    def _keys(self, page: int = 10_000) -> Iterator[str]:
        collection = self._chroma.collection(self.name)
        for offset in range(0, collection.count(), page):
            yield from collection.get(include=[], limit=page, offset=offset)["ids"]


def edition(pool: Pool) -> str:
    """Differs whenever the texts do, so that replicas of two releases can share a server."""
    return text_key("".join(sorted(pool.texts)))[:12]


def _batches(keys: list[str]) -> Iterator[list[str]]:
    return (keys[start : start + BATCH] for start in range(0, len(keys), BATCH))
