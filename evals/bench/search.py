"""Search, as the operator's own documents pile up."""

import random
from collections.abc import Iterator
from contextlib import ExitStack, closing
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

import numpy as np

from corpus.ingest.documents import Document, Excerpt
from corpus.search.entries import LANGUAGES, Quotation
from corpus.search.library import Library
from corpus.search.shelves import FolderShelf
from corpus.search.vector_cache import VectorCache
from evals.bench import questions
from evals.bench.baselines import corpus_texts, encoder
from evals.bench.figures import Figure
from evals.bench.rig import BenchmarkError, Rig, medians
from evals.retrieval.scoring import Labelled

LIMITS = (1.5, 3)


def search(rig: Rig) -> Iterator[Figure]:
    """A search with many times the corpus ingested, against one over the corpus alone."""
    with ExitStack() as stack:
        searches = []
        for copies in (0, *rig.size.copies):
            folder = rig.new_folder()
            if copies:
                _shelve_copies(rig, folder, copies)
            library = stack.enter_context(closing(Library(folder)))
            library.warm_up()
            searches.append(partial(_search, library))
        alone, *grown = medians(searches, questions.prose(random.Random(7))[: rig.size.questions])
    passages = sum(len(corpus_texts(rig, language)) for language in LANGUAGES)
    for copies, taken, limit in zip(rig.size.copies, grown, LIMITS, strict=True):
        name = f"{copies} × the corpus ({copies * passages} passages)"
        yield Figure(name=name, value=taken, unit="ms", baseline=alone, limit=limit)


def _search(library: Library, asked: Labelled) -> None:
    if degraded := library.search(asked.question, asked.language).degraded:
        raise BenchmarkError(f"The search was not a whole one: {degraded}.")


def _shelve_copies(rig: Rig, data_dir: Path, copies: int) -> None:
    """Stores the notes' texts as documents. A copy's vectors are the first's plus noise, to save an hour."""
    noise, embedding = np.random.default_rng(0), encoder(rig)
    for language in LANGUAGES:
        texts = corpus_texts(rig, language)
        vectors = np.concatenate([embedding.encode([text]) for text in texts])
        for copy in range(copies):
            name = f"{language}-{copy}.md"
            document = Document(
                name=name,
                origin=name,
                title="",
                language=language,
                ingested_at=datetime.now(UTC),
                excerpts=tuple(Excerpt(text=f"{text} (R{copy})") for text in texts),
            )
            FolderShelf(data_dir / "documents").put(document)
            embedded = [Quotation(document, at).embedded_texts()[0] for at in range(len(texts))]
            moved = (vectors + noise.normal(0, 0.02, vectors.shape)).astype(np.float32)
            VectorCache(data_dir / "index").store(dict(zip(embedded, moved, strict=True)))
