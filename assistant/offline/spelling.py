"""Mending abbreviations and typos, word by word."""

import re
from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from assistant.offline.vocabulary import abbreviations, lexicons, plain_words
from assistant.reading.language import common_words
from assistant.reading.numbers import number_words
from assistant.reading.quantities import unit_spellings
from assistant.reading.tokens import Token, Tokens
from corpus.machines import singular
from corpus.notes import notes
from corpus.text import fold

SHORTEST_MISTYPED_WORD = 5
SHORTEST_WORD_WITH_ANY_TYPO = 7
SOUND_ALIKE = ("szcx", "iey", "ou", "mn", "gj", "lu")
SHORTEST_WORD_WITH_TWO_TYPOS = 9
DIMINUTIVE = re.compile(r"z?inh([ao])s?$")


def respell(tokens: Tokens) -> Tokens:
    mended: list[Token] = []
    for at, token in enumerate(tokens):
        if token.text == "/" and tokens.at(at - 1).text in ("p", "c") and not tokens.at(at - 1).glued:
            mended[-1] = Token("para" if tokens[at - 1].text == "p" else "com", "word", False)
        else:
            mended.append(token._replace(text=_respelt(token.text)) if token.kind == "word" else token)
    return Tokens(mended)


@lru_cache(maxsize=8192)
def _respelt(word: str) -> str:
    if word in abbreviations():
        return abbreviations()[word]
    if len(word) < SHORTEST_MISTYPED_WORD or singular(word) in _known():
        return word
    if (whole := DIMINUTIVE.sub(r"\1", word)) in _known() or (whole := DIMINUTIVE.sub("", word)) in _known():
        return whole
    typos = 1 if len(word) < SHORTEST_WORD_WITH_TWO_TYPOS else 2
    match = process.extractOne(word, _targets().get(word[0], []), scorer=OSA.distance, score_cutoff=typos)
    return match[0] if match and _is_slip(word, match[0]) and singular(word) not in _ordinary() else word


def _is_slip(typed: str, meant: str) -> bool:
    """One letter for another often makes a real word: "crate" is no "crane", nor "garantiu" "garantia"."""
    swapped = [(at, {a, b}) for at, (a, b) in enumerate(zip(typed, meant, strict=False)) if a != b]
    if len(typed) != len(meant) or len(swapped) != 1:
        return True
    at, letters = swapped[0]
    sounds_alike = any(letters <= set(group) for group in SOUND_ALIKE)
    return sounds_alike or (len(typed) >= SHORTEST_WORD_WITH_ANY_TYPO and at < len(typed) - 1)


@cache
def _targets() -> dict[str, list[str]]:
    """The words that mean something to us, by first letter, which is seldom the one mistyped."""
    words = {word for lexicon in vars(lexicons()).values() for word in lexicon.words}
    words.update(word for spelling in unit_spellings() for word in spelling)
    by_letter: dict[str, list[str]] = {}
    for word in sorted(words):
        if len(word) >= SHORTEST_MISTYPED_WORD:
            by_letter.setdefault(word[0], []).append(word)
    return by_letter


@cache
def _known() -> frozenset[str]:
    words = [word for listed in _targets().values() for word in listed]
    words += [*plain_words("fillers"), *plain_words("ordinary"), *number_words("pt"), *number_words("en")]
    return frozenset(map(singular, [*words, *common_words()["pt"], *common_words()["en"]]))


@cache
def _ordinary() -> frozenset[str]:
    """The notes serve as a dictionary: a word that they use is no typo."""
    texts = (
        note.text.pt + " " + note.text.en + " " + note.title.pt + " " + note.title.en
        for note in notes().values()
    )
    return frozenset(map(singular, set(re.findall(r"[a-z]{4,}", fold(" ".join(texts))))))
