"""Scores search on questions whose answering notes are known."""

from collections.abc import Sequence
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from pydantic import BaseModel

from corpus.search.library import Library
from corpus.search.passages import Mode
from corpus.text import Language

SETS = ("tuning", "held-out")


class Labelled(BaseModel):
    language: Language
    question: str
    notes: list[str]  # any of these answers it; none if the documents do not


class Recall(NamedTuple):
    at_1: float
    at_4: float


class Outcomes(NamedTuple):
    right: float  # of the answerable questions, those whose first passage answers
    wrong: float  # those that get another note first
    declined: float  # and those that are told "not covered"
    rejected: float  # of the unanswerable questions, those that are told "not covered"


def load_questions(name: str) -> list[Labelled]:
    lines = Path(__file__).with_name(f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
    return [Labelled.model_validate_json(line) for line in lines]


def recall(library: Library, questions: Sequence[Labelled], mode: Mode) -> Recall:
    """Of the ranking alone, before the floor."""
    hits = [
        [note in each.notes for note in library.ranked_notes(each.question, each.language, mode)]
        for each in questions
        if each.notes
    ]
    return Recall(*(fmean(any(found[:depth]) for found in hits) for depth in (1, 4)))


def outcomes(library: Library, questions: Sequence[Labelled], mode: Mode = "hybrid") -> Outcomes:
    given = [(each.notes, first_answer(library, each, mode)) for each in questions]
    right = fmean(note in notes for notes, note in given if notes)
    declined = fmean(note is None for notes, note in given if notes)
    rejected = fmean(note is None for notes, note in given if not notes)
    return Outcomes(right, 1 - right - declined, declined, rejected)


def first_answer(library: Library, labelled: Labelled, mode: Mode = "hybrid") -> str | None:
    passages = library.search(labelled.question, labelled.language, mode=mode).passages
    return passages[0].id if passages and not passages[0].gap else None
