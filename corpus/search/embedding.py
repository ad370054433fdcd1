"""Text to vectors, and what to do while the model cannot be had."""

import logging
import shutil
import threading
import time
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from corpus.search.model import install_model
from corpus.search.passages import ReportProgress

Vectors = NDArray[np.float32]

# Names the model and the way it is run. Vectors stored under another name are not used.
EMBEDDING = "minilm-l12-int8-1"
MAX_TOKENS = 192
THREADS = 2
RETRY_SECONDS = 60

logger = logging.getLogger(__name__)


class Encoder:
    def __init__(self, folder: Path) -> None:
        import ctranslate2
        from tokenizers import Tokenizer

        self._tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json"))
        self._tokenizer.enable_truncation(MAX_TOKENS)
        # One thread a batch: threads that share a batch spin for each other when the machine is busy.
        self._model = ctranslate2.Encoder(
            str(folder), compute_type="auto", intra_threads=1, inter_threads=THREADS
        )

    def encode(self, texts: Sequence[str]) -> Vectors:
        """A unit vector for each text: the mean of its tokens' states."""
        ids = [self._tokenizer.encode(text).ids for text in texts]
        states = np.asarray(self._model.forward_batch(ids).last_hidden_state)
        means = np.stack(
            [state[: len(tokens)].mean(axis=0) for state, tokens in zip(states, ids, strict=True)]
        )
        return np.asarray(means / np.linalg.norm(means, axis=1, keepdims=True), np.float32)


_shared_encoder = cache(Encoder)


class EncoderLoader:
    """Only the first attempt to get the model keeps a caller waiting. Later ones run in the background."""

    def __init__(self, cache_dir: Path, report: ReportProgress) -> None:
        self._folder = cache_dir / EMBEDDING
        self._report = report
        self._lock = threading.Lock()
        self.loaded: Encoder | None = None
        self._retry_at: float | None = None

    def encoder(self) -> Encoder | None:
        with self._lock:
            if self.loaded is None:
                if self._retry_at is None:
                    self._load()
                elif time.monotonic() >= self._retry_at:
                    self._retry_at = float("inf")
                    threading.Thread(target=self._load, name="embedding-model", daemon=True).start()
            return self.loaded

    def _load(self) -> None:
        try:
            self.loaded = self._installed() or self._install()
        except Exception as error:  # the hub, the network and the disk each have their own
            logger.warning("The embedding model is unavailable, so search uses keywords alone: %s", error)
            self._retry_at = time.monotonic() + RETRY_SECONDS

    def _installed(self) -> Encoder | None:
        if not self._folder.exists():
            return None
        try:
            return _shared_encoder(self._folder)
        except Exception as error:  # `tokenizers` raises nothing narrower
            logger.warning("The cached embedding model is damaged and will be fetched again: %s", error)
            shutil.rmtree(self._folder, ignore_errors=True)
            return None

    def _install(self) -> Encoder:
        install_model(self._folder, self._report)
        return _shared_encoder(self._folder)
