"""What a search returns. Light to import."""

from collections.abc import Callable
from typing import Literal

from pydantic import BaseModel

Mode = Literal["hybrid", "embeddings", "keywords"]
Kind = Literal["summary", "quotation"]  # our note on a section, or an ingested file's own words
Degraded = Literal["embedding_unavailable", "index_unavailable"]
ReportProgress = Callable[[str, int, int], None]  # description, done, total


class Passage(BaseModel):
    id: str
    source: str  # a source id, or an ingested file's name
    section: str  # for a file, its page or heading; empty if it has neither
    title: str
    text: str
    kind: Kind
    gap: bool = False  # the note says that the documents do not cover its topic
    also: dict[str, str] = {}  # source -> section, where a note draws on further documents
    score: float  # comparable within a kind only


class Found(BaseModel):
    passages: list[Passage]  # best first; empty when nothing answers
    related: list[str] = []  # then, the titles of the notes that came close
    degraded: Degraded | None = None


class IndexUnavailable(Exception):
    """Chroma, or the folder of ingested documents, cannot be used now. The message says why."""
