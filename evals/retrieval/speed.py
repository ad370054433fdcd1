"""Times a search beside a stock Chroma query, and with 10 and 100 times the corpus ingested."""

import resource
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack, closing
from datetime import UTC, datetime
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np

from corpus.ingest.documents import Document, Excerpt
from corpus.notes import notes
from corpus.search.chroma import ChromaFolder
from corpus.search.embedding import Encoder, EncoderLoader
from corpus.search.entries import LANGUAGES, Quotation
from corpus.search.index import user_cache_dir
from corpus.search.library import Library
from corpus.search.shelves import FolderShelf
from corpus.search.vector_cache import VectorCache
from corpus.text import Language
from evals.retrieval.scoring import load_questions

MULTIPLES = (1, 10, 100)
Search = Callable[[str, Language], object]


def shelve_copies(data_dir: Path, copies: int, encoder: Encoder) -> None:
    """Stores the notes' texts as documents. A copy's vectors are the first's plus noise, to save an hour."""
    noise = np.random.default_rng(0)
    for language in LANGUAGES:
        texts = [note.text[language] for note in notes().values()]
        vectors = np.concatenate([encoder.encode([text]) for text in texts])
        for copy in range(copies):
            name = f"{language}-{copy}.md"
            excerpts = tuple(Excerpt(text=f"{text} (R{copy})") for text in texts)
            document = Document(
                name=name,
                origin=name,
                title="",
                language=language,
                ingested_at=datetime.now(UTC),
                excerpts=excerpts,
            )
            FolderShelf(data_dir / "documents").put(document)
            embedded = [Quotation(document, at).embedded_texts()[0] for at in range(len(texts))]
            moved = (vectors + noise.normal(0, 0.02, vectors.shape)).astype(np.float32)
            VectorCache(data_dir / "index").store(dict(zip(embedded, moved, strict=True)))


def stock_search(chroma: ChromaFolder, encoder: Encoder) -> Search:
    """What a vector store's similarity search does: embed the question, and fetch four texts."""
    texts = [note.text[language] for note in notes().values() for language in LANGUAGES]
    collection = chroma.collection("stock")
    vectors = np.concatenate([encoder.encode([text]) for text in texts])
    collection.add([str(at) for at in range(len(texts))], vectors, documents=texts)
    return lambda query, language: collection.query(encoder.encode([query]), n_results=4)


def median_milliseconds(searches: dict[str, Search]) -> dict[str, float]:
    """The searches take turns, so that a busy machine slows them alike."""
    times: dict[str, list[float]] = {name: [] for name in searches}
    for each in load_questions("held-out"):
        for name, search in searches.items():
            start = time.perf_counter()
            search(each.question, each.language)
            times[name].append(1000 * (time.perf_counter() - start))
    return {name: median(taken) for name, taken in times.items()}


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> None:
    with ExitStack() as stack:
        root = Path(stack.enter_context(TemporaryDirectory()))
        encoder = EncoderLoader(user_cache_dir() or root, lambda *progress: None).encoder()
        if encoder is None:
            sys.exit("The embedding model is unavailable.")
        searches: dict[str, Search] = {}
        for copies in (0, *MULTIPLES):
            if copies:
                shelve_copies(root / str(copies), copies, encoder)
            library = stack.enter_context(closing(Library(root / str(copies))))
            library.warm_up()
            name = f"{copies} x ingested" if copies else "notes alone"
            searches[name] = library.search
            print(f"Ready: {name}. Peak memory so far: {peak_megabytes():.0f} MB", flush=True)
        searches["stock Chroma"] = stock_search(stack.enter_context(closing(ChromaFolder(root))), encoder)
        medians = median_milliseconds(searches)
    for name, taken in medians.items():
        ratios = (f"{taken / medians[base]:.2f} x {base}" for base in ("notes alone", "stock Chroma"))
        print(f"{name:<16}{taken:6.1f} ms   {'   '.join(ratios)}")


if __name__ == "__main__":
    main()
