"""Everything that is stored for search, kept in step and mended after a failure."""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

import httpx
from platformdirs import user_cache_path

from corpus.ingest.documents import DOCUMENTS_FOLDER, Document
from corpus.ingest.originals import quotable
from corpus.notes import notes
from corpus.search.chroma import Chroma, ChromaFolder, ChromaServer
from corpus.search.embedding import Encoder, EncoderLoader, Vectors
from corpus.search.entries import LANGUAGES, Evidence, Quotation, Summary
from corpus.search.passages import Degraded, IndexUnavailable, ReportProgress
from corpus.search.pool import Pool
from corpus.search.question import Question
from corpus.search.shelves import FolderShelf, ServerShelf, Shelf
from corpus.search.spelling import Speller
from corpus.search.vectors import Nearest, VectorSet, edition

NEAREST_NOTE_TEXTS = 100  # a note has about ten
NEAREST_QUOTATIONS = 20
RETRY_SECONDS = 3

T = TypeVar("T")
logger = logging.getLogger(__name__)


class Index:
    """Embedding, the slow part, runs outside the lock that guards all the rest."""

    def __init__(self, data_dir: Path, chroma_url: str | None, report: ReportProgress) -> None:
        index_dir = data_dir / "index"
        cache_dir = user_cache_dir() or index_dir
        self._chroma: Chroma = ChromaServer(chroma_url) if chroma_url else ChromaFolder(index_dir / "chroma")
        self._shelf: Shelf = (
            ServerShelf(self._chroma) if chroma_url else FolderShelf(data_dir / DOCUMENTS_FOLDER)
        )
        self._loader = EncoderLoader(cache_dir, report)
        self._notes = Pool([Summary(note) for note in notes().values()])
        self.spellers = {
            language: Speller((entry.keyword_text(language) for entry in self._notes.entries), language)
            for language in LANGUAGES
        }
        self._pooled = self._shelf.documents
        self._quotations = self._pool(self._pooled)
        self._note_vectors = VectorSet(
            self._chroma, f"notes-{edition(self._notes)}", cache_dir, "Indexing the notes", report
        )
        self._quotation_vectors = VectorSet(self._chroma, "passages", index_dir, "Indexing documents", report)
        self._lock = threading.Lock()
        self._retry_at = 0.0

    def evidence(self, question: Question, embed: bool) -> Evidence:
        encoder = self._loader.encoder() if embed else None
        vector = encoder.encode([question.topic]) if encoder else None
        degraded: Degraded | None = "embedding_unavailable" if embed and not encoder else None
        with self._lock:
            nearest = None
            if time.monotonic() >= self._retry_at:
                with suppress(IndexUnavailable):
                    nearest = self._mending(lambda: self._nearest(vector, encoder))
            if nearest is None:
                nearest, degraded = ({}, {}), "index_unavailable"
            as_typed = question.weights_as_typed(self._quotations.keywords(question.language))
            in_notes = self._notes.keywords(question.language)
            return Evidence(
                notes=self._notes.candidates(question, question.weights, nearest[0]),
                quotations=self._quotations.candidates(question, as_typed, nearest[1]),
                new_terms=frozenset(term for term in question.weights if term not in in_notes),
                degraded=degraded,
            )

    def documents(self) -> list[Document]:
        with self._lock:
            return self._mending(self._shelf.refresh)

    def embed(self, document: Document) -> bool:
        """Makes the vectors before the document is stored, so that no search has to wait for them."""
        encoder = self._loader.encoder()
        if encoder:
            texts = self._pool([document]).texts
            for batch in self._quotation_vectors.embed(texts, encoder, f"Embedding {document.name}"):
                if not self._chroma.private:
                    with self._lock:
                        self._mending(partial(self._quotation_vectors.add, *batch))
        return encoder is not None

    def put(self, document: Document) -> None:
        with self._lock:
            self._mending(lambda: self._shelf.put(document))

    def remove(self, document: Document) -> None:
        with self._lock:
            self._mending(lambda: self._shelf.remove(document))

    def settle(self, gone: Iterable[Document]) -> None:
        """Brings the vectors up to date now, and drops those that only the `gone` documents used."""
        with self._lock, suppress(IndexUnavailable):  # the next search would catch up as well
            self._mending(lambda: self._settle(self._pool(gone)))

    def close(self) -> None:
        with self._lock:
            self._chroma.close()
            self._note_vectors.held = self._quotation_vectors.held = None

    def _pool(self, documents: Iterable[Document]) -> Pool:
        quotations = [Quotation(each, position) for each in documents for position in quotable(each)]
        return Pool(quotations, background=self._notes)

    def _nearest(self, vector: Vectors | None, encoder: Encoder | None) -> tuple[Nearest, Nearest]:
        self._catch_up(encoder)
        if vector is None:
            return {}, {}
        return (
            self._note_vectors.nearest(vector, NEAREST_NOTE_TEXTS),
            self._quotation_vectors.nearest(vector, NEAREST_QUOTATIONS),
        )

    def _settle(self, gone: Pool) -> None:
        self._catch_up(self._loader.loaded)
        unused = {key: text for key, text in gone.texts.items() if key not in self._quotations.texts}
        self._quotation_vectors.drop(unused)

    def _catch_up(self, encoder: Encoder | None) -> None:
        if self._shelf.refresh() is not self._pooled:
            self._pooled = self._shelf.documents
            self._quotations = self._pool(self._pooled)
        wanted = {self._note_vectors: self._notes, self._quotation_vectors: self._quotations}
        behind = {vectors: pool for vectors, pool in wanted.items() if vectors.held is not pool}
        if encoder and behind:
            with self._chroma.updating({vectors.name for vectors in wanted}):
                for vectors, pool in behind.items():
                    vectors.hold(pool, encoder)

    def _mending(self, action: Callable[[], T], second_try: bool = False) -> T:
        """Runs `action`, and once more from a fresh start if it fails, unless it failed by waiting."""
        try:
            result = action()
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # a panic in Chroma's Rust core is no Exception
            self._chroma.reset()
            self._note_vectors.held = self._quotation_vectors.held = None
            if not second_try and not isinstance(error, httpx.TimeoutException):
                return self._mending(action, second_try=True)
            self._retry_at = time.monotonic() + RETRY_SECONDS
            failure = IndexUnavailable(f"{self._chroma} is unavailable: {error}")
            logger.warning("%s", failure)
            raise failure from error
        self._retry_at = 0
        return result


def user_cache_dir() -> Path | None:
    with suppress(OSError):
        folder = user_cache_path("acopla", ensure_exists=True)
        if os.access(folder, os.W_OK):
            return folder
    return None
