"""Decides which passages of ingested documents answer a question, and where they stand among the notes."""

import re
from functools import lru_cache

from corpus.search.analyser import terms
from corpus.search.entries import Candidate, Evidence, Quotation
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
OTHER_FAMILY_PENALTY = 0.2
NO_FAMILY_PENALTY = 0.1  # where the question names one
NAME_BONUS = 0.2  # for having a name or code that no note has
NAME_PENALTY = 0.5  # for lacking it

# Notes are checked and carry our corrections, so the surer a note, the better a quotation must be to lead.
LEAD_PER_NOTE_POINT = 0.06
LEAD_OVER_GAP = 0.1  # "the documents do not say" yields to a document that does
ORIGINAL_FLOOR = 0.75

_CODE = r"\b[A-Za-z]+-?\d[\w-]*"
_CAPITALISED_MID_SENTENCE = r"(?<=[\w,] )[A-Z]\w+"
_NAME = re.compile(f"{_CODE}|{_CAPITALISED_MID_SENTENCE}")


def with_quotations(notes: list[Ranked], evidence: Evidence, question: Question, mode: Mode) -> list[Ranked]:
    """Adds the quotations that answer to `notes`, which are best first."""
    scored = (Ranked(each, _score(each, question, evidence.new_terms, mode)) for each in evidence.quotations)
    answers = sorted((each for each in scored if each.score >= FLOOR), key=lambda each: -each.score)
    # Our notes retell the originals whole, with their misprints corrected. So a copy is quoted only when no
    # note answers, and for a word that the notes lack, as another edition might have.
    originals = [each for each in answers if _is_original(each) and each.score >= ORIGINAL_FLOOR]
    others = [each for each in answers if not _is_original(each)]
    if not notes:
        new = evidence.new_terms
        return others + [each for each in originals if new & _terms_of(each.candidate, question.language)]
    bar = _score_to_lead(notes[0])
    ahead = [each for each in others if each.score > bar]
    behind = others[len(ahead) :]
    # The best of each kind stays in view, however many there are of the other.
    if ahead:
        return [*ahead[:2], notes[0], *ahead[2:], *notes[1:], *behind]
    return [*notes[:2], *behind[:1], *notes[2:], *behind[1:]]


def _is_original(ranked: Ranked) -> bool:
    entry = ranked.candidate.entry
    return isinstance(entry, Quotation) and entry.document.original_of is not None


def _score_to_lead(note: Ranked) -> float:
    return FLOOR + (LEAD_OVER_GAP if note.candidate.entry.gap else LEAD_PER_NOTE_POINT * note.score)


def _score(candidate: Candidate, question: Question, new_terms: frozenset[str], mode: Mode) -> float:
    quotation, match = candidate.entry, candidate.match
    assert isinstance(quotation, Quotation)
    meaning_weight, keyword_weight = WEIGHTS[mode]
    keywords = (match.strength + match.coverage) / 2
    if meaning_weight and quotation.document.language != question.language:
        meaning_weight, keywords = FOREIGN_MEANING_WEIGHT, match.coverage
    score = meaning_weight * candidate.similarity + keyword_weight * keywords
    if not quotation.products:
        score -= NO_FAMILY_PENALTY if question.named else 0
    elif question.discussed and question.discussed.isdisjoint(quotation.products):
        score -= OTHER_FAMILY_PENALTY
    if keyword_weight and new_terms and score + NAME_BONUS >= FLOOR:
        score += _name_fit(candidate, question, new_terms)
    return score


def _name_fit(candidate: Candidate, question: Question, new_terms: frozenset[str]) -> float:
    """A question about a "VX-90" is answered by a passage that names it, and by no other."""
    language = question.language
    asked = [name for name in _names(question.typed, language) if name & new_terms]
    if asked and not question.typed.isupper():
        return NAME_BONUS if any(map(_terms_of(candidate, language).issuperset, asked)) else -NAME_PENALTY
    given = _names(candidate.entry.keyword_text(language), language)
    return NAME_BONUS if any(name & new_terms for name in given) else 0


def _terms_of(candidate: Candidate, language: Language) -> set[str]:
    return set(terms(candidate.entry.keyword_text(language), language))


@lru_cache(maxsize=1024)
def _names(text: str, language: Language) -> list[frozenset[str]]:
    """The terms of each name. A code is taken by its parts, since "VX90" is also written "VX-90"."""
    parted = (re.sub(r"(?<=[A-Za-z])(?=\d)", " ", name) for name in _NAME.findall(text))
    return [frozenset(terms(name, language)) for name in parted]
