"""A message, read for what it asks."""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from corpus.search.analyser import WORD, terms
from corpus.search.names import families_in, without_names
from corpus.search.spelling import Speller
from corpus.search.vocabulary import vocabulary
from corpus.text import Language, fold


class Weight(NamedTuple):
    """What a text gains by having a term of the question, and what it loses by lacking it."""

    gain: float
    loss: float


ASKED = Weight(1, 1)
STORY = Weight(1, 0.2)  # in a sentence that only leads up to the question
EVERYDAY = Weight(0.4, 0.1)
MOST_QUESTIONS = 3

_SENTENCE_END = re.compile(r"(?<=[.?!])\s+")


@dataclass(frozen=True)
class Question:
    typed: str
    language: Language
    topic: str  # in the notes' words, without the families' names
    weights: dict[str, Weight]  # how much each of the topic's terms counts
    focus: frozenset[str]  # the terms of the thing asked for: "hardness" in "what is the hardness of..."
    proper: frozenset[str]  # the names and codes among its terms: "Oldham", "E4"
    named: frozenset[str]  # the families that it names
    discussed: frozenset[str]  # those, or else the families of the conversation

    def weights_as_typed(self, known: Container[str]) -> dict[str, Weight]:
        """For an operator's documents, in which a name counts, and a word that we respelt may be right."""
        typed = _weights(self.typed, self.language)
        kept = {term: weight for term, weight in typed.items() if term in known or term in self.weights}
        return {term: weight for term, weight in self.weights.items() if term in known} | kept


def read_question(text: str, language: Language, products: Sequence[str], speller: Speller) -> Question:
    respelt = speller.respell(text)
    named = frozenset(families_in(respelt))
    topic = without_names(respelt, language)
    weights = _weights(topic, language)
    words = vocabulary(language)
    asked_for = words.focus.findall(fold(" ".join(_asking_sentences(topic, language))))
    return Question(
        typed=text,
        language=language,
        topic=topic,
        weights=weights,
        focus=frozenset(terms(" ".join(word for word in asked_for if word not in words.everyday), language)),
        proper=speller.proper_terms.intersection(weights),
        named=named,
        discussed=named or frozenset(products),
    )


def separate_questions(text: str) -> list[str]:
    """The first few questions of a message that asks more than one."""
    questions = [each for each in _SENTENCE_END.split(text.strip()) if each.endswith("?")]
    return questions[:MOST_QUESTIONS] if len(questions) > 1 else []


def _weights(text: str, language: Language) -> dict[str, Weight]:
    asking = _asking_sentences(text, language)
    weights: dict[str, Weight] = {}
    for sentence in _SENTENCE_END.split(text):
        for word in WORD.findall(fold(sentence)):
            everyday = word in vocabulary(language).everyday or word[0].isdigit()
            weight = EVERYDAY if everyday else ASKED if sentence in asking else STORY
            for term in terms(word, language):
                weights[term] = max(weight, weights.get(term, weight))
    return weights


def _asking_sentences(text: str, language: Language) -> dict[str, None]:
    """The questions and requests among the sentences; all of them if none looks like one."""
    sentences = _SENTENCE_END.split(text.strip())
    asking = vocabulary(language).asking
    found = [each for each in sentences if each.endswith("?") or fold(each).partition(" ")[0] in asking]
    return dict.fromkeys(found or sentences)
