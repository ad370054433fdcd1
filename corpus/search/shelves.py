"""Where ingested documents are kept. Every index can be rebuilt from here.

A document is one record, written in one step, so it is there whole or not at all.
"""

import logging
import os
import uuid
from abc import ABC, abstractmethod
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from filelock import FileLock
from pydantic import ValidationError

from corpus.ingest.documents import Document

if TYPE_CHECKING:
    from chromadb import Collection

    from corpus.search.chroma import Chroma

logger = logging.getLogger(__name__)


class Shelf(ABC):
    def __init__(self) -> None:
        self._loaded: dict[str, Document | None] = {}
        self._stamps_seen: dict[str, str] = {}
        self.documents: list[Document] = []  # as of the last refresh, which replaces the list if it differs

    def refresh(self) -> list[Document]:
        """Catches up with other processes, reading only what they changed."""
        stamps = self._stamps()
        if stamps != self._stamps_seen:
            self._loaded = {
                key: self._loaded[key] if self._stamps_seen.get(key) == stamp else self._load(key)
                for key, stamp in stamps.items()
            }
            self._stamps_seen = stamps
            readable = (document for document in self._loaded.values() if document)
            self.documents = sorted(readable, key=lambda document: document.name)
        return self.documents

    def _load(self, key: str) -> Document | None:
        try:
            record = self._read(key)
            return None if record is None else Document.model_validate_json(record)
        except ValidationError:
            logger.warning("The stored document %s is damaged and is left out. Ingest its file again.", key)
            return None

    @abstractmethod
    def put(self, document: Document) -> None: ...

    @abstractmethod
    def remove(self, document: Document) -> None: ...

    @abstractmethod
    def _stamps(self) -> dict[str, str]:
        """For each document's key, a text that changes whenever the document does."""

    @abstractmethod
    def _read(self, key: str) -> str | bytes | None: ...


class FolderShelf(Shelf):
    """A JSON file for each document."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self._folder = folder

    def put(self, document: Document) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        draft = self._folder / "draft"
        with FileLock(draft.with_suffix(".lock")):
            with draft.open("wb") as file:
                file.write(document.model_dump_json().encode())
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self._folder / f"{document.key}.json")

    def remove(self, document: Document) -> None:
        (self._folder / f"{document.key}.json").unlink(missing_ok=True)

    def _stamps(self) -> dict[str, str]:
        stamps = {}
        with suppress(FileNotFoundError), os.scandir(self._folder) as files:
            for file in files:
                if file.name.endswith(".json"):
                    with suppress(FileNotFoundError):
                        status = file.stat()
                        stamps[file.name.removesuffix(".json")] = f"{status.st_ino} {status.st_mtime_ns}"
        return stamps

    def _read(self, key: str) -> bytes | None:
        with suppress(FileNotFoundError):
            return (self._folder / f"{key}.json").read_bytes()
        return None


class ServerShelf(Shelf):
    """A collection on the Chroma server, which all replicas read.

    Each write also stamps one extra record, so that asking whether anything changed is a single small read.
    Chroma cannot delete one record and stamp another in one step, so a removal leaves an empty record.
    """

    LAST_WRITE = "last-write"

    def __init__(self, chroma: "Chroma") -> None:
        super().__init__()
        self._chroma = chroma
        self._last_write: dict[str, str] = {}
        self._all_stamps: dict[str, str] = {}

    def put(self, document: Document) -> None:
        self._write(document.key, document.model_dump_json())

    def remove(self, document: Document) -> None:
        self._write(document.key, "")

    @property
    def _collection(self) -> "Collection":
        return self._chroma.collection("acopla-documents")

    def _write(self, key: str, record: str) -> None:
        self._collection.upsert(
            ids=[key, self.LAST_WRITE],
            documents=[record, ""],
            metadatas=[{"stamp": uuid.uuid4().hex}] * 2,
            embeddings=[[1.0]] * 2,  # type: ignore[arg-type]  # Chroma takes no record without a vector
        )

    def _stamps(self) -> dict[str, str]:
        last_write = self._stamps_of([self.LAST_WRITE])
        if last_write != self._last_write:
            self._all_stamps, self._last_write = self._stamps_of(None), last_write
        return self._all_stamps

    def _stamps_of(self, keys: list[str] | None) -> dict[str, str]:
        records = self._collection.get(keys, include=["metadatas"])
        stamps = (str(metadata["stamp"]) for metadata in records["metadatas"] or ())
        return dict(zip(records["ids"], stamps, strict=True))

    def _read(self, key: str) -> str | None:
        records = self._collection.get([key], include=["documents"])["documents"]
        return records[0] if records and records[0] else None
