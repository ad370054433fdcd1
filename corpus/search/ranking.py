"""Fuses what the embedding and the keywords found, and decides what is good enough to be an answer."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from corpus.search.entries import Candidate
from corpus.search.passages import Mode

# The embedding's part of a score; the keywords have the rest.
MEANING_WEIGHT: dict[Mode, float] = {"hybrid": 0.55, "embeddings": 1.0, "keywords": 0.0}

FLOOR: dict[Mode, float] = {"hybrid": 0.42, "embeddings": 0.5, "keywords": 0.3}
SAME_PRODUCT_BONUS = 0.05
OTHER_PRODUCT_PENALTY = 0.25


class Ranked(NamedTuple):
    candidate: Candidate
    score: float


def rank(candidates: Iterable[Candidate], products: Sequence[str], mode: Mode) -> list[Ranked]:
    """The notes that answer, best first."""
    scored = (Ranked(each, _relevance(each, mode) + _product_fit(each, products)) for each in candidates)
    answers = [each for each in scored if each.score >= FLOOR[mode]]
    return sorted(answers, key=lambda each: each.score, reverse=True)


def _relevance(candidate: Candidate, mode: Mode) -> float:
    keywords = (candidate.strength + candidate.coverage) / 2
    return MEANING_WEIGHT[mode] * candidate.similarity + (1 - MEANING_WEIGHT[mode]) * keywords


def _product_fit(candidate: Candidate, products: Sequence[str]) -> float:
    about = candidate.entry.products
    if not products or not about:
        return 0
    return SAME_PRODUCT_BONUS if set(about) & set(products) else -OTHER_PRODUCT_PENALTY
