"""A fixed set of entries, from which a question draws its candidates."""

from collections.abc import Mapping, Sequence

import numpy as np

from corpus.search.analyser import terms
from corpus.search.entries import Candidate, Entry, Match
from corpus.search.keywords import KeywordIndex
from corpus.search.question import Question, Weight
from corpus.search.vector_cache import text_key
from corpus.text import Language

KEYWORD_CANDIDATES = 30
VAGUENESS = 0.15  # added to the weight of a question, so that one weak word is never a full match


class Pool:
    """Notes and documents are pooled apart, so that no number of documents crowds a note out."""

    def __init__(self, entries: Sequence[Entry], background: "Pool | None" = None) -> None:
        self.entries = entries
        self.texts: dict[str, str] = {}  # everything to embed, by key
        self._positions: dict[str, list[int]] = {}
        self._background = background
        self._keywords: dict[Language, KeywordIndex] = {}
        self._headings: dict[Language, KeywordIndex] = {}
        for position, entry in enumerate(entries):
            for text in entry.embedded_texts():
                key = text_key(text)
                self.texts[key] = text
                self._positions.setdefault(key, []).append(position)

    def keywords(self, language: Language) -> KeywordIndex:
        """A document is stemmed as the question's language, whatever its own, so that names always match."""
        if language not in self._keywords:
            self._keywords[language] = KeywordIndex(
                (terms(entry.keyword_text(language), language) for entry in self.entries),
                self._background.keywords(language) if self._background else None,
            )
            self._headings[language] = KeywordIndex(
                terms(entry.heading_text(language), language) for entry in self.entries
            )
        return self._keywords[language]

    def candidates(
        self, question: Question, weights: Mapping[str, Weight], nearest: dict[str, float]
    ) -> list[Candidate]:
        """The best matches of the terms in `weights`, and the entries behind the keys in `nearest`."""
        if not self.entries:
            return []
        index = self.keywords(question.language)
        gains = {term: weight.gain * index.rarity(term) for term, weight in weights.items()}
        losses = {term: weight.loss * index.rarity(term) for term, weight in weights.items()}
        matched, scaled = index.sums(gains)
        missed = np.maximum(sum(losses.values()) - index.sums(losses)[0], 0)
        total = matched + missed + VAGUENESS
        in_heading, _ = self._headings[question.language].sums(gains)
        lacking = [index.lacking(each) for each in (question.focus, question.proper)]
        matches = np.stack([matched, missed, scaled / total, in_heading / total, *lacking], axis=1)

        best = np.flatnonzero(scaled)
        if len(best) > KEYWORD_CANDIDATES:
            best = best[np.argpartition(-scaled[best], KEYWORD_CANDIDATES)[:KEYWORD_CANDIDATES]]
        similarities = self._similarities(nearest)
        # All that is known of an entry beyond the nearest is that it is farther than the last of them.
        beyond = 0.85 * min(nearest.values(), default=0)
        return [
            Candidate(self.entries[at], similarities.get(at, beyond), Match(*matches[at].tolist()))
            for at in sorted({*best.tolist(), *similarities})
        ]

    def _similarities(self, nearest: dict[str, float]) -> dict[int, float]:
        similarities: dict[int, float] = {}
        for key, similarity in nearest.items():
            for position in self._positions.get(key, ())[:KEYWORD_CANDIDATES]:
                similarities.setdefault(position, similarity)
        return similarities
