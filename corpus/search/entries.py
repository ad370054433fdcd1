"""The two kinds of thing that can be found, and what of each is embedded and matched by keyword."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import ClassVar, NamedTuple, get_args

from corpus.ingest.documents import Document, Excerpt
from corpus.notes import Note
from corpus.search.passages import Kind, Passage
from corpus.text import Language

LANGUAGES: tuple[Language, ...] = get_args(Language)


@dataclass(frozen=True, slots=True)
class Summary:
    """One of our notes."""

    kind: ClassVar[Kind] = "summary"
    note: Note

    @property
    def products(self) -> Sequence[str]:
        return self.note.products

    def embedded_texts(self) -> list[str]:
        """Each has its own vector, and the nearest stands for the note."""
        note = self.note
        return [
            text
            for language in LANGUAGES
            for title in [note.title[language]]
            for text in (title, f"{title}. {note.text[language]}", *note.questions[language])
        ]

    def keyword_text(self, language: Language) -> str:
        note = self.note
        return "\n".join(
            [note.title[language], note.text[language], *note.questions[language], *note.words[language]]
        )

    def passage(self, language: Language, score: float) -> Passage:
        note = self.note
        return Passage(
            id=note.id,
            source=note.source,
            section=note.section,
            title=note.title[language],
            text=note.text[language],
            kind=self.kind,
            gap=note.gap,
            also=note.also,
            score=score,
        )


@dataclass(frozen=True, slots=True)
class Quotation:
    """A passage of an ingested document."""

    kind: ClassVar[Kind] = "quotation"
    document: Document
    position: int

    @property
    def excerpt(self) -> Excerpt:
        return self.document.excerpts[self.position]

    @property
    def products(self) -> Sequence[str]:
        return self.excerpt.products

    def embedded_texts(self) -> list[str]:
        return [self.excerpt.headed_text]

    def keyword_text(self, language: Language) -> str:
        names = PurePath(self.document.name).stem, self.document.title
        return "\n".join(dict.fromkeys([*names, *self.excerpt.headings, self.excerpt.text]))

    def passage(self, language: Language, score: float) -> Passage:
        return Passage(
            id=f"{self.document.name}#{self.position + 1}",
            source=self.document.name,
            section=self.excerpt.place,
            title=self.excerpt.heading or self.document.title or self.document.name,
            text=self.excerpt.text,
            kind=self.kind,
            score=score,
        )


Entry = Summary | Quotation


class Candidate(NamedTuple):
    entry: Entry
    similarity: float  # the cosine between the question and the entry's nearest text
    strength: float  # these two are a `keywords.Match`
    coverage: float
