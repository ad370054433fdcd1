"""BM25 in memory.

Ranking has to tell "the best there is" from "good enough", so it needs the share of the question that each
text matches. SQLite's FTS5 and bm25s give a score alone.
"""

import math
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

SATURATION = 1.2  # BM25's k1
LENGTH_PENALTY = 0.5  # BM25's b


class Match(NamedTuple):
    strength: float  # BM25, where 1 is a text of average length with each of the question's terms once
    coverage: float  # the share of the question's terms that the text has, weighted by rarity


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

    def __contains__(self, term: str) -> bool:
        return term in self._postings

    def search(self, terms: list[str], limit: int, also: Iterable[int] = ()) -> dict[int, Match]:
        """The `limit` best matches by position, and those at the positions in `also`."""
        rarities = {term: self._rarity(term) for term in terms}
        total = sum(rarities.values())
        strength, coverage = np.zeros((2, len(self._damping)))
        for term, rarity in rarities.items():
            if term in self._postings:
                positions, counts = np.frombuffer(self._postings[term], np.intc).reshape(-1, 2).T
                share = rarity / total
                strength[positions] += share * counts * (SATURATION + 1) / (counts + self._damping[positions])
                coverage[positions] += share
        best = np.flatnonzero(strength)
        if len(best) > limit:
            best = best[np.argpartition(-strength[best], limit)[:limit]]
        return {at: Match(float(strength[at]), float(coverage[at])) for at in [*best.tolist(), *also]}

    def _rarity(self, term: str) -> float:
        indexes = (self, *self._counted)
        texts = sum(len(index._damping) for index in indexes)
        having = sum(len(index._postings.get(term, ())) // 2 for index in indexes)
        return math.log(1 + (texts - having + 0.5) / (having + 0.5))
