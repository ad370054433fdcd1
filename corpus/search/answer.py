"""Turns the evidence for a question into what a search returns."""

from corpus.search.entries import Evidence, Summary
from corpus.search.passages import Found, Mode, Passage
from corpus.search.question import Question
from corpus.search.quotations import with_quotations
from corpus.search.ranking import rank

FLOOR = 0.0
SURE = 5.0
RELATED_FLOOR = -2.5
MOST_RELATED = 2


def answer(question: Question, evidence: Evidence, mode: Mode, limit: int) -> Found:
    ranked = rank(evidence.notes, question, mode)
    notes = [each for each in ranked if each.score >= FLOOR]
    passages: dict[str, Passage] = {}  # by text, since two files may hold the same one
    for candidate, score in with_quotations(notes, evidence, question, mode):
        if len(passages) >= limit:
            break
        passage = candidate.entry.passage(question.language, score)
        passages.setdefault(passage.text, passage)
    near = (each.candidate.entry for each in ranked[:MOST_RELATED] if each.score >= RELATED_FLOOR)
    related = [
        entry.note.title[question.language]
        for entry in near
        if not passages and isinstance(entry, Summary) and not entry.note.gap
    ]
    return Found(passages=list(passages.values()), related=related, degraded=evidence.degraded)


def with_second_answer(found: Found, alone: Found, limit: int) -> Found:
    """A sure answer to one of a message's questions, asked `alone`, stands level with the best passage."""
    best, *others = found.passages
    second = next((each for each in alone.passages if each.score >= SURE and each.id != best.id), None)
    if second is None:
        return found
    level = second.model_copy(update={"score": best.score})
    passages = [best, level, *(each for each in others if each.id != second.id)]
    return found.model_copy(update={"passages": passages[:limit]})
