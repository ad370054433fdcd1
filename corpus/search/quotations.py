"""Decides which passages of ingested documents answer a question, and where they stand among the notes."""

import re
from functools import lru_cache

from corpus.search.analyser import terms
from corpus.search.entries import Candidate, Evidence, Quotation, Summary
from corpus.search.passages import Mode
from corpus.search.question import Question
from corpus.search.ranking import Ranked
from corpus.text import Language

# The weights of meaning and of keywords. Across languages only names can match, so meaning counts for more.
WEIGHTS: dict[Mode, tuple[float, float]] = {
    "hybrid": (0.55, 0.45),
    "embeddings": (0.8, 0),
    "keywords": (0, 0.85),
}
FOREIGN_MEANING_WEIGHT = 0.78
FLOOR = 0.43
OTHER_PRODUCT_PENALTY = 0.2
NAME_BONUS = 0.2  # for a name or code that no note has; as much is lost for lacking it

# Notes are checked and carry our corrections, so a quotation goes first only when it is better by this much.
NOTE_ADVANTAGE = 0.05
ORIGINAL_FLOOR = 0.7  # the notes retell the originals whole, so what they cannot answer is seldom there

_CODE = r"\b[A-Za-z]+-?\d[\w-]*"
_CAPITALISED_MID_SENTENCE = r"(?<=[\w,] )[A-Z]\w+"
_NAME = re.compile(f"{_CODE}|{_CAPITALISED_MID_SENTENCE}")


def with_quotations(notes: list[Ranked], evidence: Evidence, question: Question, mode: Mode) -> list[Ranked]:
    """Adds the quotations that answer to `notes`, which are best first."""
    scored = (Ranked(each, _score(each, question, evidence.new_terms, mode)) for each in evidence.quotations)
    answers = sorted((each for each in scored if each.score >= FLOOR), key=lambda each: -each.score)
    # Our notes retell the originals with their misprints corrected, so those never go before a note.
    originals = [each for each in answers if _is_original(each.candidate) and each.score >= ORIGINAL_FLOOR]
    others = [each for each in answers if not _is_original(each.candidate)]
    if not notes:
        return [*others, *originals]
    bar = _score_to_beat(notes[0].candidate, mode)
    ahead, behind = (
        [each for each in others if each.score > bar],
        [each for each in others if each.score <= bar],
    )
    # The best of each kind stays in view, however many there are of the other.
    if ahead:
        return [*ahead[:2], notes[0], *ahead[2:], *notes[1:], *behind, *originals]
    return [*notes[:2], *behind[:1], *notes[2:], *behind[1:], *originals]


def _is_original(candidate: Candidate) -> bool:
    return isinstance(candidate.entry, Quotation) and candidate.entry.document.original_of is not None


def _score_to_beat(note: Candidate, mode: Mode) -> float:
    if isinstance(note.entry, Summary) and note.entry.note.gap:
        return 0  # "the documents do not say" yields to a document that does
    return _relevance(note, *WEIGHTS[mode]) + NOTE_ADVANTAGE


def _score(candidate: Candidate, question: Question, new_terms: frozenset[str], mode: Mode) -> float:
    quotation = candidate.entry
    assert isinstance(quotation, Quotation)
    meaning_weight, keyword_weight = WEIGHTS[mode]
    if meaning_weight and quotation.document.language != question.language:
        meaning_weight = FOREIGN_MEANING_WEIGHT
    score = _relevance(candidate, meaning_weight, keyword_weight)
    if question.discussed and quotation.products and question.discussed.isdisjoint(quotation.products):
        score -= OTHER_PRODUCT_PENALTY
    if keyword_weight and new_terms and score + NAME_BONUS >= FLOOR:
        score += _name_fit(quotation.keyword_text(question.language), question, new_terms)
    return score


def _relevance(candidate: Candidate, meaning_weight: float, keyword_weight: float) -> float:
    keywords = (candidate.match.strength + candidate.match.coverage) / 2
    return meaning_weight * candidate.similarity + keyword_weight * keywords


def _name_fit(text: str, question: Question, new_terms: frozenset[str]) -> float:
    """A question about a "VX-90" is answered by a passage that names it, and by no other."""
    asked = new_terms & _names(question.typed, question.language)
    if asked and not question.typed.isupper():
        return -NAME_BONUS if asked.isdisjoint(terms(text, question.language)) else NAME_BONUS
    return NAME_BONUS if new_terms & _names(text, question.language) else 0


@lru_cache(maxsize=1024)
def _names(text: str, language: Language) -> frozenset[str]:
    return frozenset(terms(" ".join(_NAME.findall(text)), language))
