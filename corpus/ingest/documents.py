"""An ingested document, and what became of a file. Light to import."""

import hashlib
from datetime import datetime
from typing import Literal

from pydantic import BaseModel

from corpus.text import Language

DOCUMENTS_FOLDER = "documents"  # in the data folder
Cause = Literal[
    "missing", "unsupported", "unreadable", "empty", "scanned", "encrypted", "oversized", "not_stored"
]


class Refused(Exception):
    """A file cannot go in. The message says why, and what to do about it."""

    def __init__(self, cause: Cause, reason: str) -> None:
        super().__init__(reason)
        self.cause = cause


class Excerpt(BaseModel, frozen=True):
    text: str
    headings: tuple[str, ...] = ()  # outermost first
    page: int | None = None
    products: tuple[str, ...] = ()  # the coupling families that it is about

    @property
    def heading(self) -> str:
        return self.headings[-1].rstrip(":") if self.headings else ""

    @property
    def place(self) -> str:
        return f"p. {self.page}" if self.page else self.heading

    @property
    def headed_text(self) -> str:
        return "\n".join([*self.headings[-2:], self.text])


class Document(BaseModel, frozen=True):
    name: str  # as cited
    origin: str  # the file's full path, which is the document's identity
    title: str
    language: Language
    original_of: str | None = None  # the source id, if this is a copy of one of our five documents
    ingested_at: datetime
    excerpts: tuple[Excerpt, ...]

    @property
    def key(self) -> str:
        return hashlib.blake2b(self.origin.encode(), digest_size=12).hexdigest()

    @property
    def passages(self) -> int:
        return len(self.excerpts)


class Outcome(BaseModel):
    name: str
    passages: int = 0
    replaced: bool = False
    cause: Cause | None = None  # set when the file was refused...
    reason: str = ""  # ...with this sentence for the operator
    warnings: list[str] = []
