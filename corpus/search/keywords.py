"""BM25 in memory.

Ranking has to tell "the best there is" from "good enough", so it needs the share of the question that each
text matches. SQLite's FTS5 and bm25s give a score alone.
"""

import math
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import NDArray

SATURATION = 1.2  # BM25's k1
LENGTH_PENALTY = 0.5  # BM25's b
RAREST = 5.5  # the inverse frequency beyond which a term is no more telling


class KeywordIndex:
    """`background` adds its texts to the count of how common a term is, which a few texts cannot tell."""

    def __init__(self, texts: Iterable[list[str]], background: "KeywordIndex | None" = None) -> None:
        postings: defaultdict[str, array[int]] = defaultdict(lambda: array("i"))
        lengths = []
        for position, terms in enumerate(texts):
            lengths.append(len(terms))
            for term, count in Counter(terms).items():
                postings[term].extend((position, count))
        self._postings = dict(postings)  # position, count, position, count...
        relative_lengths = np.array(lengths) * len(lengths) / max(sum(lengths), 1)
        self._damping = SATURATION * (1 - LENGTH_PENALTY + LENGTH_PENALTY * relative_lengths)
        self._counted = (background,) if background else ()

    def __contains__(self, term: object) -> bool:
        return term in self._postings

    def rarity(self, term: str) -> float:
        """From 0 for a term that every text has, to 1."""
        indexes = (self, *self._counted)
        texts = sum(len(index._damping) for index in indexes)
        having = sum(len(index._postings.get(term, ())) // 2 for index in indexes)
        return min(math.log(1 + (texts - having + 0.5) / (having + 0.5)) / RAREST, 1)

    def sums(self, weights: Mapping[str, float]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """For each text, the weight of the terms that it has: plain, and scaled as in BM25."""
        plain, scaled = np.zeros((2, len(self._damping)))
        for term, weight in weights.items():
            if term in self._postings:
                positions, counts = np.frombuffer(self._postings[term], np.intc).reshape(-1, 2).T
                plain[positions] += weight
                scaled[positions] += weight * counts * (SATURATION + 1) / (counts + self._damping[positions])
        return plain, scaled

    def lacking(self, terms: Iterable[str]) -> NDArray[np.float64]:
        """For each text, the rarity of those of `terms` that it does not have, up to 1."""
        rarities = {term: self.rarity(term) for term in terms}
        return np.minimum(sum(rarities.values()) - self.sums(rarities)[0], 1)
