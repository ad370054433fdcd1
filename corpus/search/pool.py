"""A fixed set of entries, from which a question draws its candidates."""

from collections.abc import Sequence

from corpus.search.analyser import terms
from corpus.search.entries import Candidate, Entry
from corpus.search.keywords import KeywordIndex
from corpus.search.vector_cache import text_key
from corpus.text import Language

KEYWORD_CANDIDATES = 30


class Pool:
    """Notes and documents are pooled apart, so that no number of documents crowds a note out."""

    def __init__(self, entries: Sequence[Entry], background: "Pool | None" = None) -> None:
        self.entries = entries
        self.texts: dict[str, str] = {}  # everything to embed, by key
        self._positions: dict[str, list[int]] = {}
        self._background = background
        self._keywords: dict[Language, KeywordIndex] = {}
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
        return self._keywords[language]

    def candidates(self, words: list[str], language: Language, nearest: dict[str, float]) -> list[Candidate]:
        """The best matches of `words`, and the entries behind `nearest`: similarities by key, best first."""
        similarities: dict[int, float] = {}
        for key, similarity in nearest.items():
            for position in self._positions.get(key, ())[:KEYWORD_CANDIDATES]:
                similarities.setdefault(position, similarity)
        # All that is known of an entry beyond the nearest is that it is farther than the last of them.
        beyond = 0.8 * min(nearest.values(), default=0)
        matches = self.keywords(language).search(words, KEYWORD_CANDIDATES, also=similarities)
        return [
            Candidate(self.entries[position], similarities.get(position, beyond), *match)
            for position, match in sorted(matches.items())
        ]
