"""The two kinds of thing that can be found, and what of each is embedded and matched by keyword."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import ClassVar, NamedTuple, get_args

from corpus.ingest.documents import Document, Excerpt
from corpus.notes import Note
from corpus.search.names import without_names
from corpus.search.passages import Degraded, Kind, Passage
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

    @property
    def gap(self) -> bool:
        return self.note.gap

    def embedded_texts(self) -> list[str]:
        """Each has its own vector, and the nearest stands for the note."""
        return [
            without_names(text, language).lower()
            for language in LANGUAGES
            for title in [self.note.title[language]]
            for text in (
                title,
                f"{title}. {self.note.text[language]}",
                f"{title} {', '.join(self.note.words[language])}".strip(),
                *self.note.questions[language],
            )
        ]

    def heading_text(self, language: Language) -> str:
        """What says which question it answers, as against what it merely mentions."""
        note = self.note
        phrases = [note.title[language], *note.questions[language], *note.words[language]]
        return without_names("\n".join(phrases), language)

    def keyword_text(self, language: Language) -> str:
        return f"{self.heading_text(language)}\n{without_names(self.note.text[language], language)}"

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
    gap: ClassVar[bool] = False
    document: Document
    position: int

    @property
    def excerpt(self) -> Excerpt:
        return self.document.excerpts[self.position]

    @property
    def products(self) -> Sequence[str]:
        return self.excerpt.products

    def embedded_texts(self) -> list[str]:
        return [without_names(self.excerpt.headed_text, self.document.language).lower()]

    def heading_text(self, language: Language) -> str:
        return self.excerpt.heading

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


class Match(NamedTuple):
    """How an entry meets the question's terms, each weighed by its rarity and its part in the question."""

    matched: float  # the weight of the terms that it has
    missed: float  # and of those that it lacks
    strength: float  # BM25, where 1 is a text of average length with each term once
    in_heading: float  # the share of the weight that its heading has
    lacks_focus: float  # the rarity of the thing asked for, if it does not have it
    lacks_name: float  # the same for the names and codes in the question

    @property
    def coverage(self) -> float:
        return self.matched / (self.matched + self.missed or 1)


class Candidate(NamedTuple):
    entry: Entry
    similarity: float  # the cosine between the question and the entry's nearest text
    match: Match


class Evidence(NamedTuple):
    notes: list[Candidate]
    quotations: list[Candidate]
    new_terms: frozenset[str]  # the question's terms that no note has
    degraded: Degraded | None  # if so, the candidates come from keywords alone
