"""Rewrites a question in the notes' own words: accents restored, typos mended, shop-floor words replaced."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable

from rapidfuzz import process
from rapidfuzz.distance import OSA

from corpus.families import families
from corpus.search.analyser import WORD, stem, terms
from corpus.search.vocabulary import vocabulary
from corpus.text import Language, fold

SHORTEST_MISTYPED_WORD = 5
SHORTEST_WORD_WITH_TWO_TYPOS = 12

_CAPITALISED_MID_SENTENCE = re.compile(r"(?<=[\w,] )[A-Z]\w+")


def _proper_terms(text: str, language: Language) -> frozenset[str]:
    """The names and codes, such as "Oldham" and "E4": words that are never written in lower case."""
    lower = " ".join(word for word in WORD.findall(text) if word.islower())
    capitalised = " ".join(_CAPITALISED_MID_SENTENCE.findall(text))
    return frozenset(terms(capitalised, language)).difference(terms(lower, language))


class Speller:
    def __init__(self, texts: Iterable[str], language: Language) -> None:
        self._language = language
        words = vocabulary(language)
        self._synonyms = words.synonyms
        self._asides = words.asides
        names = [word for family in families().values() for word in family.words]
        text = "\n".join(texts)
        counts = Counter(WORD.findall(" ".join([text, *names]).lower()))
        self.proper_terms = _proper_terms(text, language)
        self._accented: dict[str, str] = {fold(word): word for word, _ in reversed(counts.most_common())}
        self._plain = words.stop | words.everyday
        self._stems = {stem(word, language) for word in [*self._accented, *self._plain]}
        single = [other for other in self._synonyms if " " not in other]
        self._synonym_stems: dict[str, str] = {
            stem(other, language): self._synonyms[other] for other in single
        }
        phrases = sorted(self._synonyms.keys() - single, key=len, reverse=True)
        self._phrases = re.compile(rf"\b(?:{'|'.join(phrases)})\b")
        self._by_letter: dict[str, list[str]] = defaultdict(list)  # a first letter is seldom mistyped
        for word in [*sorted(words.everyday), *(fold(word) for word, _ in counts.most_common()), *single]:
            if word.isalpha() and len(word) >= SHORTEST_MISTYPED_WORD - 1:
                self._by_letter[word[0]].append(word)

    def respell(self, text: str) -> str:
        text = self._phrases.sub(lambda phrase: self._synonyms[phrase[0]], self._asides.sub("", fold(text)))
        return WORD.sub(lambda word: self._respelt(word[0]), text)

    def _respelt(self, word: str, mend: bool = True) -> str:
        if word in self._accented or word in self._plain or not word.isalpha():
            return self._accented.get(word, word)
        stemmed = stem(word, self._language)
        if stemmed in self._synonym_stems and stemmed not in self._stems:
            return self._synonym_stems[stemmed]
        meant = self._nearest(word) if mend else None
        # A word with a known stem may be misspelt, but it is not a mistake for another word.
        if meant is None or (stemmed in self._stems and stem(meant, self._language) != stemmed):
            return word
        return self._respelt(meant, mend=False)

    def _nearest(self, word: str) -> str | None:
        if len(word) < SHORTEST_MISTYPED_WORD:
            return None
        typos = 1 if len(word) < SHORTEST_WORD_WITH_TWO_TYPOS else 2
        choices = self._by_letter.get(word[0], [])
        match = process.extractOne(word, choices, scorer=OSA.distance, score_cutoff=typos)
        return match[0] if match else None
