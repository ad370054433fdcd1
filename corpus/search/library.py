"""Search over our notes and the operator's own documents."""

import sqlite3
import threading
from collections.abc import Iterable, Sequence
from itertools import takewhile
from pathlib import Path, PurePath
from typing import TYPE_CHECKING

from corpus.ingest.documents import DOCUMENTS_FOLDER, Document, Outcome, Refused
from corpus.ingest.files import files_under, readable, unique_name
from corpus.search.answer import answer, with_second_answer
from corpus.search.entries import LANGUAGES, Evidence
from corpus.search.passages import Found, IndexUnavailable, Mode, ReportProgress
from corpus.search.question import Question, read_question, separate_questions
from corpus.search.ranking import rank
from corpus.text import Language

if TYPE_CHECKING:
    from corpus.search.index import Index


class Library:
    """Thread-safe, and safe beside other processes on the same folder or Chroma server.

    Nothing heavy is imported or opened until it is first needed.
    """

    def __init__(
        self, data_dir: Path, chroma_url: str | None = None, report_progress: ReportProgress | None = None
    ) -> None:
        self._data_dir = data_dir
        self._chroma_url = chroma_url
        self._report: ReportProgress = report_progress or (lambda description, done, total: None)
        self._lock = threading.Lock()
        self._opened: Index | None = None

    def search(
        self,
        query: str,
        language: Language,
        products: Sequence[str] = (),
        limit: int = 4,
        mode: Mode = "hybrid",
    ) -> Found:
        """The passages that answer `query`, leaning to `products`: the family ids under discussion."""
        if not any(map(str.isalnum, query)):
            return Found(passages=[])
        question, evidence, mode = self._evidence(query, language, products, mode)
        found = answer(question, evidence, mode, limit)
        for part in separate_questions(query) if found.passages else ():
            alone = answer(*self._evidence(part, language, sorted(question.discussed), mode), limit=1)
            found = with_second_answer(found, alone, limit)
        return found

    def search_own_files(self, query: str, language: Language, products: Sequence[str] = ()) -> Found:
        """The quotations that answer better than any note. With nothing ingested, nothing is loaded."""
        if not (self._chroma_url or any((self._data_dir / DOCUMENTS_FOLDER).glob("*.json"))):
            return Found(passages=[])
        passages = self.search(query, language, products).passages
        return Found(passages=list(takewhile(lambda passage: passage.kind == "quotation", passages)))

    def ranked_notes(self, query: str, language: Language, mode: Mode = "hybrid") -> list[str]:
        """The ids of the nearest notes, best first, whether or not they answer."""
        question, evidence, mode = self._evidence(query, language, (), mode)
        ranked = rank(evidence.notes, question, mode)
        return [candidate.entry.passage(language, score).id for candidate, score in ranked]

    def ingest(self, paths: Iterable[Path]) -> list[Outcome]:
        """Adds files, and the files in folders. One that is refused does not stop the others."""
        files = files_under(paths)
        outcomes: list[Outcome] = []
        replaced: list[Document] = []
        for done, path in enumerate(files):
            self._report("Ingesting files", done, len(files))
            try:
                outcomes.append(self._ingest_file(path, replaced))
            except Refused as refusal:
                outcomes.append(Outcome(name=readable(str(path)), cause=refusal.cause, reason=str(refusal)))
        if any(outcome.passages for outcome in outcomes):
            self._index.settle(replaced)
        self._report("Ingesting files", len(files), len(files))
        return outcomes

    def documents(self) -> list[Document]:
        """The ingested documents, by name. Raises IndexUnavailable."""
        return list(self._index.documents())

    def remove(self, name: str) -> bool:
        """Removes the document with this name or path, or all of a folder's. Raises IndexUnavailable."""
        documents = self.documents()
        if not name.strip():  # as a path, it would be the current folder
            return False
        origin = readable(str(Path(name).resolve()))
        named = [each for each in documents if each.name.casefold() == readable(name).casefold()] or [
            each for each in documents if PurePath(each.origin).is_relative_to(origin)
        ]
        for document in named:
            self._index.remove(document)
        if named:
            self._index.settle(named)
        return bool(named)

    def warm_up(self) -> None:
        """Does now what the first search would wait for."""
        for language in LANGUAGES:
            self.search("torque", language)

    def close(self) -> None:
        if self._opened:
            self._opened.close()

    @property
    def _index(self) -> "Index":
        with self._lock:
            if self._opened is None:
                from corpus.search.index import Index

                self._opened = Index(self._data_dir, self._chroma_url, self._report)
            return self._opened

    def _evidence(
        self, query: str, language: Language, products: Sequence[str], mode: Mode
    ) -> tuple[Question, Evidence, Mode]:
        question = read_question(readable(query), language, products, self._index.spellers[language])
        evidence = self._index.evidence(question, embed=mode != "keywords")
        return question, evidence, "keywords" if evidence.degraded else mode

    def _ingest_file(self, path: Path, replaced: list[Document]) -> Outcome:
        from corpus.ingest.reading import read_document

        document, warnings = read_document(path)
        try:
            if not self._index.embed(document):
                warnings.append("Until the embedding model can be downloaded, only keywords will find it.")
            stored = self._index.documents()
            document = document.model_copy(update={"name": unique_name(document, stored)})
            self._index.put(document)
        except (IndexUnavailable, OSError, sqlite3.Error) as error:
            raise Refused("not_stored", f"It could not be stored. {error}") from error
        earlier = [each for each in stored if each.origin == document.origin]
        replaced.extend(earlier)
        if not earlier and "/" in document.name:
            warnings.append("Another document has the same file name. Both are kept.")
        return Outcome(
            name=document.name, passages=document.passages, replaced=bool(earlier), warnings=warnings
        )
