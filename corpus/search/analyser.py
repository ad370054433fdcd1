"""Turns text into the terms that keyword search compares."""

import re
import unicodedata
from functools import cache, lru_cache

import Stemmer

from corpus.search.vocabulary import vocabulary
from corpus.text import Language, fold

WORD = re.compile(r"[^\W_]+(?:(?<=\d)[.,]\d+)*")

# Snowball needs the accents that people leave out, and does not know the irregular plurals.
_PORTUGUESE_ENDINGS = (
    ("coes", "ção"),
    ("cao", "ção"),
    ("oes", "ao"),
    ("ns", "m"),
    ("veis", "vel"),
    ("eis", "el"),
    ("ais", "al"),
    ("encia", "ência"),
    ("encias", "ência"),
)
_RUN = re.compile(r"\d+(?:\.\d+)*|[^\W\d]+")


def terms(text: str, language: Language) -> list[str]:
    words = WORD.findall(unicodedata.normalize("NFC", text))
    return [term for word in words for term in _word_terms(word, language)]


def stem(word: str, language: Language) -> str:
    """The stem of a folded word."""
    if (singular := word.removesuffix("s")) in vocabulary(language).whole:
        return singular.upper()  # unlike any stem
    if language == "pt":
        for ending, regular in _PORTUGUESE_ENDINGS:
            if word.endswith(ending):
                word = word.removesuffix(ending) + regular
                break
    # A stemmer is not thread-safe, and one without a cache costs next to nothing to make.
    return fold(Stemmer.Stemmer(language, 0).stemWord(word))


@lru_cache(maxsize=50_000)
def _word_terms(word: str, language: Language) -> tuple[str, ...]:
    word = fold(word).replace(",", ".")
    if word in vocabulary(language).stop:
        return ()
    if word.isalpha():
        stemmed = stem(word, language)
        return _shared_terms(language).get(stemmed, (stemmed,))
    # A code counts whole and in parts, so that "MX45", "MX 45" and "MX-45" find one another.
    parts = [part for part in _RUN.findall(word) if len(part) > 1]
    return tuple(dict.fromkeys([word, *(stem(part, language) for part in parts)]))


@cache
def _shared_terms(language: Language) -> dict[str, tuple[str, ...]]:
    """A synonym's stem -> the terms of the word that it stands for."""
    return {
        stem(other, language): tuple(stem(part, language) for part in WORD.findall(fold(word)) if part[1:])
        for other, word in vocabulary(language).synonyms.items()
        if " " not in other
    }
