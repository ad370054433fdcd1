"""Fuses what the embedding and the keywords found, and decides what is good enough to be an answer.

A score is roughly the log-odds that the note answers the question, so the floor is zero. The weights come
from a logistic fit to `evals/retrieval/tuning.jsonl`; `python -m evals.retrieval` shows a change's effect.
"""

from collections.abc import Iterable
from math import sqrt
from typing import NamedTuple

from corpus.search.entries import Candidate
from corpus.search.passages import Mode
from corpus.search.question import Question


class Signals(NamedTuple):
    constant: float
    similarity: float
    strength: float
    in_heading: float
    matched: float  # grows with the question's telling words that the note has
    missed: float  # and with those that it lacks
    lacks_focus: float


WEIGHTS: dict[Mode, Signals] = {
    "hybrid": Signals(-9.6, 10.7, 2.1, 2.9, 2.5, -0.4, -1.9),
    "embeddings": Signals(-12.3, 20.4, 0, 0, 0, 0, 0),
    "keywords": Signals(-4.2, 0, 4.3, 4.5, 1.5, -0.1, -0.8),
}

# What a note loses by being about something other than the families under discussion.
GENERAL_FOR_NAMED_FAMILY = 4.0
BROADER_THAN_ASKED = 2.5
FAMILY_UNASKED = 3.0
OTHER_FAMILY = 6.0


class Ranked(NamedTuple):
    candidate: Candidate
    score: float


def rank(candidates: Iterable[Candidate], question: Question, mode: Mode) -> list[Ranked]:
    """The notes, best first. One about another family than those named is no answer at any score."""
    scored = (
        Ranked(each, _relevance(each, mode) - _misfit(set(each.entry.products), question))
        for each in candidates
        if not (question.named and each.entry.products and question.named.isdisjoint(each.entry.products))
    )
    return sorted(scored, key=lambda each: each.score, reverse=True)


def signals(candidate: Candidate) -> Signals:
    match = candidate.match
    return Signals(
        constant=1,
        similarity=candidate.similarity,
        strength=match.strength,
        in_heading=match.in_heading,
        matched=sqrt(match.matched),
        missed=sqrt(match.missed),
        lacks_focus=match.lacks_focus,
    )


def _relevance(candidate: Candidate, mode: Mode) -> float:
    return sum(weight * signal for weight, signal in zip(WEIGHTS[mode], signals(candidate), strict=True))


def _misfit(about: set[str], question: Question) -> float:
    if not question.discussed:
        return FAMILY_UNASKED if len(about) == 1 else 0
    if not about:
        return GENERAL_FOR_NAMED_FAMILY if question.named else 0
    if about.isdisjoint(question.discussed):
        return OTHER_FAMILY
    return BROADER_THAN_ASKED if len(question.discussed) == 1 and len(about) > 2 else 0
