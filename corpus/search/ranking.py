"""Fuses what the embedding and the keywords found, and decides what is good enough to be an answer.

A score is roughly the log-odds that the note answers the question, so the floor is zero. The weights come
from logistic fits to the tuning questions, rounded; `python -m evals.retrieval` shows a change's effect.
"""

from collections.abc import Iterable
from math import log, sqrt
from typing import NamedTuple

from corpus.search.entries import Candidate, Entry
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
    lacks_name: float
    wordiness: float  # the longer a message, the lower its similarity to the note that answers it
    has_family: float  # a question that names a family is less often about something else altogether


WEIGHTS: dict[Mode, Signals] = {
    "hybrid": Signals(-9.9, 12.5, 2.7, 3.7, 2.8, -1.4, -1.3, -3.5, 3.2, 1.2),
    "embeddings": Signals(-12.5, 22.0, 0, 0, 0, 0, 0, 0, 3.4, 0),
    "keywords": Signals(-5.8, 0, 4.5, 5.0, 2.0, 0, -0.5, -2.0, 2.0, 1.2),
}

# What a note loses by being about something other than the families under discussion.
GENERAL_FOR_NAMED_FAMILY = 5.5
BROADER_THAN_ASKED = 4.0
FAMILY_UNASKED = 3.0
OTHER_FAMILY = 6.0

GAP_HANDICAP = 0.7  # in a near tie, a note that answers goes before one that says the documents do not


class Ranked(NamedTuple):
    candidate: Candidate
    score: float


def rank(candidates: Iterable[Candidate], question: Question, mode: Mode) -> list[Ranked]:
    """The notes, best first. One about another family than those named is no answer at any score."""
    scored = (
        Ranked(each, _relevance(each, question, mode) - _misfit(each.entry, question))
        for each in candidates
        if not (question.named and each.entry.products and question.named.isdisjoint(each.entry.products))
    )
    return sorted(scored, key=lambda each: each.score - GAP_HANDICAP * each.candidate.entry.gap, reverse=True)


def signals(candidate: Candidate, question: Question) -> Signals:
    match = candidate.match
    return Signals(
        constant=1,
        similarity=candidate.similarity,
        strength=match.strength,
        in_heading=match.in_heading,
        matched=sqrt(match.matched),
        missed=sqrt(match.missed),
        lacks_focus=match.lacks_focus,
        lacks_name=match.lacks_name,
        wordiness=log(min(max(question.topic.count(" ") + 1, 5), 25) / 10),
        has_family=bool(question.named),
    )


def _relevance(candidate: Candidate, question: Question, mode: Mode) -> float:
    pairs = zip(WEIGHTS[mode], signals(candidate, question), strict=True)
    return sum(weight * signal for weight, signal in pairs)


def _misfit(entry: Entry, question: Question) -> float:
    about = set(entry.products)
    if not question.discussed:
        return FAMILY_UNASKED if len(about) == 1 else 0
    if not about:
        return GENERAL_FOR_NAMED_FAMILY if question.named else 0
    if about.isdisjoint(question.discussed):
        return OTHER_FAMILY
    broader = len(question.discussed) == 1 and len(about) > 2
    return BROADER_THAN_ASKED if broader and not entry.gap else 0
